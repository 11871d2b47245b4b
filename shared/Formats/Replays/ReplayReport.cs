using System.Text.Json.Serialization;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Reports;
using VaxPlan.Models;
using VaxPlan.Models.Live.Replays;

namespace VaxPlan.Formats.Replays;

/// <summary>A study's past forecasts against what came, for the CLI, the API and a study's page.</summary>
/// <param name="Findings">The answer, in sentences.</param>
/// <param name="At">The grid point that was replayed: the first that the conditions keep.</param>
/// <param name="ScoredFrom">The first day of the first period whose forecasts count in the scores.</param>
/// <param name="Demand">The score of the forecasts for one period.</param>
/// <param name="Demand4">That of those for four together.</param>
/// <param name="Periods">All groups together, oldest first.</param>
/// <param name="Groups">Each tier or region.</param>
internal sealed record ReplayReport(
    IReadOnlyList<string> Findings,
    Dictionary<string, object?> At,
    DateOnly ScoredFrom,
    Score Demand,
    [property: JsonPropertyName("demand_4")] Score Demand4,
    IReadOnlyList<ReplayedTotal> Periods,
    IReadOnlyList<ReplayedGroup> Groups
)
{
    private const int PeriodsShown = 6;

    /// <summary>How the study was read, if it was read for this.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The notes which say that the answer may be wrong.</summary>
    public List<string> Warnings => Studies.Messages.Warnings.Among(Notes);

    /// <exception cref="InputException">The study has no past to replay.</exception>
    /// <exception cref="Analysis.CannotAnalyseException">The conditions keep no grid point.</exception>
    public static ReplayReport Of(Study study, IEnumerable<string> where, CancellationToken cancellation)
    {
        if (study.Model.Live is not { Ledger.HasCounts: true } planner)
        {
            throw HasNoPast(study.Model);
        }

        Grid grid = new(study, where);
        var (row, values) = (grid.Cases[0], grid.FirstOf(study.Axes));
        var at = grid.DescribeCase(row, except: []).Concat(Grid.Describe(values)).ToDictionary();
        var replay = Replay.Of(planner, NowDecision.ScenarioAt(study, new(study, row, values), cancellation));
        List<string> findings = [.. new ReplayFindings(replay, planner.Ledger, GroupWord(study)).Sentences()];
        if (at.Count > 0)
        {
            findings.Add($"This is for “{study.Vocabulary.Place(at)}”.");
        }

        return new(findings, at, replay.ScoredFrom, replay.Demand, replay.Demand4, replay.Periods, replay.Groups);
    }

    public IEnumerable<IBlock> ToBlocks(Study study)
    {
        var ledger = study.Model.Live!.Ledger;
        yield return new Sentences(Findings) { Leads = true };
        if (Demand.Scored > 0)
        {
            yield return ScoreTable(ledger.PeriodWord, ReplayFindings.Baseline(ledger));
        }

        if (Periods.Count > 0)
        {
            yield return PeriodTable(ledger.PeriodWord, GroupWord(study));
        }
    }

    private static string GroupWord(Study study) => study.Model.Declaration.Logs!.GivenName.Name;

    private static InputException HasNoPast(Model model)
    {
        if (model.Declaration.Logs is not null)
        {
            return new("given", "has no counts to replay. Give `as_of`, and the doses given before that day.");
        }

        var others = ModelCatalogue.All.Where(each => each.Logs is not null).Select(each => each.Name);
        return new("model", $"is {model.Name}, which makes no forecast. Use a {MessageText.List(others, "or")} study.");
    }

    private static Shown? Percent(double? share) =>
        share is { } some ? new(some, $"{ValueFormat.Whole(100 * some)}%") : null;

    private static Shown? Whole(double? count) => count is { } some ? new(some, ValueFormat.Whole(some)) : null;

    private Table ScoreTable(string period, string baseline)
    {
        static object?[] Row(string ahead, string method, Accuracy accuracy) =>
            [
                ahead,
                method,
                Percent(accuracy.Inside),
                Percent(accuracy.Miss),
                new Shown(accuracy.Loss, ValueFormat.Formatted(accuracy.Loss, "F3")),
            ];
        IEnumerable<object?[]> Rows(string ahead, Score score) =>
            score is { Forecast: { } forecast, LikeLastWeek: { } naive }
                ? [Row(ahead, "the forecast", forecast), Row(ahead, baseline, naive)]
                : [];
        return new(
            "How the forecasts did",
            ["Ahead", "By", "Range held", "Middle missed by", "Error"],
            [.. Rows($"1 {period}", Demand), .. Rows($"4 {period}s", Demand4)]
        )
        {
            KeyColumns = 2,
            Notes =
            [
                "Error judges the middle and the range together. "
                    + $"“{Titles.Capitalised(baseline)}” ranges from half to double.",
            ],
        };
    }

    private Table PeriodTable(string period, string group)
    {
        var shown = Periods.TakeLast(PeriodsShown).ToList();
        var isOne = Groups.Count == 1;
        var ranges = Groups[0].Periods.TakeLast(PeriodsShown).Select(each => each.Demand);
        object?[] Row(ReplayedTotal total, Forecasted first) =>
            [
                PeriodCalendar.Show(total.Date),
                Whole(total.Forecast),
                isOne ? $"{Whole(first.P10)} to {Whole(first.P90)}" : null,
                total.Came is null ? "not all in" : Whole(total.Came),
                total.Scored == 0 ? null
                : isOne ? (first.Held ? "yes" : "no")
                : $"{total.Inside:N0} of {total.Scored:N0}",
                total.Limited == 0 ? null
                : isOne ? "yes"
                : MessageText.Count(total.Limited, group),
            ];
        var which =
            shown.Count < Periods.Count ? $"the last {shown.Count} of {Periods.Count:N0} {period}s" : $"each {period}";
        Table table = new(
            "The forecasts against what came",
            [$"{Titles.Capitalised(period)} from", "Forecast", "Range", "Came", "Range held", "Limited by supply"],
            [.. shown.Zip(ranges, Row)]
        )
        {
            Notes = [$"First doses in {which}{(isOne ? "" : $", for all {group}s together")}."],
        };
        return table.WithoutEmptyColumns();
    }
}
