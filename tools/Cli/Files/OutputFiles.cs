using VaxPlan.Cli.Local;
using VaxPlan.Formats.Export;

namespace VaxPlan.Cli.Files;

/// <summary>
/// The files of <c>--out</c> and <c>--report</c>, opened before any work so that a bad path costs none. Neither may be
/// one of a study's own files, nor the other.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly List<PendingFile> pending = [];
    private readonly IReadOnlyList<StudySource> studies;

    private OutputFiles(IReadOnlyList<StudySource> studies) => this.studies = studies;

    public RowsFile? Rows { get; private set; }

    public Stream? Report { get; private set; }

    /// <summary>Either name may be null, for no such file.</summary>
    public static OutputFiles Open(string? rows, string? report, params IReadOnlyList<StudySource> studies)
    {
        var files = new OutputFiles(studies);
        try
        {
            if (rows is not null)
            {
                var format = FormatOf(rows);
                files.Rows = new(format, files.Begin(files.PlaceOf(rows, "--out"), "--out"));
            }

            if (report is not null)
            {
                var place = files.PlaceOf(report, "--report");
                CheckIsWebPage(report);
                files.Report = files.Begin(place, "--report");
            }

            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public void Commit() => pending.ForEach(file => file.Commit());

    public void Dispose() => pending.ForEach(file => file.Dispose());

    private static ExportFormat FormatOf(string name)
    {
        if (Path.GetExtension(name) is not ['.', .. var extension])
        {
            throw new InputException(
                "--out",
                "has no extension to choose the format by. End it in .csv, .parquet, .xlsx or .json."
            );
        }

        return ExportFormat.Find(extension, "--out");
    }

    private static void CheckIsWebPage(string name)
    {
        if (Path.GetExtension(name).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new InputException(
                "--report",
                "writes a web page, so its name must end in .html. For a PDF, print that page."
            );
        }
    }

    /// <summary>A link to a file is written through, as a shell's > would. A device is never replaced.</summary>
    private static string Destination(string name, string option)
    {
        var path = Path.GetFullPath(name is "" ? "." : name);
        if (Links.Follow(path) is not { } target)
        {
            throw new InputException(option, "leads through links that never end. Choose another name.");
        }

        var isLink = new FileInfo(path).LinkTarget is not null;
        return isLink && !target.StartsWith("/dev/", StringComparison.Ordinal) ? target : path;
    }

    private static bool IsFileOf(StudySource study, string place)
    {
        if (study.Paths.Any(path => FileIdentity.AreOne(path, place)))
        {
            return true;
        }

        // A study that came through standard input or a pipe has no file to compare, so it is known by its bytes.
        var source = study.Paths[0];
        var wasPiped = source == "-" || LengthOf(source) != study.Study.Length;
        return wasPiped && LengthOf(place) == study.Study.Length && File.ReadAllBytes(place).SequenceEqual(study.Study);
    }

    private static long? LengthOf(string name) =>
        Links.Follow(name) is { } path && File.Exists(path) ? new FileInfo(path).Length : null;

    private string PlaceOf(string name, string option)
    {
        var place = Destination(name, option);
        if (studies.Any(study => IsFileOf(study, place)))
        {
            throw new InputException(option, "would overwrite one of the study's own files. Choose another name.");
        }

        if (pending.Any(other => FileIdentity.AreOne(other.Place, place)))
        {
            throw new InputException(option, "is the same file as --out. Choose another name.");
        }

        if (Directory.Exists(place))
        {
            throw new InputException(option, "is a folder. Name a file.");
        }

        var folder = Path.GetDirectoryName(place);
        if (!Directory.Exists(folder))
        {
            throw new InputException(option, $"is in {folder}, which does not exist. Create that folder first.");
        }

        return place;
    }

    private FileStream Begin(string place, string option)
    {
        try
        {
            pending.Add(new(place));
            return pending[^1].Stream;
        }
        catch (UnauthorizedAccessException)
        {
            var folder = Path.GetDirectoryName(place);
            throw new InputException(option, $"is in {folder}, where you may not write. Choose another folder.");
        }
    }

    internal sealed record RowsFile(ExportFormat Format, Stream Stream);
}
