namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// After a release a dose goes to whoever comes, so one that is kept until then is worth the mean weight of those who
/// would otherwise go short. This finds that worth by playing the outlook without noise.
/// </summary>
internal sealed class ReleasedDose(Outlook outlook)
{
    // Smaller differences, as a share of the figure, are rounding.
    private const double Rounding = 1e-9;

    // A tier is refused in this many steps, of which the first that saves any doses shows what they are worth.
    private const int Steps = 4;

    private readonly double[][] arriving = Array.ConvertAll(outlook.Tiers, tier =>
        Schedule.Arriving(tier.Due, tier.Opens)
    );

    /// <summary>Null if nobody comes after a release.</summary>
    public double? Worth()
    {
        var tiers = outlook.Tiers;
        var coming = Array.ConvertAll(arriving, people => people.Skip(outlook.Release).Sum());
        if (coming.Sum() == 0)
        {
            return null;
        }

        // Refuse one more tier before the release, from the lowest up, while the doses that this saves are worth more.
        var worth = coming.Zip(tiers, (people, tier) => people * tier.Weight).Sum() / coming.Sum();
        for (var tier = tiers.Length - 1; tier > 0; tier--)
        {
            if (WorthOfRefusing(tier) is not { } saved)
            {
                continue;
            }

            if (saved <= tiers[tier].Weight * (1 + Rounding))
            {
                worth = Math.Min(worth, tiers[tier].Weight);
                break;
            }

            worth = saved;
        }

        var equal = Array.Find(tiers, tier => Math.Abs(tier.Weight - worth) <= Rounding * worth);
        return equal?.Weight ?? Math.Clamp(worth, tiers[^1].Weight, tiers[0].Weight);
    }

    // For each dose saved, with all lower tiers refused already. Null if none is saved, or if none is wanted later.
    private double? WorthOfRefusing(int tier)
    {
        var before = Play(tier + 1);
        for (var step = 1.0; step <= Steps; step++)
        {
            var after = Play(tier + 1 - (step / Steps));
            var saved = before.ServedEarly - after.ServedEarly;
            if (saved > Rounding * before.ServedEarly)
            {
                return before.IsShortLate ? (after.WorthLate - before.WorthLate) / saved : null;
            }

            before = after;
        }

        return null;
    }

    // Before the release only the first so many tiers are served, in order, and the last of them perhaps in part.
    private (double ServedEarly, double WorthLate, bool IsShortLate) Play(double tiersServed)
    {
        var waiting = new double[arriving.Length];
        var stock = 0.0;
        var servedEarly = 0.0;
        var worthLate = 0.0;
        var isShortLate = false;
        for (var period = 0; period < outlook.Periods; period++)
        {
            for (var tier = 0; tier < waiting.Length; tier++)
            {
                waiting[tier] = (waiting[tier] * outlook.ReturnShare.Mean) + arriving[tier][period];
            }

            stock += outlook.Expected[period];
            var isLate = period >= outlook.Release;
            var shareOfAll = waiting.Sum() > stock ? stock / waiting.Sum() : 1;
            isShortLate |= isLate && shareOfAll < 1;
            for (var tier = 0; tier < waiting.Length; tier++)
            {
                var share = isLate ? shareOfAll : Math.Clamp(tiersServed - tier, 0, 1);
                var served = Math.Min(stock, share * waiting[tier]);
                waiting[tier] -= served;
                stock -= served;
                servedEarly += isLate ? 0 : served;
                worthLate += isLate ? served * outlook.Tiers[tier].Weight : 0;
            }
        }

        return (servedEarly, worthLate, isShortLate);
    }
}
