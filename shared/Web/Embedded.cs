namespace VaxPlan.Web;

/// <summary>Files that are built into the service, so that it serves the same from any folder.</summary>
internal static class Embedded
{
    public static IReadOnlyDictionary<string, string> Assets { get; } = Read("assets/");

    public static IReadOnlyDictionary<string, string> Examples { get; } = Read("examples/");

    private static SortedDictionary<string, string> Read(string folder)
    {
        var assembly = typeof(Embedded).Assembly;
        return new(
            assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
                .ToDictionary(
                    name => name[folder.Length..].Replace('\\', '/'), // As Windows builds name them.
                    name =>
                    {
                        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                        return reader.ReadToEnd();
                    }
                ),
            StringComparer.Ordinal
        );
    }
}
