using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// The exact expected worth of one period under given levels, with that of the stock that it leaves. People come alone,
/// and each is of a tier with a chance in proportion to its rate, so the sum runs back over the number of arrivals.
/// </summary>
internal sealed class PeriodValue
{
    // More arrivals than this many standard deviations above the mean are too rare to change a level.
    private const double Reach = 5;

    private readonly double[] exactly;
    private readonly double[] moreThan;
    private readonly double[] chanceOfTiers;
    private readonly double[] worthOfTiers;
    private readonly double[] valueAfter;

    // By the doses used so far in the period.
    private readonly double[] chanceServed;
    private readonly double[] worthServed;
    private readonly double[] worthLeft;
    private readonly double[] value;

    /// <param name="rates">Expected arrivals by tier.</param>
    /// <param name="weights">By tier.</param>
    /// <param name="valueAfter">The worth of each stock that may be left.</param>
    public PeriodValue(double[] rates, double[] weights, double[] valueAfter)
    {
        this.valueAfter = valueAfter;
        var total = rates.Sum();
        var arrivals = new Poisson(total);
        var counts = Enumerable.Range(0, (int)MostArrivals(total) + 1).ToArray();
        moreThan = Array.ConvertAll(counts, count => total > 0 ? arrivals.Above(count) : 0);
        exactly = Array.ConvertAll(counts, count => (count == 0 ? 1 : moreThan[count - 1]) - moreThan[count]);

        // For the first so many tiers together.
        chanceOfTiers = new double[rates.Length + 1];
        worthOfTiers = new double[rates.Length + 1];
        for (var tier = 0; tier < rates.Length && total > 0; tier++)
        {
            chanceOfTiers[tier + 1] = chanceOfTiers[tier] + (rates[tier] / total);
            worthOfTiers[tier + 1] = worthOfTiers[tier] + (weights[tier] * rates[tier] / total);
        }

        var length = counts.Length + Lanes.Count + 1;
        chanceServed = new double[length];
        worthServed = new double[length];
        worthLeft = new double[length];
        value = new double[length];
    }

    public static double MostArrivals(double mean) => Math.Ceiling(mean + (Reach * Math.Sqrt(mean)) + Reach);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(int stock, ReadOnlySpan<long> levels)
    {
        var mostUsed = Math.Min(stock, exactly.Length - 1);
        var open = levels.Length;
        for (var used = 0; used <= mostUsed; used++)
        {
            while (open > 0 && stock - used <= levels[open - 1])
            {
                open--;
            }

            chanceServed[used] = chanceOfTiers[open];
            worthServed[used] = worthOfTiers[open];
            worthLeft[used] = valueAfter[stock - used] - valueAfter[stock];
        }

        // What the lanes compute beyond the doses that can have been used never reaches the answer.
        Array.Clear(value);
        for (var arrived = exactly.Length - 1; arrived >= 0; arrived--)
        {
            var endsHere = new Lanes(exactly[arrived]);
            var goesOn = new Lanes(moreThan[arrived]);
            var last = Math.Min(arrived, mostUsed);
            for (nuint used = 0; used <= (nuint)last; used += (nuint)Lanes.Count)
            {
                var ifRefused = Vector.LoadUnsafe(ref value[0], used);
                var ifServed = Vector.LoadUnsafe(ref value[0], used + 1);
                var later = ifRefused + (Vector.LoadUnsafe(ref chanceServed[0], used) * (ifServed - ifRefused));
                var ended = endsHere * Vector.LoadUnsafe(ref worthLeft[0], used);
                var next = goesOn * Vector.LoadUnsafe(ref worthServed[0], used);
                (later + ended + next).StoreUnsafe(ref value[0], used);
            }
        }

        return value[0] + valueAfter[stock];
    }
}
