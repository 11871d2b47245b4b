using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;
using static VaxPlan.Models.Shipments.ShipmentsInputs;

namespace VaxPlan.Models.Shipments;

/// <summary>All that a plan takes from the inputs. No draw gets here, so a grid point's scenarios share one.</summary>
internal sealed record PlanSettings(DoseCourse Course, double CentralStock, double Pack, int Lead, double LeastShare)
{
    /// <summary>As low as <c>max_late_risk</c> has the plan expect.</summary>
    public double DeliveredShare { get; private init; }

    /// <summary>As long as that has it expect.</summary>
    public int Delay { get; private init; }

    public static PlanSettings Of(LiveScenario scenario)
    {
        var risk = scenario[ShipmentsInputs.Course.MaxLateRisk];
        return new(
            ShipmentsInputs.Course.CourseFor(scenario),
            DoseCourse.RoundedDown(scenario.Quantile(ShipmentsInputs.CentralStock, risk)),
            Math.Round(scenario[PackSize]),
            (int)Math.Round(scenario.Quantile(LeadPeriods, 1 - risk)),
            scenario[ShipmentsInputs.LeastShare]
        )
        {
            DeliveredShare = scenario.Quantile(ShipmentsInputs.DeliveredShare, risk),
            Delay = (int)Math.Round(scenario.Quantile(DeliveryDelay, 1 - risk)),
        };
    }

    /// <summary>What reaches the centre in each period. The first delivery is in hand, so it is never short.</summary>
    public static double[] Arrivals(IReadOnlyList<double> planned, double share, int delay)
    {
        var arrivals = new double[Math.Max(1, planned.Count) + delay];
        foreach (var (period, doses) in planned.Index())
        {
            arrivals[period == 0 ? 0 : period + delay] = period == 0 ? doses : DoseCourse.RoundedDown(share * doses);
        }

        return arrivals;
    }
}
