namespace VaxPlan.Cli.Files;

/// <summary>
/// Follows symbolic links as the operating system does. .NET follows only a path's last part, and takes a <c>..</c> in
/// a link from where the link seems to be, which is the wrong folder if that folder is itself linked.
/// </summary>
internal static class Links
{
    // Linux gives up after as many, and takes them for a circle.
    private const int MostLinks = 40;

    /// <summary>The path with no link left in it, whether or not the file exists. Null for links in a circle.</summary>
    public static string? Follow(string name)
    {
        var path = Path.GetFullPath(name);
        var reached = Path.GetPathRoot(path)!;
        var ahead = new Stack<string>();
        PushParts(ahead, path);
        var followed = 0;
        while (ahead.TryPop(out var part))
        {
            var next = Path.GetFullPath(Path.Join(reached, part));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }

            followed++;
            if (followed > MostLinks)
            {
                return null;
            }

            if (Path.IsPathRooted(target))
            {
                reached = Path.GetPathRoot(target)!;
            }

            PushParts(ahead, target);
        }

        return reached;
    }

    private static void PushParts(Stack<string> ahead, string path)
    {
        var parts = path[Path.GetPathRoot(path.AsSpan()).Length..]
            .Split(
                [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                StringSplitOptions.RemoveEmptyEntries
            );
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            ahead.Push(parts[i]);
        }
    }
}
