using System.Runtime.InteropServices;

namespace VaxPlan.Analysis.Summaries;

/// <summary>Summarises every output over one set of rows.</summary>
internal sealed class SummarySink(Study study, bool inBackground = false) : IRowSink
{
    private readonly (ResultColumn Column, NumberSketch Sketch, Dictionary<string, long> Counts)[] outputs =
    [
        .. study.Outputs.Select(output =>
            (ResultColumn.Of(output), new NumberSketch(inBackground), new Dictionary<string, long>())
        ),
    ];

    private string? firstProblem;

    public IEnumerable<ResultColumn> Needs => outputs.Select(output => output.Column).Append(ResultColumn.Problem);

    public long Scenarios { get; private set; }

    public long Invalid { get; private set; }

    public void Add(ResultBatch batch) => Add(batch, 0, batch.Count);

    public void Add(ResultBatch batch, int from, int count)
    {
        Scenarios += count;
        Invalid += batch.CountProblems(from, count);
        firstProblem ??=
            Invalid == 0 ? null : batch.Texts(ResultColumn.Problem).Skip(from).First(problem => problem is not null);
        foreach (var (column, sketch, counts) in outputs)
        {
            if (column.Kind is ValueKind.Number or ValueKind.Whole)
            {
                sketch.Add(batch.Numbers(column).AsSpan(from, count));
                continue;
            }

            var (_, truths, texts) = batch.Arrays([column])[0];
            for (var row = from; row < from + count; row++)
            {
                if (
                    (
                        texts is null
                            ? truths![row] switch
                            {
                                0 => "false",
                                1 => "true",
                                _ => null,
                            }
                            : texts[row]
                    ) is
                    { } word
                )
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, word, out _)++;
                }
            }
        }
    }

    public Dictionary<string, OutputSummary> FinishOutputs() =>
        outputs.ToDictionary(
            output => output.Column.Name,
            output =>
                output.Column.Kind is ValueKind.Number or ValueKind.Whole
                    ? OutputSummary.Of(output.Sketch.Finish())
                    : Shares(output.Column, output.Counts)
        );

    public SummaryReport Finish(List<GroupSummary>? groups = null)
    {
        var summary = FinishOutputs();
        return new(
            Scenarios,
            Invalid,
            summary,
            groups,
            [.. SummaryFindings.Of(study, Scenarios, Invalid, firstProblem, summary, groups)]
        );
    }

    private static OutputSummary Shares(ResultColumn column, Dictionary<string, long> counts)
    {
        var total = counts.Values.Sum();
        var words =
            total == 0 ? []
            : column.IsText ? column.Words
            : ["true", "false"];
        return new(
            total,
            Shares: words.ToDictionary(word => word, word => (double)counts.GetValueOrDefault(word) / total)
        );
    }
}
