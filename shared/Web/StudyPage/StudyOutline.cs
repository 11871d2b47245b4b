using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Web.StudyPage;

/// <summary>How much of a study must have been computed before a section can be drawn.</summary>
internal enum RowsNeeded
{
    None,

    /// <summary>Any, even while the study runs. The page then draws it again as more come.</summary>
    SoFar,

    /// <summary>Any, once the study has stopped.</summary>
    Some,
    All,
}

/// <param name="Name">The end of the route that draws it.</param>
/// <param name="Hint">What a reader would open it for.</param>
/// <param name="Rows">When it can be drawn.</param>
internal sealed record PagePart(string Name, string Heading, string Hint, RowsNeeded Rows);

/// <summary>Which sections a study's page has. It follows from the definition, so it reads no rows.</summary>
/// <param name="Question">The one that its model answers.</param>
/// <param name="Answer">What the page opens with.</param>
/// <param name="Folded">The rest, each of which is drawn only when it is opened.</param>
/// <param name="Columns">What conditions may test.</param>
internal sealed record StudyOutline(
    string Question,
    List<PagePart> Answer,
    List<PagePart> Folded,
    List<ConditionColumn> Columns
)
{
    private static readonly PagePart Grid = new("grid", "Results", "Every scenario, by its inputs", RowsNeeded.All);

    private static readonly PagePart Findings = new(
        "findings",
        "Findings",
        "How each result ranges over the scenarios",
        RowsNeeded.SoFar
    );
    private static readonly PagePart Charts = new("charts", "Charts", "A result against the inputs", RowsNeeded.SoFar);
    private static readonly PagePart Replay = new(
        "replay",
        "How good were the forecasts?",
        "Each past period's, against what came",
        RowsNeeded.None
    );
    private static readonly PagePart Periods = new(
        "periods",
        "Period by period",
        "One scenario from start to end",
        RowsNeeded.None
    );
    private static readonly PagePart Options = new(
        "options",
        "Compare the options",
        "Which is best, by a measure that you pick",
        RowsNeeded.None
    );
    private static readonly PagePart Drivers = new(
        "drivers",
        "What drives the answer",
        "The inputs that move it most",
        RowsNeeded.All
    );
    private static readonly PagePart Failures = new(
        "failures",
        "When the plan fails",
        "The inputs under which it goes wrong",
        RowsNeeded.All
    );
    private static readonly PagePart Rows = new(
        "rows",
        "Rows",
        "Every scenario, to filter and download",
        RowsNeeded.Some
    );
    private static readonly PagePart Inputs = new("inputs", "Inputs", "What was given and assumed", RowsNeeded.None);

    /// <summary>What the rules in its rows come to in practice. A decision explains its own.</summary>
    public List<string> Rules { get; init; } = [];

    /// <summary>Whether it plans one period of a campaign under way, and so has a next.</summary>
    public bool IsLive { get; init; }

    public static StudyOutline Of(Study study)
    {
        var answer = AnswerKind
            .Of(study)
            .Select(kind => new PagePart(kind.Name, kind.Heading, "", RowsNeeded.None))
            .ToList();
        var hasDecision = HasDecision(study);
        if (!hasDecision)
        {
            answer.Add(GridSection.Suits(study) ? Grid : Findings);
            answer.AddRange(study.Scenarios > 1 ? [Charts] : []);
            answer.AddRange(SensitivityTable.IsAskedFor(study) ? [Drivers] : []);
        }

        var folded = StatisticsOf(study).Append(Rows).Append(Inputs).Except(answer);
        return new(study.Model.Declaration.Question, answer, [.. folded], ConditionColumn.AllOf(study))
        {
            Rules = hasDecision ? [] : Glossary.Rules(study),
            IsLive = NextPeriod.Follows(study),
        };
    }

    public static bool LeadsWithSummary(Study study) => !GridSection.Suits(study) && !HasDecision(study);

    private static bool HasDecision(Study study) => DecisionRequest.DefaultsFor(study).Any();

    private static IEnumerable<PagePart> StatisticsOf(Study study)
    {
        if (study.Model.Live is { Ledger.HasCounts: true })
        {
            yield return Replay;
        }

        // Under a shared budget each row stands alone, with a cheapest stock that the budget may not buy.
        if (GridSection.Suits(study) && study.Budgets.Count == 0)
        {
            yield return Grid;
        }

        if (study.Scenarios > 1)
        {
            yield return Findings;
            yield return Charts;
        }

        if (SensitivityTable.Suits(study))
        {
            yield return Drivers;
        }

        if (DiscoveryPass.Suits(study))
        {
            yield return Failures;
        }

        if (OptionSets.Comparable(study).Count > 0)
        {
            yield return Options;
        }

        if (study.Model.Periods is not null)
        {
            yield return Periods;
        }
    }
}
