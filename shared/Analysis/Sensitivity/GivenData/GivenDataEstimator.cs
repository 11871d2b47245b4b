using System.Runtime.InteropServices;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>Keeps the rows of a plain sample at one grid point, for <see cref="RankedInputs"/> to explain.</summary>
internal sealed class GivenDataEstimator(GivenDataSample sample, IReadOnlyList<Output> outputs) : IEstimator
{
    // A rank correlation takes a degree of freedom for each input, and its interval needs a few to be left.
    private const int FewestRows = 8;
    private const int FewestSpareRows = 6;

    private readonly List<long> runs = [];
    private readonly List<double>[] inputs = [.. sample.Inputs.Select(_ => new List<double>())];
    private readonly List<double>[] values = [.. outputs.Select(_ => new List<double>())];
    private long seen;

    public void Add(ResultBatch batch, int from, int count)
    {
        seen += count;
        var scenarios = batch.Numbers(ResultColumn.Scenario);
        List<int> taken = [];
        for (var row = from; row < from + count && runs.Count < GivenDataSample.MostRows; row++)
        {
            var run = sample.RunOf((long)scenarios[row]);
            if (sample.Keeps(run))
            {
                runs.Add(run);
                taken.Add(row);
            }
        }

        foreach (var (column, kept) in sample.Inputs.Zip(inputs))
        {
            Copy(batch.Values(column), taken, kept);
        }

        foreach (var (output, kept) in outputs.Zip(values))
        {
            Copy(batch.Values(ResultColumn.Of(output)), taken, kept);
        }
    }

    public IReadOnlyList<Estimate> Finish() => [.. outputs.Zip(values, Explain)];

    public void Dispose() { }

    private static void Copy(ColumnValues column, List<int> rows, List<double> into)
    {
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            into.Add(column[row]);
        }
    }

    private Estimate Explain(Output output, List<double> all)
    {
        var rows = Enumerable.Range(0, all.Count).Where(row => !double.IsNaN(all[row])).ToArray();
        double[] Present(List<double> column) => Array.ConvertAll(rows, row => column[row]);
        var y = Present(all);
        var extent = new Extent();
        extent.Add(y);
        if (rows.Length > 1 && extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        if (rows.Length < Math.Max(FewestRows, inputs.Length + FewestSpareRows))
        {
            return Estimate.Refused(new Refusal.TooFewValues(rows.Length));
        }

        var ranked = sample.Rank(Array.ConvertAll(rows, row => runs[row]), () => Array.ConvertAll(inputs, Present));
        var estimate = new Estimate(ranked.Explain(y));
        if (all.Count < seen)
        {
            estimate.Caveats.Add(new Caveat.Thinned(all.Count, seen));
        }

        if (rows.Length < all.Count)
        {
            estimate.Caveats.Add(new Caveat.RowsLeftOut(all.Count - rows.Length));
        }

        return estimate;
    }
}
