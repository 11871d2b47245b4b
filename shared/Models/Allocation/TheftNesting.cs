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
    private DosesAndDemand inputs;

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

    public static ClassService Low(in DosesAndDemand inputs, long reserve)
    {
        var both = inputs.Both;
        var open = inputs.Doses - reserve;
        return new(
            both.AtMost(open) + inputs.High.AloneAfter(open, inputs.Low),
            inputs.LowShare * both.ExpectedMin(open)
        );
    }

    public double HighLevel(in DosesAndDemand wanted, long reserve)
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

    public double HighServed(in DosesAndDemand wanted, long reserve)
    {
        Locate(wanted);
        if (reserve > window.Last)
        {
            return inputs.High.Mean;
        }

        if (reserve <= window.First)
        {
            return firstComeServed + (inputs.LowShare * reserve * overflow);
        }

        return Prepare() == Method.Table
            ? firstComeServed + (inputs.LowShare * needed.ExpectedMin(reserve))
            : inputs.HighShare * AverageOverLowBefore(reserve, served: true);
    }

    private void Locate(in DosesAndDemand wanted)
    {
        if (wanted == inputs)
        {
            return;
        }

        inputs = wanted;
        method = null;
        var both = inputs.Both;
        var doses = inputs.Doses;
        overflow = both.Above(doses);
        firstComeServed = inputs.HighShare * both.ExpectedMin(doses);

        // Y is negative binomial for each number of people beyond the doses, so its window spans theirs.
        var fewestBeyond = Math.Max(1, both.Window.First - doses);
        var mostBeyond = both.Window.Last - doses;
        if (mostBeyond < 1)
        {
            window = Window.Empty;
            return;
        }

        window = new(
            Window.NegativeBinomial(fewestBeyond, inputs.LowShare, inputs.HighShare).First,
            Window.NegativeBinomial(mostBeyond, inputs.LowShare, inputs.HighShare).Last
        );
    }

    private Method Prepare()
    {
        method ??= BuildTable();
        return method.Value;
    }

    private Method BuildTable()
    {
        var worthTabling = ShortTable + (TableLengthPerRootDemand * Math.Sqrt(inputs.Both.Mean));
        if (window.Length <= Math.Min(LongestTable, worthTabling))
        {
            NeededReserve.Fill(needed.Reset(window), window.First, inputs, overflow);
            needed.SumFromAbove();
            return Method.Table;
        }

        arrivals.FillPoisson(inputs.Both);
        arrivals.SumFromAbove();
        return Method.DirectSum;
    }

    // With M low-priority arrivals before the k-th high-priority one: E[min(N, x + M)], or else P(N > x + M).
    private double AverageOverLowBefore(long k, bool served)
    {
        lowBefore.FillNegativeBinomial(k, inputs.HighShare, inputs.LowShare);
        var count = inputs.Doses + lowBefore.First;
        var sum = 0.0;
        foreach (var probability in lowBefore.Mass)
        {
            sum += probability * (served ? arrivals.ExpectedMin(count) : arrivals.Above(count));
            count++;
        }

        return sum;
    }
}
