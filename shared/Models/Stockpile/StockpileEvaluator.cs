using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>Walks a batch a vector at a time and hands each lane to the kernel for its outage distribution.</summary>
internal sealed class StockpileEvaluator : IEvaluator
{
    // A lane's kind is its OutageDistribution, or one of these two reasons that its scenario is impossible.
    private const int Starved = -1;
    private const int Shapeless = -2;

    // The most rows in one call of a kernel. The kernel spots inputs that are the same throughout a call, which in a
    // grid is likelier for a short one.
    private const int LongestRun = 256;

    private readonly IStockpileKernel?[] kernels = new IStockpileKernel?[Distribution.Words.Count];

    /// <summary>Whether its rows are failures of a supplier who makes only part of the vaccine.</summary>
    public bool IsOfSupplier { get; init; }

    [MethodImpl(Hot)]
    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        batch.Problems.AsSpan(0, batch.Count).Clear();
        var from = 0;
        while (from < batch.Count)
        {
            cancellation.ThrowIfCancellationRequested();

            // Most vectors are of one kind throughout, like their neighbours, and go to the kernel together.
            var kinds = KindsAt(batch, from);
            var kind = kinds[0];
            var to = kind >= 0 ? EndOfRun(batch, from, kind) : from;
            if (to > from)
            {
                KernelOf((int)kind).Evaluate(batch, from, to, Mask.AllBitsSet);
                from = to;
            }
            else
            {
                EvaluateMixed(batch, from, kinds);
                from += Lanes.Count;
            }
        }
    }

    // Where the whole vectors that are of this kind in every lane end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfRun(ModelBatch batch, int from, double kind)
    {
        var to = from;
        while (to + Lanes.Count <= batch.Count && to - from < LongestRun && KindsAt(batch, to) == Of(kind))
        {
            to += Lanes.Count;
        }

        return to;
    }

    // Each lane's distribution, or why it is impossible.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes KindsAt(ModelBatch batch, int row)
    {
        var kinds = batch.Load(Distribution, row);

        // With a mean of 0 an exponential outage is no outage at all, and these two have no shape.
        var hasNoMean = Below(batch.Load(OutageMeanDays, row), Of(Drawdown.Negligible));
        var noOutage = hasNoMean & ~Is(kinds, (int)OutageDistribution.TruncatedNormal);
        var needsMean = Is(kinds, (int)OutageDistribution.Lognormal) | Is(kinds, (int)OutageDistribution.Gamma);
        var kindsWithoutOutage = Select(needsMean, Of(Shapeless), Of((int)OutageDistribution.Fixed));
        kinds = Select(noOutage, kindsWithoutOutage, kinds);

        var isStarved = Below(batch.Load(CapacityRatio, row), batch.Load(Coverage, row));
        return Select(isStarved, Of(Starved), kinds);
    }

    [MethodImpl(Hot)]
    private void EvaluateMixed(ModelBatch batch, int row, Lanes kinds)
    {
        var waiting = Below(Lanes.Indices, Of(batch.Count - row));
        for (var lane = 0; lane < Math.Min(Lanes.Count, batch.Count - row); lane++)
        {
            if (kinds[lane] < 0)
            {
                batch.Reject(
                    row + lane,
                    kinds[lane] == Starved
                        ? "coverage is above capacity_ratio, so production never catches up with demand"
                        : "a lognormal or gamma outage needs outage_mean_days above 0"
                );
            }
            else if (waiting[lane] != 0)
            {
                var alike = waiting & Is(kinds, kinds[lane]);
                KernelOf((int)kinds[lane]).Evaluate(batch, row, row + Lanes.Count, alike);
                waiting &= ~alike;
            }
        }
    }

    private IStockpileKernel KernelOf(int kind) =>
        kernels[kind] ??= (OutageDistribution)kind switch
        {
            OutageDistribution.TruncatedNormal => new StockpileKernel<TruncatedNormalOutage>(IsOfSupplier),
            OutageDistribution.Exponential => new StockpileKernel<ExponentialOutage>(IsOfSupplier),
            OutageDistribution.Lognormal => new StockpileKernel<LognormalOutage>(IsOfSupplier),
            OutageDistribution.Gamma => new StockpileKernel<GammaOutage>(IsOfSupplier),
            _ => new StockpileKernel<FixedOutage>(IsOfSupplier),
        };
}
