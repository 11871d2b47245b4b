using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>Walks a batch a vector at a time and hands each lane to the kernel for its outage distribution.</summary>
internal sealed class StockpileEvaluator : IEvaluator
{
    private const string NeverCatchesUp = "coverage is above capacity_ratio, so production never catches up with demand";
    private const string SpreadWithoutMean = "a lognormal or gamma outage needs outage_mean_days above 0";

    private readonly IStockpileKernel?[] kernels = new IStockpileKernel?[Distribution.Words.Count];

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        batch.Problems.AsSpan(0, batch.Count).Clear();
        for (var row = 0; row < batch.Count; row += Lanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            var waiting = Below(Lanes.Indices, Of(batch.Count - row));
            var kinds = new Lanes(batch[Distribution], row);
            var noOutage = Below(new Lanes(batch[OutageMeanDays], row), Of(Drawdown.Negligible)) & ~Is(kinds, (int)OutageDistribution.TruncatedNormal);
            var shapeless = noOutage & (Is(kinds, (int)OutageDistribution.Lognormal) | Is(kinds, (int)OutageDistribution.Gamma));
            var starved = Below(new Lanes(batch[CapacityRatio], row), new Lanes(batch[Coverage], row));
            kinds = Select(noOutage, Of((int)OutageDistribution.Fixed), kinds);

            for (var lane = 0; Any(waiting); lane++)
            {
                if (waiting[lane] == 0)
                {
                    continue;
                }

                if ((starved | shapeless)[lane] != 0)
                {
                    batch.Reject(row + lane, starved[lane] != 0 ? NeverCatchesUp : SpreadWithoutMean);
                    waiting = waiting.WithElement(lane, 0);
                    continue;
                }

                var kind = (int)kinds[lane];
                var alike = waiting & Is(kinds, kind) & ~(starved | shapeless);
                (kernels[kind] ??= KernelFor((OutageDistribution)kind)).Evaluate(batch, row, alike);
                waiting &= ~alike;
            }
        }
    }

    private static IStockpileKernel KernelFor(OutageDistribution kind) => kind switch
    {
        OutageDistribution.TruncatedNormal => new StockpileKernel<TruncatedNormalOutage>(),
        OutageDistribution.Exponential => new StockpileKernel<ExponentialOutage>(),
        OutageDistribution.Lognormal => new StockpileKernel<LognormalOutage>(),
        OutageDistribution.Gamma => new StockpileKernel<GammaOutage>(),
        _ => new StockpileKernel<FixedOutage>(),
    };
}
