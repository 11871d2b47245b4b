using VaxPlan.Models.Live;
using static VaxPlan.Models.Shipments.ShipmentsOutputs;

namespace VaxPlan.Models.Shipments;

internal sealed class ShipmentsEvaluator(ShipmentsPlanner planner, Binding binding) : IEvaluator
{
    private const double Median = 0.5;

    private readonly IReadOnlyList<double> deliveries = binding.ValuesOf(planner.Deliveries);
    private ShipmentPlan? plan;
    private double[][] demand = [];

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var made = PlanFor(PlanSettings.Of(LiveScenario.Behind(batch, row, binding, deliveries)));
            batch.Problems[row] = null;
            batch.Set(Shipped, row, made.Shipped);
            batch.Set(Kept, row, made.Kept);
            if (made.HasForecast)
            {
                Projection projection = new(made, demand, input => batch[input][row], cancellation);
                batch.Set(Gain, row, made.Gain);
                batch.Set(FirstDoses, row, projection.FirstDoses);
                batch.Set(FillRate, row, projection.FillRate);
                batch.Set(LateSecondDoses, row, projection.LateSecondDoses);
                batch.Set(UnusedDoses, row, projection.UnusedDoses);
            }
        }
    }

    private ShipmentPlan PlanFor(PlanSettings settings)
    {
        if (plan?.Settings != settings)
        {
            plan = planner.Decide(planner.Ledger, settings, deliveries);
            var periods = Enumerable.Range(0, plan.HasForecast ? Math.Max(1, deliveries.Count) : 0);
            demand =
            [
                .. plan.Regions.Select(region =>
                    periods.Select(period => region.Forecast!.In(period).Quantile(Median)).ToArray()
                ),
            ];
        }

        return plan;
    }
}
