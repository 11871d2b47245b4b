using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Decisions;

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
/// <param name="Heading">Its title on the page.</param>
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
    private static readonly PagePart Recommendation = new("recommendation", "Recommendation", "", RowsNeeded.None);
    private static readonly PagePart Leading = new("leading", "Comparison", "", RowsNeeded.None);
    private static readonly PagePart Grid = new("grid", "Results", "", RowsNeeded.All);
    private static readonly PagePart Findings = new(
        "findings",
        "Findings",
        "How each result ranges over the scenarios",
        RowsNeeded.SoFar
    );
    private static readonly PagePart Charts = new("charts", "Charts", "A result against the inputs", RowsNeeded.SoFar);
    private static readonly PagePart Periods = new(
        "periods",
        "Period by period",
        "One scenario from start to end",
        RowsNeeded.None
    );
    private static readonly PagePart Options = new(
        "comparison",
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

    /// <summary>Why the page lacks an answer that its reader would expect.</summary>
    public string? Warning { get; init; }

    /// <summary>What the rules that the answer may name come to in practice.</summary>
    public List<string> Rules { get; init; } = [];

    public static StudyOutline Of(Study study)
    {
        var answer = AnswerOf(study);
        var folded = StatisticsOf(study).Append(Rows).Append(Inputs).Except(answer);
        return new(study.Model.Declaration.Question, answer, [.. folded], ConditionColumn.AllOf(study))
        {
            Warning = OptionComparer.WhyNoneLeads(study),
            Rules = Glossary.Rules(study),
        };
    }

    private static List<PagePart> AnswerOf(Study study)
    {
        List<PagePart> parts = [];
        if (Recommender.Suits(study))
        {
            parts.Add(Recommendation);
        }

        if (StudyDecisions.LeadingRequest(study) is not null)
        {
            parts.Add(Leading);
        }

        if (GridSection.Suits(study) && !parts.Contains(Recommendation))
        {
            parts.Add(Grid);
        }

        if (parts.Count == 0)
        {
            parts.Add(Findings);
        }

        // A decision brings its own charts.
        if (parts[0].Rows != RowsNeeded.None && study.Scenarios > 1)
        {
            parts.Add(Charts);
        }

        return parts;
    }

    private static IEnumerable<PagePart> StatisticsOf(Study study)
    {
        if (study.Scenarios > 1)
        {
            yield return Findings;
            yield return Charts;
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
