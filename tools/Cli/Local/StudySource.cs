using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Cli.Local;

/// <summary>A study file and the files that it names, read from disk.</summary>
/// <param name="Files">The bytes of the others, by the key that uses each.</param>
/// <param name="Document">The study, not yet checked.</param>
/// <param name="Limits">As the environment sets them.</param>
/// <param name="Paths">Of all of them, so that no output overwrites one.</param>
internal sealed record StudySource(
    byte[] Study,
    IReadOnlyDictionary<string, byte[]> Files,
    StudyDocument Document,
    Limits Limits,
    IReadOnlyList<string> Paths
)
{
    private const string StudyField = "The study";

    public static StudySource Read(string path)
    {
        var limits = new Limits(Environment.GetEnvironmentVariable);
        var study = ReadFile(path, StudyField, limits);
        var document = StudyDocument.Read(study, limits);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Dictionary<string, byte[]> files = [];
        List<string> paths = [path];
        foreach (var users in NamedFile.In(document).GroupBy(file => file.Path))
        {
            paths.Add(Path.Combine(folder, users.Key.Replace('\0', ' ')));
            var bytes = ReadFile(paths[^1], MessageText.Printable(users.First().Key), limits);
            foreach (var user in users)
            {
                files[user.Key] = bytes;
            }
        }

        return new(study, files, document, limits, paths);
    }

    /// <summary>Null for standard input.</summary>
    public string? Name => Paths[0] == "-" ? null : Path.GetFileName(Paths[0]);

    public List<SourceFile> Hashed() => SourceFile.Of(Name, Study, NamedFile.In(Document), Files);

    /// <summary>Whether it is left to the command to print the study's notes.</summary>
    public bool IsQuiet { get; init; }

    public Study Parse()
    {
        var study = StudyParser.Parse(Document, Limits, new TableFiles(Files, Limits));
        Say.Notes(IsQuiet ? [] : study.Notes);
        return study;
    }

    // Reads just past the limit, so that the readers refuse a huge file without it all being in memory.
    private static byte[] ReadFile(string path, string field, Limits limits)
    {
        try
        {
            using var file =
                path == "-"
                    ? Console.OpenStandardInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

            // A file's length is known, so its bytes need no buffer that grows and no copy.
            var expected = file.CanSeek ? Math.Min(file.Length, limits.BodyBytes.Value) : 0;
            using var bytes = new MemoryStream((int)Math.Min(expected, Array.MaxLength));
            var block = new byte[1 << 16];
            while (bytes.Length <= limits.BodyBytes.Value && file.Read(block) is > 0 and var count)
            {
                bytes.Write(block, 0, count);
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var shown = MessageText.Printable(path, 300);
            var start = field == StudyField ? "" : ", which starts from the study's folder";
            throw new InputException(
                field,
                $"is to come from '{shown}', which {WhyUnread(path, error)}. Check the path{start}."
            );
        }
    }

    private static string WhyUnread(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "is a folder";
        }

        return File.Exists(path) ? $"cannot be read ({error.Message})" : "does not exist";
    }
}
