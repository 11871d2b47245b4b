namespace VaxPlan.IntegrationTests.Released;

/// <summary>
/// Each folder here is named for a release and holds what that release was seen to do. It is written once, by running
/// these tests with <c>VAXPLAN_RECORD_RELEASE</c> set to the version, and never changed.
/// </summary>
internal static class Releases
{
    private static readonly string Root = Repository.PathOf("tests/IntegrationTests/Released");

    public static IEnumerable<string> Versions => Directory.GetDirectories(Root).Select(Path.GetFileName)!;

    /// <summary>The version whose folder is being written, or null in an ordinary run.</summary>
    public static string? BeingRecorded => Environment.GetEnvironmentVariable("VAXPLAN_RECORD_RELEASE");

    public static string PathOf(string version, string name) => Path.Combine(Root, version, name);

    /// <summary>Adds a file to the release being recorded.</summary>
    public static void Record(string name, string text) => WriteOnce(PathOf(BeingRecorded!, name), text);

    /// <summary>Fails rather than replace a file.</summary>
    public static void WriteOnce(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
        file.Write(text);
    }
}
