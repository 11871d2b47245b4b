namespace VaxPlan.Models.Campaign;

/// <summary>How one option makes people wait longer than another. A share served is the same early or late.</summary>
internal sealed class CampaignDelays(CampaignModel model) : IDelays
{
    // Where fewer come back, most who are turned away are lost, and a share served does count that.
    private const double LeastReturnShare = 0.5;

    public IEnumerable<string> Between(
        Func<Input, double> option,
        Func<Input, double> other,
        IReadOnlyList<Output> counted
    )
    {
        var untimed = model.In.Tiers.Where((_, tier) => !counted.Contains(model.Out.Tiers[tier].MeanPeriod)).ToList();
        foreach (var tier in untimed)
        {
            if (option(tier.Opens) > other(tier.Opens))
            {
                yield return $"opens {tier.Title} later";
            }

            if (option(tier.Pace) > other(tier.Pace))
            {
                yield return $"has {tier.Title} come later";
            }
        }

        // Nothing is held back from the first tier.
        var mayWait = untimed.Exists(tier => tier != model.In.Tiers[0]);
        if (mayWait && option(model.In.ReturnShare) >= LeastReturnShare && PeriodsHeld(option) > PeriodsHeld(other))
        {
            yield return "holds doses back for longer from people who must come again";
        }
    }

    private double PeriodsHeld(Func<Input, double> valueOf)
    {
        if (valueOf(model.In.Policy) == (int)CampaignPolicy.FirstCome)
        {
            return 0;
        }

        // No period of release is NaN, which this passes over.
        return double.MinNumber(valueOf(model.In.ReleasePeriod) - 1, model.Deliveries.Count);
    }
}
