namespace VaxPlan.Analysis.Sensitivity.Grids;

/// <summary>
/// Estimates the shares of a grid that is too large to hold or to read again. An exact total needs a sum for every
/// line of the grid, and a billion scenarios may have half a billion lines.
/// </summary>
internal sealed class SampledGrid(GridPicks picks, IReadOnlyList<Output> outputs) : IEstimator
{
    // For each output, its values at the picked scenarios.
    private readonly List<double>[] values = [.. outputs.Select(_ => new List<double>())];

    // Of every scenario, so that a hole anywhere is refused as it is in a smaller grid.
    private readonly Extent[] extents = [.. outputs.Select(_ => new Extent())];

    public void Add(ResultBatch batch, int from, int count)
    {
        var first = PicksBefore(batch.ScenarioAt(from));
        var end = PicksBefore(batch.ScenarioAt(from + count - 1) + 1);
        foreach (var (i, output) in outputs.Index())
        {
            var column = batch.Numbers(ResultColumn.Of(output));
            extents[i].Add(column.AsSpan(from, count));
            for (var pick = first; pick < end; pick++)
            {
                values[i].Add(column[batch.FirstRowFrom(picks.Scenarios[pick], from)]);
            }
        }
    }

    public void Absorb(IState later)
    {
        var other = (SampledGrid)later;
        for (var i = 0; i < values.Length; i++)
        {
            values[i].AddRange(other.values[i]);
            extents[i].Absorb(other.extents[i]);
        }
    }

    public void Exchange(StateArchive archive)
    {
        Array.ForEach(values, archive.List);
        archive.Values(extents.AsSpan());
    }

    public IReadOnlyList<Estimate> Finish()
    {
        var places = Array.ConvertAll(picks.Runs, PicksBefore);
        return
        [
            .. outputs.Select((output, i) => Explain(output, CollectionsMarshal.AsSpan(values[i]), extents[i], places)),
        ];
    }

    private int PicksBefore(long scenario)
    {
        var found = Array.BinarySearch(picks.Scenarios, scenario);
        return found >= 0 ? found : ~found;
    }

    private Estimate Explain(Output output, ReadOnlySpan<double> picked, Extent extent, int[] places)
    {
        if (extent.Empty > 0)
        {
            return Estimate.Refused(new Refusal.HolesInGrid(extent.Empty));
        }

        var method = new SobolMethod(picks.Names, output);
        var block = new double[picks.BlockSize];
        for (var number = 0; number < GridPicks.Blocks; number++)
        {
            for (var slot = 0; slot < block.Length; slot++)
            {
                block[slot] = picked[places[(number * block.Length) + slot]];
            }

            method.Add(number, block);
        }

        return method.Finish(extent);
    }
}
