namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>Keeps the first outputs of a plain sample at one grid point, for <see cref="RankedInputs"/>.</summary>
internal sealed class GivenDataEstimator(GivenDataSample sample, IReadOnlyList<Output> outputs, bool isCut) : IEstimator
{
    // A rank correlation takes a degree of freedom for each input, and its interval needs a few to be left.
    private const int FewestRows = 8;
    private const int FewestSpareRows = 6;

    // A sample has fewer than 2³² runs.
    private readonly List<uint> runs = [];
    private readonly List<double>[] values = [.. outputs.Select(_ => new List<double>())];
    private long seen;

    private int Room => GivenDataSample.MostRows - runs.Count;

    public void Add(ResultBatch batch, int from, int count)
    {
        if (seen == 0 && sample.RunOf(batch.ScenarioAt(from)) == 0)
        {
            // The point's first state takes in all the others, and growing by steps would leave much garbage.
            runs.Capacity = sample.KeptRows;
            Array.ForEach(values, kept => kept.Capacity = sample.KeptRows);
        }

        seen += count;
        var scenarios = batch.Numbers(ResultColumn.Scenario);
        var columns = outputs.Select(output => batch.Numbers(ResultColumn.Of(output))).ToArray();
        for (var row = from; row < from + count && Room > 0; row++)
        {
            var run = sample.RunOf((long)scenarios[row]);
            if (sample.IsPastTheKept(run, isCut))
            {
                return;
            }

            if (sample.Keeps(run))
            {
                runs.Add((uint)run);
                for (var i = 0; i < columns.Length; i++)
                {
                    values[i].Add(columns[i][row]);
                }
            }
        }
    }

    public void Absorb(IState later)
    {
        var other = (GivenDataEstimator)later;
        var taken = Math.Min(Room, other.runs.Count);
        seen += other.seen;
        runs.AddRange(CollectionsMarshal.AsSpan(other.runs)[..taken]);
        foreach (var (kept, more) in values.Zip(other.values))
        {
            kept.AddRange(CollectionsMarshal.AsSpan(more)[..taken]);
        }
    }

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref seen);
        archive.List(runs);
        Array.ForEach(values, archive.List);
    }

    public IReadOnlyList<Estimate> Finish() => [.. outputs.Zip(values, Explain)];

    private Estimate Explain(Output output, List<double> all)
    {
        var y = CollectionsMarshal.AsSpan(all);
        var extent = new Extent();
        extent.Add(y);
        var present = all.Count - (int)extent.Empty;
        if (present > 1 && extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        if (present < Math.Max(FewestRows, sample.Inputs + FewestSpareRows))
        {
            return Estimate.Refused(new Refusal.TooFewValues(present));
        }

        var estimate = new Estimate(sample.Explain(CollectionsMarshal.AsSpan(runs), y, present));
        if (all.Count < seen)
        {
            estimate.Caveats.Add(new Caveat.Thinned(all.Count, seen));
        }

        if (present < all.Count)
        {
            estimate.Caveats.Add(new Caveat.RowsLeftOut(all.Count - present));
        }

        return estimate;
    }
}
