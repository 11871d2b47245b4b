using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// High-priority people take open doses first, so the first u arrivals use those up. Let Y be the reserve that the
/// high class then needs when more than x come: it is distributed as the high-priority arrivals before the
/// (N − x)-th low-priority one. The class is fully served unless Y &gt; r, and gets p·E[min(N, x)] + q·E[min(Y, r)].
/// </summary>
internal sealed class TheftNesting
{
    private readonly MassTable needed = new();
    private readonly MassTable arrivals = new();
    private readonly MassTable lowBefore = new();
    private Campaign campaign;
    private Window window;
    private double overflow;
    private double firstComeServed;
    private Method? method;

    private enum Method
    {
        /// <summary>Y's probabilities are tabled, and each reserve is a look-up.</summary>
        Table,

        /// <summary>A tiny low class spreads Y too widely to table; each reserve is a sum over that class.</summary>
        DirectSum,
    }

    public static ClassService Low(in Campaign campaign, long reserve)
    {
        var (both, open) = (campaign.Both, campaign.Doses - reserve);
        return new(
            both.AtMost(open) + campaign.High.AloneAfter(open, campaign.Low),
            campaign.LowShare * both.ExpectedMin(open)
        );
    }

    public double HighLevel(in Campaign wanted, long reserve)
    {
        Locate(wanted);
        if (reserve < window.First || reserve > window.Last)
        {
            return reserve < window.First ? 1 - overflow : 1;
        }

        return 1
            - (Prepare() == Method.Table ? needed.Above(reserve) : AverageOverLowBefore(reserve + 1, served: false));
    }

    public double HighServed(in Campaign wanted, long reserve)
    {
        Locate(wanted);
        if (reserve <= window.First || reserve > window.Last)
        {
            return reserve > window.Last
                ? campaign.High.Mean
                : firstComeServed + (campaign.LowShare * reserve * overflow);
        }

        return Prepare() == Method.Table
            ? firstComeServed + (campaign.LowShare * needed.ExpectedMin(reserve))
            : campaign.HighShare * AverageOverLowBefore(reserve, served: true);
    }

    private void Locate(in Campaign wanted)
    {
        if (wanted == campaign)
        {
            return;
        }

        (campaign, method) = (wanted, null);
        var (both, doses) = (campaign.Both, campaign.Doses);
        overflow = both.Above(doses);
        firstComeServed = campaign.HighShare * both.ExpectedMin(doses);

        var (fewest, most) = (Math.Max(1, both.Window.First - doses), both.Window.Last - doses);
        window =
            most < 1
                ? new(0, -1)
                : new(
                    Window.NegativeBinomial(fewest, campaign.LowShare, campaign.HighShare).First,
                    Window.NegativeBinomial(most, campaign.LowShare, campaign.HighShare).Last
                );
    }

    private Method Prepare()
    {
        if (method is null)
        {
            method =
                window.Length <= Math.Min(1 << 21, 256 + (100 * Math.Sqrt(campaign.Both.Mean)))
                    ? Method.Table
                    : Method.DirectSum;
            if (method == Method.Table)
            {
                NeededReserve.Fill(needed.Reset(window), window.First, campaign, overflow);
                needed.SumFromAbove();
            }
            else
            {
                arrivals.FillPoisson(campaign.Both);
                arrivals.SumFromAbove();
            }
        }

        return method.Value;
    }

    // With M low-priority arrivals before the k-th high-priority one: E[min(N, x + M)], or else P(N > x + M).
    private double AverageOverLowBefore(long k, bool served)
    {
        lowBefore.FillNegativeBinomial(k, campaign.HighShare, campaign.LowShare);
        var count = campaign.Doses + lowBefore.First;
        var sum = 0.0;
        foreach (var probability in lowBefore.Mass)
        {
            sum += probability * (served ? arrivals.ExpectedMin(count) : arrivals.Above(count));
            count++;
        }

        return sum;
    }
}
