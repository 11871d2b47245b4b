using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation.Planning;

/// <summary>
/// <see cref="Rationing"/> for a search that meets a new campaign at every call. Standard nesting's tables take a
/// millisecond at national scale, yet in nearly every draw the reserve lies outside them, where only their totals and
/// means matter. This uses those, and agrees with the tables to their own accuracy.
/// </summary>
/// <param name="approximates">Whether theft nesting too may do without tables, and be off by a dose or so.</param>
internal sealed class QuickRationing(bool approximates = false)
{
    // As for a window: a part with less probability than this moves no digit.
    private const double Negligible = 1e-18;

    private readonly Rationing rationing = new();

    public double HighLevel(in Campaign campaign, Mechanism mechanism, long reserve)
    {
        if (
            MayApproximate(campaign, mechanism, reserve) && TheftApproximation.HighLevel(campaign, reserve) is { } level
        )
        {
            return level;
        }

        if (NeedsTables(campaign, mechanism, reserve))
        {
            var fitting = Fitting(campaign, campaign.High, campaign.Low).Above(reserve);
            var lastOut = Overflowing(campaign, campaign.High, campaign.Low.AloneAfter(campaign.Doses, campaign.High));
            if (fitting + lastOut.Above(reserve) is { } beyondReserve)
            {
                return Math.Clamp(campaign.High.AtMost(reserve) + beyondReserve, 0, 1);
            }
        }

        return With(campaign).HighLevel(mechanism, reserve);
    }

    public double HighServed(in Campaign campaign, Mechanism mechanism, long reserve)
    {
        if (
            MayApproximate(campaign, mechanism, reserve)
            && TheftApproximation.HighServed(campaign, reserve) is { } served
        )
        {
            return served;
        }

        if (NeedsTables(campaign, mechanism, reserve))
        {
            var fitting = Fitting(campaign, campaign.High, campaign.Low).Excess(reserve);
            var overflowing = Overflowing(campaign, campaign.High, campaign.Both.Above(campaign.Doses));
            if (fitting + overflowing.Excess(reserve) is { } beyondReserve)
            {
                return campaign.High.ExpectedMin(reserve) + beyondReserve;
            }
        }

        return With(campaign).HighServed(mechanism, reserve);
    }

    public ClassService Low(in Campaign campaign, Mechanism mechanism, long reserve)
    {
        if (NeedsTables(campaign, mechanism, reserve))
        {
            var open = campaign.Doses - reserve;
            var fitting = Fitting(campaign, campaign.Low, campaign.High);
            var lastOut = Overflowing(campaign, campaign.Low, campaign.High.AloneAfter(campaign.Doses, campaign.Low));
            var overflowing = Overflowing(campaign, campaign.Low, campaign.Both.Above(campaign.Doses));
            var level = fitting.AtMost(open) + lastOut.AtMost(open);
            var served = fitting.Min(open) + overflowing.Min(open);
            if (level is not null && served is not null)
            {
                return new(Math.Clamp(level.Value, 0, 1), served.Value);
            }
        }

        return With(campaign).Low(mechanism, reserve);
    }

    private bool MayApproximate(in Campaign campaign, Mechanism mechanism, long reserve) =>
        approximates && mechanism == Mechanism.TheftNesting && Compete(campaign, reserve);

    private static bool Compete(in Campaign campaign, long reserve) =>
        reserve > 0 && reserve < campaign.Doses && campaign.High.Mean > 0 && campaign.Low.Mean > 0;

    // Everywhere else Rationing has a formula of its own, or theft nesting's tables are already skipped.
    private static bool NeedsTables(in Campaign campaign, Mechanism mechanism, long reserve) =>
        mechanism == Mechanism.StandardNesting
        && Compete(campaign, reserve)
        && campaign.Doses <= campaign.Both.Window.Last;

    // The two parts of J in FirstArrivals. When everyone fits, E[J; N ≤ x] = mean·P(N ≤ x − 1).
    private static Part Fitting(in Campaign campaign, Poisson own, Poisson other)
    {
        if (campaign.Doses < campaign.Both.Window.First)
        {
            return default;
        }

        var window = own.Window with { Last = Math.Min(own.Window.Last, campaign.Doses - other.Window.First) };
        return new(window, campaign.Both.AtMost(campaign.Doses), own.Mean * campaign.Both.AtMost(campaign.Doses - 1));
    }

    private static Part Overflowing(in Campaign campaign, Poisson own, double probability)
    {
        var share = own.Mean / campaign.Both.Mean;
        return new(
            Window.Binomial(campaign.Doses, share, 1 - share),
            probability,
            probability * campaign.Doses * share
        );
    }

    private Rationing With(in Campaign campaign)
    {
        rationing.Campaign = campaign;
        return rationing;
    }

    /// <summary>Part of a count's distribution. Each answer is null where it would take the table.</summary>
    private readonly record struct Part(Window Window, double Total, double Moment)
    {
        public double? Above(long k)
        {
            if (Total < Negligible || k >= Window.Last)
            {
                return 0;
            }

            return k < Window.First ? Total : null;
        }

        public double? Excess(long k)
        {
            if (Total < Negligible || k >= Window.Last)
            {
                return 0;
            }

            return k < Window.First ? Moment - (k * Total) : null;
        }

        public double? AtMost(long k) => Total - Above(k);

        public double? Min(long k) => Moment - Excess(k);
    }
}
