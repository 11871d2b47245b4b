using System.Runtime.InteropServices;

namespace VaxPlan.Analysis.Summaries;

/// <summary>Gathers one output over a set of rows: a number's distribution, or how often each word comes.</summary>
internal sealed class OutputTally(Study study, Output output, bool inBackground)
{
    private const string True = "true";
    private const string False = "false";

    private readonly ResultColumn column = ResultColumn.Of(output);
    private readonly NumberSketch sketch = new(inBackground);
    private readonly Dictionary<string, long> counts = [];
    private readonly BasisReader? basis = BasisReader.For(study, output);
    private BasisTally basesSeen;

    public string Name => output.Name;

    public IEnumerable<ResultColumn> Needs => [column, .. basis?.Needs ?? []];

    public void Add(ResultBatch batch, int from, int count)
    {
        switch (output.Kind)
        {
            case ValueKind.Word:
                CountWords(batch.Texts(column).AsSpan(from, count));
                break;
            case ValueKind.Boolean:
                CountTruths(batch.Numbers(column).AsSpan(from, count));
                break;
            default:
                sketch.Add(batch.Numbers(column).AsSpan(from, count));
                basis?.AddTo(ref basesSeen, batch, from, count);
                break;
        }
    }

    public OutputSummary Finish()
    {
        var summary = output.Kind switch
        {
            ValueKind.Word => Shares(output.Words),
            ValueKind.Boolean => Shares([True, False]),
            _ => OutputSummary.Of(sketch.Finish()),
        };

        // The mean of equal values is that value, whatever they are values of.
        var canBePooled = !basesSeen.IsMixed && study.Sample is not { IsFair: false };
        return summary with
        {
            Hindsight = study.HasHindsight(output),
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
                CollectionsMarshal.GetValueRefOrAddDefault(counts, word, out _)++;
            }
        }
    }

    private void CountTruths(ReadOnlySpan<double> truths)
    {
        counts[True] = counts.GetValueOrDefault(True) + truths.Count(1);
        counts[False] = counts.GetValueOrDefault(False) + truths.Count(0);
    }

    private OutputSummary Shares(IReadOnlyList<string> words)
    {
        var total = counts.Values.Sum();
        if (total == 0)
        {
            return new(0, Shares: []);
        }

        double Share(string word) => (double)counts.GetValueOrDefault(word) / total;
        return new(total, Shares: words.ToDictionary(word => word, Share));
    }
}
