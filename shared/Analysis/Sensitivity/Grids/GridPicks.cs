using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity.Grids;

/// <summary>A Saltelli design whose runs are scenarios of a grid, with every kept level equally likely.</summary>
internal sealed class GridPicks
{
    /// <summary>Enough to give most shares to about 0.002, in a few megabytes for each output.</summary>
    public const int Blocks = 1 << 15;

    public GridPicks(IReadOnlyList<GridFactor> factors)
    {
        Names = [.. factors.Where(factor => factor.Levels > 1).Select(factor => factor.Name)];
        var design = new DesignLevels(new(Design.Saltelli, Blocks, SamplingPlan.DefaultSeed, true), Names.Count);
        BlockSize = design.BlockSize;
        Runs = new long[Blocks * BlockSize];
        var dimension = 0;
        foreach (var factor in factors)
        {
            for (var run = 0; run < Runs.Length; run++)
            {
                var kept = factor.Levels > 1 ? (long)(design.At(run, dimension) * factor.Levels) : 0;
                Runs[run] += factor.Stride * factor.LevelOfKept(kept);
            }

            dimension += factor.Levels > 1 ? 1 : 0;
        }

        Scenarios = [.. Runs.Distinct().Order()];
    }

    /// <summary>Of the factors that vary.</summary>
    public List<string> Names { get; }

    public int BlockSize { get; }

    /// <summary>The scenario of each run of the design.</summary>
    public long[] Runs { get; }

    /// <summary>The same scenarios in order, each once.</summary>
    public long[] Scenarios { get; }
}
