namespace VaxPlan.Models.Campaign;

/// <summary>How one option makes people wait longer than another. Only the worth served counts that.</summary>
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
        if (CountsWaiting(option, counted))
        {
            yield break;
        }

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

    public string? Despite(Func<Input, double> option, Func<Input, double> other, IReadOnlyList<Output> counted)
    {
        var tiers = model.In.Tiers;
        bool IsPutOff(TierInputs tier) =>
            option(tier.Opens) > other(tier.Opens)
            && tiers.Any(lower =>
                option(lower.Weight) < option(tier.Weight) && option(lower.Opens) < option(tier.Opens)
            );

        var returnShare = option(model.In.ReturnShare);
        return CountsWaiting(option, counted) && returnShare < 1 && tiers.FirstOrDefault(IsPutOff) is { } late
            ? $"opens {late.Title} after a tier that it outranks. That can pay because everyone waits for a closed "
                + $"tier to open, while {ValueFormat.Percent(1 - returnShare)} of those turned away never come back. "
                + "If people book and wait their turn, set `return_share` to 1."
            : null;
    }

    private bool CountsWaiting(Func<Input, double> option, IReadOnlyList<Output> counted) =>
        counted[0].Name == model.Out.WorthServed.Name && option(model.In.WaitingCost) > 0;

    private double PeriodsHeld(Func<Input, double> valueOf)
    {
        if (valueOf(model.In.Policy) == (int)CampaignPolicy.FirstCome)
        {
            return 0;
        }

        // No period of release is NaN, which this passes over.
        return double.MinNumber(
            Math.Max(0, valueOf(model.In.ReleasePeriod) - 1 - model.PastPeriods),
            model.Deliveries.Count
        );
    }
}
