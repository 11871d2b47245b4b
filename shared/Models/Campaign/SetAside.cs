using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign;

/// <summary>What the set-aside rule counts on. It knows the study's distributions, and never a draw.</summary>
/// <param name="Course">With uptake and wastage at their cautious ends.</param>
/// <param name="DeliveredShare">At its cautious end.</param>
internal sealed record SetAside(DoseCourse Course, double DeliveredShare)
{
    /// <param name="inputs">The model's.</param>
    /// <param name="course">Gives the gap, and all else where there is no second dose to be late.</param>
    /// <param name="known">A planner's knowledge.</param>
    public static SetAside Of(CampaignInputs inputs, DoseCourse course, LiveScenario known)
    {
        if (!course.HasSecondDose)
        {
            return new(course, DeliveredShare: 0);
        }

        // Any of the three can make a dose late by itself, so those that are uncertain share the risk (Bonferroni).
        const double Tail = 1e-6;
        Input[] causes = [inputs.DeliveredShare, inputs.Ledger.SecondDoseUptake, inputs.Ledger.WastageRate];
        var uncertain = causes.Count(input => known.Quantile(input, Tail) != known.Quantile(input, 1 - Tail));
        var risk = known[inputs.Ledger.MaxLateRisk] / Math.Max(1, uncertain);
        var cautious = course with
        {
            Uptake = known.Quantile(inputs.Ledger.SecondDoseUptake, 1 - risk),
            Wastage = known.Quantile(inputs.Ledger.WastageRate, 1 - risk),
        };
        return new(cautious, known.Quantile(inputs.DeliveredShare, risk));
    }
}
