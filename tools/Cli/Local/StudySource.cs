using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Cli.Local;

/// <summary>A study file and the file of cases that it names, read from disk.</summary>
internal sealed record StudySource(
    byte[] Study,
    byte[]? Cases,
    StudyDocument Document,
    Limits Limits,
    IReadOnlyList<string> Paths
)
{
    public static StudySource Read(string path)
    {
        var limits = new Limits(Environment.GetEnvironmentVariable);
        var study = ReadFile(path, "The study", limits);
        var document = StudyDocument.Read(study, limits);
        if (document.CasesFile is not { } name)
        {
            return new(study, null, document, limits, [path]);
        }

        // A study written on Windows names its cases with backslashes.
        var casesPath = Path.Combine(
            Path.GetDirectoryName(Path.GetFullPath(path))!,
            name.Replace('\\', '/').Replace('\0', ' ')
        );
        return new(study, ReadFile(casesPath, "cases", limits), document, limits, [path, casesPath]);
    }

    public Study Parse()
    {
        var study = StudyParser.Parse(Document, Limits, Cases is null ? null : CaseFile.Read(Cases, Limits));
        Say.Notes(study.Notes);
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
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            while (bytes.Length <= limits.BodyBytes.Value && file.Read(block) is > 0 and var count)
            {
                bytes.Write(block, 0, count);
            }

            return bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var why =
                Directory.Exists(path) ? "is a folder"
                : File.Exists(path) ? $"cannot be read ({error.Message})"
                : "does not exist";
            throw new InputException(
                field,
                $"is to come from '{Wording.Printable(path, 300)}', which {why}. Check the path{(field == "cases" ? ", which starts from the study's folder" : "")}."
            );
        }
    }
}
