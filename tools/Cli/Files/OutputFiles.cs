using VaxPlan.Cli.Local;
using VaxPlan.Formats.Export;
using VaxPlan.Formats.Plans;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Files;

/// <summary>
/// The files that a command writes, opened before any work so that a bad path costs none. None may be one of a study's
/// own files, nor another of them.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    // In the usual file systems.
    private const int LongestName = 255;

    // By the option that names each.
    private readonly OrderedDictionary<string, PendingFile> pending = [];
    private readonly IReadOnlyList<StudySource> studies;

    private OutputFiles(IReadOnlyList<StudySource> studies) => this.studies = studies;

    public RowsFile? Rows { get; private set; }

    public Stream? Report { get; private set; }

    /// <summary>Those of <c>--plan</c> and <c>--memo</c>.</summary>
    public List<PlanFile> Plans { get; } = [];

    public bool IsEmpty => pending.Count == 0;

    /// <summary>Those that the command has options for, and that are asked for.</summary>
    public static OutputFiles Open(ParseResult parsed, params IReadOnlyList<StudySource> studies)
    {
        var files = new OutputFiles(studies);
        try
        {
            if (parsed.GetValue(Out) is { } rows)
            {
                var format = ExportFormat.Find(ExtensionOf(rows, Out.Name, ".csv, .parquet, .xlsx or .json"), Out.Name);
                files.Rows = new(format, files.Begin(files.PlaceOf(rows, Out.Name), Out.Name));
            }

            if (parsed.GetValue(CommonOptions.Report) is { } report)
            {
                files.Report = files.BeginWebPage(report, CommonOptions.Report.Name);
            }

            if (parsed.GetValue(Plan) is { } plan)
            {
                var format = PlanFormat.Find(ExtensionOf(plan, Plan.Name, ".csv, .json or .xlsx"), Plan.Name);
                files.Plans.Add(new(format, files.Begin(files.PlaceOf(plan, Plan.Name), Plan.Name)));
            }

            if (parsed.GetValue(Memo) is { } memo)
            {
                files.Plans.Add(new(PlanFormat.Memo, files.BeginWebPage(memo, Memo.Name)));
            }

            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public void Commit() => pending.Values.ToList().ForEach(file => file.Commit());

    public void Dispose() => pending.Values.ToList().ForEach(file => file.Dispose());

    private static string ExtensionOf(string name, string option, string choices) =>
        Path.GetExtension(name) is ['.', .. var extension]
            ? extension
            : throw new InputException(option, $"has no extension to choose the format by. End it in {choices}.");

    /// <summary>A link to a file is written through, as a shell's > would. A device is never replaced.</summary>
    private static string Destination(string name, string option)
    {
        var path = Path.GetFullPath(name is "" ? "." : name);

        // Only the last step of writing uses the name, and the work would be lost.
        if (Encoding.UTF8.GetByteCount(Path.GetFileName(path)) > LongestName)
        {
            throw new InputException(option, $"has a name of over {LongestName} bytes. Choose a shorter one.");
        }

        if (Path.GetFileName(path).AsSpan().ContainsAny(Path.GetInvalidFileNameChars()))
        {
            throw new InputException(option, "has a sign that no file's name may have here. Choose another name.");
        }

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

        if (pending.Keys.FirstOrDefault(other => FileIdentity.AreOne(pending[other].Place, place)) is { } twin)
        {
            throw new InputException(option, $"is the same file as {twin}. Choose another name.");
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

    private FileStream BeginWebPage(string name, string option)
    {
        var place = PlaceOf(name, option);
        return Path.GetExtension(name).ToLowerInvariant() is ".html" or ".htm"
            ? Begin(place, option)
            : throw new InputException(
                option,
                "writes a web page, so its name must end in .html. For a PDF, print that page."
            );
    }

    private FileStream Begin(string place, string option)
    {
        try
        {
            pending[option] = new(place);
            return pending[option].Stream;
        }
        catch (UnauthorizedAccessException)
        {
            var folder = Path.GetDirectoryName(place);
            throw new InputException(option, $"is in {folder}, where you may not write. Choose another folder.");
        }
    }

    internal sealed record RowsFile(ExportFormat Format, Stream Stream);

    internal sealed record PlanFile(PlanFormat Format, Stream Stream);
}
