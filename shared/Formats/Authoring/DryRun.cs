using System.Text.Json.Serialization;
using VaxPlan.Analysis;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Formats.Authoring;

/// <summary>What a study would do, for a dry run of the API or <c>vaxplan check</c>.</summary>
/// <param name="Name">The study's name.</param>
/// <param name="Model">Its model.</param>
/// <param name="Scenarios">Rows of results.</param>
/// <param name="Columns">Their columns.</param>
/// <param name="EstimatedBytes">A rough size of its rows in PostgreSQL; 0 if it keeps none.</param>
/// <param name="EstimatedSeconds">A rough time on one core, for its findings and its own decision too.</param>
/// <param name="Notes">What the user should know about how the study was read.</param>
internal sealed record DryRun(
    string Name,
    string Model,
    long Scenarios,
    List<string> Columns,
    long EstimatedBytes,
    double EstimatedSeconds,
    IReadOnlyList<string> Notes
)
{
    // PostgreSQL's header and pointer for a row, with its map of empty cells.
    private const int BytesPerRow = 36;
    private const int BytesPerNumber = 8;
    private const int BytesPerShortWord = 16;

    // Past this, storing the rows takes minutes and is seldom what anyone wants.
    private const long ManyBytes = 10_000_000_000;

    /// <summary>What the platform would store: rows, or only findings.</summary>
    public string Keep { get; init; } = "rows";

    /// <summary>The values that it took from files.</summary>
    public IReadOnlyList<ValuesRead> Read { get; init; } = [];

    /// <summary>How each survey was read, in a sentence.</summary>
    [JsonIgnore]
    public List<string> Surveys { get; private init; } = [];

    /// <summary>The note, if any, that is about its size and not about how it was read.</summary>
    [JsonIgnore]
    public string? Advice { get; private init; }

    /// <summary>The notes which say that the answer may be wrong.</summary>
    public List<string> Warnings => Studies.Messages.Warnings.Among(Notes);

    /// <summary>Any but a tiny study is timed for a moment.</summary>
    public static DryRun Of(Study study) => Of(study, StudyDuration.Seconds(study));

    /// <summary>For a form, which is checked at every key and shows no time.</summary>
    public static DryRun Untimed(Study study) => Of(study, study.Scenarios * study.SecondsPerScenario);

    private static DryRun Of(Study study, double estimate)
    {
        var bytes = study.KeepsRows ? study.Scenarios * (BytesPerRow + study.Columns.Sum(BytesOf)) : 0;
        var advice = bytes > ManyBytes ? KeepOnlyFindings(bytes) : null;
        List<string> notes = [.. study.Notes.Append(advice).OfType<string>()];

        // Two digits are more than the estimate deserves.
        var seconds = double.Parse(estimate.ToString("G2"));
        List<string> columns = [.. study.Columns.Select(column => column.Name)];
        return new(study.Name, study.Model.Name, study.Scenarios, columns, bytes, seconds, notes)
        {
            Keep = study.Keep,
            Read = [.. study.ValuesRead],
            Surveys =
            [
                .. study.Surveys.Select(each =>
                    $"“{MessageText.Printable(each.Name)}” measures {each.Describe(study.Vocabulary)}."
                ),
            ],
            Advice = advice,
        };
    }

    private static string KeepOnlyFindings(long bytes) =>
        $"Its rows would take about {bytes / 1e9:N0} GB in the database. With `keep: findings` it would store only its "
        + "findings and finish far sooner, and any row could still be recomputed.";

    private static int BytesOf(ResultColumn column)
    {
        // It is nearly always empty.
        if (column == ResultColumn.Problem)
        {
            return 0;
        }

        return column.IsText ? BytesPerShortWord : BytesPerNumber;
    }
}
