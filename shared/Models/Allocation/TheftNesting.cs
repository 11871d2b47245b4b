using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// High-priority people take open doses first, so the first u arrivals use those up. Let Y be the reserve that the
/// high class then needs when more than x come: it is distributed as the high-priority arrivals before the
/// (N − x)-th low-priority one. The class is fully served unless Y &gt; r, and gets p·E[min(N, x)] + q·E[min(Y, r)].
/// </summary>
internal sealed class TheftNesting
{
    // A direct sum needs the table of arrivals, about 18·√n long, and then one pass for each reserve. Y is tabled while
    // that is at most a few times longer, or is short anyway, and up to 50 MB for its three arrays.
    private const double TableLengthPerRootDemand = 100;
    private const double ShortTable = 256;
    private const double LongestTable = 1 << 21;

    private readonly MassTable needed = new();
    private readonly MassTable arrivals = new();
    private readonly MassTable lowBefore = new();
    private Campaign campaign;

    // Where Y lies, P(N > x), and p·E[min(N, x)].
    private Window window;
    private double overflow;
    private double firstComeServed;

    // Null until a reserve inside the window needs it.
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
        var both = campaign.Both;
        var open = campaign.Doses - reserve;
        return new(
            both.AtMost(open) + campaign.High.AloneAfter(open, campaign.Low),
            campaign.LowShare * both.ExpectedMin(open)
        );
    }

    public double HighLevel(in Campaign wanted, long reserve)
    {
        Locate(wanted);
        if (reserve < window.First)
        {
            return 1 - overflow;
        }

        if (reserve > window.Last)
        {
            return 1;
        }

        var fallsShort =
            Prepare() == Method.Table ? needed.Above(reserve) : AverageOverLowBefore(reserve + 1, served: false);
        return 1 - fallsShort;
    }

    public double HighServed(in Campaign wanted, long reserve)
    {
        Locate(wanted);
        if (reserve > window.Last)
        {
            return campaign.High.Mean;
        }

        if (reserve <= window.First)
        {
            return firstComeServed + (campaign.LowShare * reserve * overflow);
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

        campaign = wanted;
        method = null;
        var both = campaign.Both;
        var doses = campaign.Doses;
        overflow = both.Above(doses);
        firstComeServed = campaign.HighShare * both.ExpectedMin(doses);

        // Y is negative binomial for each number of people beyond the doses, so its window spans theirs.
        var fewestBeyond = Math.Max(1, both.Window.First - doses);
        var mostBeyond = both.Window.Last - doses;
        if (mostBeyond < 1)
        {
            window = Window.Empty;
            return;
        }

        window = new(
            Window.NegativeBinomial(fewestBeyond, campaign.LowShare, campaign.HighShare).First,
            Window.NegativeBinomial(mostBeyond, campaign.LowShare, campaign.HighShare).Last
        );
    }

    private Method Prepare()
    {
        method ??= BuildTable();
        return method.Value;
    }

    private Method BuildTable()
    {
        var worthTabling = ShortTable + (TableLengthPerRootDemand * Math.Sqrt(campaign.Both.Mean));
        if (window.Length <= Math.Min(LongestTable, worthTabling))
        {
            NeededReserve.Fill(needed.Reset(window), window.First, campaign, overflow);
            needed.SumFromAbove();
            return Method.Table;
        }

        arrivals.FillPoisson(campaign.Both);
        arrivals.SumFromAbove();
        return Method.DirectSum;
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
