using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.Models;

namespace VaxPlan.Formats.Plans;

/// <summary>A study's decisions, and what stands in for them where it has none.</summary>
internal interface IHandoverSource : IAnswerSource
{
    /// <summary>Of its rows.</summary>
    Provenance Provenance { get; }

    IResultSource Rows { get; }

    /// <summary>The illustrated one.</summary>
    Task<Overview> OverviewAsync(CancellationToken cancellation);
}

/// <summary>A study's chief answer, for people who never open VaxPlan. <see cref="PlanFormat"/> writes it.</summary>
/// <param name="Warnings">The study's and the answer's.</param>
/// <param name="Where">The conditions that picked its grid points.</param>
internal sealed record Handover(
    Study Study,
    Provenance Provenance,
    PlanContent Content,
    List<string> Warnings,
    IReadOnlyList<string> Where
)
{
    /// <summary>For a clone, how it differs from the study that it came from.</summary>
    public IReadOnlyList<IBlock> Changes { get; init; } = [];

    public FlatTable Flat() => Content.Flat(string.Join(", ", Provenance.EngineVersions));

    /// <summary>Of the comparison that is asked for, or else the study's first answer, or else its rows.</summary>
    /// <exception cref="CannotAnalyseException">What was asked for by name cannot be answered.</exception>
    public static async Task<Handover> AssembleAsync(
        IHandoverSource source,
        AnswerRequest asked,
        CancellationToken cancellation
    )
    {
        var study = source.Study;
        string[] where = [.. asked.Where?.Where(condition => !string.IsNullOrWhiteSpace(condition)) ?? []];
        Check(study, asked, "where");
        var warnings = Studies.Messages.Warnings.Among(source.Notes);
        Handover With(PlanContent content, Provenance provenance) =>
            new(study, provenance, content, [.. warnings.Union(content.Warnings)], where);

        string? refusal = null;
        foreach (var (kind, usual) in Requests(study, asked))
        {
            var request = usual with { Where = where };
            try
            {
                if (await source.DecideAsync(kind, request, cancellation) is { } report)
                {
                    // Decisions are made anew after an upgrade, and rows are not.
                    var provenance = source.Provenance with { EngineVersions = [ModelCatalogue.EngineVersion] };
                    var content = ContentOf(study, request, report);
                    warnings.AddRange(refusal is null ? [] : [Studies.Messages.Warnings.Of(refusal)]);
                    return With(content, provenance);
                }
            }
            catch (CannotAnalyseException refused) when (asked.Comparison is null && where.Length == 0)
            {
                refusal ??= $"{kind.Lack(study)} {refused.Message}";
            }
        }

        var overview = await source.OverviewAsync(cancellation);
        var rows = ScenarioContent.ListsRows(study) ? overview.Rows ?? await RowsAsync(source, cancellation) : null;
        return With(new ScenarioContent(study, overview, rows, refusal), source.Provenance);
    }

    /// <summary>What can be refused before any work is done.</summary>
    public static void Check(Study study, AnswerRequest asked, string field)
    {
        if (asked.Where?.All(string.IsNullOrWhiteSpace) == false && !Requests(study, asked).Any())
        {
            throw new InputException(
                field,
                "picks among plans or options, and this study gets neither. Leave it out, or filter the study's rows."
            );
        }
    }

    private static IEnumerable<(AnswerKind, DecisionRequest)> Requests(Study study, AnswerRequest asked) =>
        asked.Comparison is { } options
            ? [(AnswerKind.Comparison, new() { Comparison = options })]
            : AnswerKind.Of(study).Select(kind => (kind, kind.RequestFor(study)!));

    private static PlanContent ContentOf(Study study, DecisionRequest request, object report) =>
        report switch
        {
            NowReport { Plans: [] } now => throw new CannotAnalyseException(now.NowRefused!),
            NowReport now => new NowContent(study, now),
            RecommendationReport plans => new RecommendationContent(study, plans),
            ComparisonReport options => new ComparisonContent(study, request, options),
            _ => throw new NotSupportedException($"{report.GetType().Name} has no {nameof(PlanContent)}."),
        };

    private static async Task<List<object?[]>> RowsAsync(IHandoverSource source, CancellationToken cancellation)
    {
        var list = new RowList(source.Study.Columns);
        await source.Rows.ScanAsync([], [list], cancellation);
        return list.Rows;
    }
}
