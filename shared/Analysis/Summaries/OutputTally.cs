using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Summaries;

/// <summary>What all the tallies of one output of a study share.</summary>
internal sealed class SummarisedOutput(Study study, Output output)
{
    public Study Study => study;

    public Output Output => output;

    public ResultColumn Column { get; } = ResultColumn.Of(output);

    public BasisReader? Basis { get; } = BasisReader.For(study, output);

    /// <summary>What is counted of a word or a boolean, in the order of the report. A number has none.</summary>
    public IReadOnlyList<string> Words { get; } = output.Kind == ValueKind.Boolean ? ["true", "false"] : output.Words;
}

/// <summary>Gathers one output over a set of rows: a number's distribution, or how often each word comes.</summary>
internal sealed class OutputTally(SummarisedOutput of, int mostExact)
{
    private readonly NumberSketch sketch = new(mostExact);
    private readonly long[] counts = new long[of.Words.Count];
    private BasisTally basesSeen;

    public string Name => of.Output.Name;

    public long Footprint => sketch.Footprint;

    public void Add(ResultBatch batch, int from, int count)
    {
        switch (of.Output.Kind)
        {
            case ValueKind.Word:
                CountWords(batch.Texts(of.Column).AsSpan(from, count));
                break;
            case ValueKind.Boolean:
                var truths = batch.Numbers(of.Column).AsSpan(from, count);
                counts[0] += truths.Count(1);
                counts[1] += truths.Count(0);
                break;
            default:
                sketch.Add(batch.Numbers(of.Column).AsSpan(from, count));
                of.Basis?.AddTo(ref basesSeen, batch, from, count);
                break;
        }
    }

    public void Absorb(OutputTally later)
    {
        sketch.Absorb(later.sketch);
        Sums.AddTo<long>(counts, later.counts);
        basesSeen.Absorb(later.basesSeen);
    }

    public void Settle(ScenarioRange seen) => sketch.Settle(seen);

    public void Exchange(StateArchive archive)
    {
        sketch.Exchange(archive);
        archive.Values(counts.AsSpan());
        archive.Value(ref basesSeen);
    }

    public OutputSummary Finish()
    {
        var summary = counts.Length > 0 ? Shares() : OutputSummary.Of(sketch.Finish());

        // The mean of equal values is that value, whatever they are values of.
        var canBePooled = !basesSeen.IsMixed && of.Study.Sample is not { IsFair: false };
        return summary with
        {
            Hindsight = of.Study.HasHindsight(of.Output),
            MixedBasis = basesSeen.IsMixed,
            RangeOnly = !canBePooled && summary.Min < summary.Max,
        };
    }

    private void CountWords(ReadOnlySpan<string?> words)
    {
        foreach (var word in words)
        {
            if (word is not null)
            {
                counts[of.Column.IndexOf(word)]++;
            }
        }
    }

    private OutputSummary Shares()
    {
        var total = counts.Sum();
        if (total == 0)
        {
            return new(0, Shares: []);
        }

        var shares = of.Words.Zip(counts).ToDictionary(word => word.First, word => (double)word.Second / total);
        return new(total, Shares: shares);
    }
}
