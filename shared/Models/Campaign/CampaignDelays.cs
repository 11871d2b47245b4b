namespace VaxPlan.Models.Campaign;

/// <summary>How one option makes people wait longer than another. Only the worth served counts that.</summary>
internal sealed class CampaignDelays(CampaignModel model) : IDelays
{
    // Where fewer come back, most who are turned away are lost, and a share served does count that.
    private const double LeastReturnShare = 0.5;

    // Where more come back, too few are lost for that alone to make a later opening win by much.
    private const double NearlyAllReturn = 0.9;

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
            if (OpensLater(tier, option, other))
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
        var returnShare = option(model.In.ReturnShare);
        if (!CountsWaiting(option, counted) || returnShare == 1)
        {
            return null;
        }

        bool IsAfterLowerTier(TierInputs tier) =>
            model.In.Tiers.Any(lower =>
                option(lower.Weight) < option(tier.Weight) && option(lower.Opens) < option(tier.Opens)
            );
        string Explained(TierInputs tier, string when) =>
            $"opens {tier.Title} {when}. That wait is counted, but everyone is taken to wait for a closed tier, while "
            + $"{ValueFormat.Percent(1 - returnShare)} of those turned away never come back. It may lead only for "
            + "that reason. If people book and wait their turn, set `return_share` to 1.";

        var putOff = model.In.Tiers.Where(tier => OpensLater(tier, option, other)).ToList();
        if (putOff.Find(IsAfterLowerTier) is { } last)
        {
            return Explained(last, "after a tier that it outranks");
        }

        // Under a fixed policy, closing a tier protects the others. The dynamic one could hold it back instead.
        var isDynamic = option(model.In.Policy) == (int)CampaignPolicy.Dynamic;
        return isDynamic && returnShare < NearlyAllReturn && putOff is [var late, ..]
            ? Explained(late, "later than another option does")
            : null;
    }

    // Openings that have passed are all the same from now on.
    private bool OpensLater(TierInputs tier, Func<Input, double> option, Func<Input, double> other) =>
        option(tier.Opens) > Math.Max(other(tier.Opens), model.PastPeriods + 1);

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
