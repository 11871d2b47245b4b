using VaxPlan.Models.Allocation;

namespace VaxPlan.UnitTests.Models;

/// <summary>Follows the probability of every state of the shelves through each arrival, using only the rules.</summary>
internal static class ArrivalByArrival
{
    public static (double HighLevel, double LowLevel, double HighServed, double LowServed) Follow(
        Mechanism mechanism,
        int doses,
        int reserve,
        double high,
        double low
    )
    {
        var total = high + low;
        var mostArrivals = total + (12 * Math.Sqrt(total)) + 20;
        var states = new Dictionary<Shelves, double> { [new(Reserved: reserve, Open: doses - reserve)] = 1 };

        // Expectations over the number who come in all.
        var highLevel = 0.0;
        var lowLevel = 0.0;
        var highServed = 0.0;
        var lowServed = 0.0;

        // The expected numbers served among the arrivals so far.
        var highSoFar = 0.0;
        var lowSoFar = 0.0;

        var exactlyThisMany = Math.Exp(-total);
        for (var arrivals = 0; arrivals < mostArrivals && exactlyThisMany > 0; arrivals++)
        {
            highLevel += exactlyThisMany * states.Where(state => !state.Key.HighRefused).Sum(state => state.Value);
            lowLevel += exactlyThisMany * states.Where(state => !state.Key.LowRefused).Sum(state => state.Value);
            highServed += exactlyThisMany * highSoFar;
            lowServed += exactlyThisMany * lowSoFar;

            var next = new Dictionary<Shelves, double>();
            foreach (var (state, chance) in states)
            {
                var highComes = chance * high / total;
                var afterHigh = state.AfterHigh(mechanism);
                highSoFar += highComes * (state.Doses - afterHigh.Doses);
                next[afterHigh] = next.GetValueOrDefault(afterHigh) + highComes;

                var lowComes = chance * low / total;
                var afterLow = state.AfterLow();
                lowSoFar += lowComes * (state.Doses - afterLow.Doses);
                next[afterLow] = next.GetValueOrDefault(afterLow) + lowComes;
            }

            states = next;
            exactlyThisMany *= total / (arrivals + 1);
        }

        return (highLevel, lowLevel, highServed, lowServed);
    }

    private readonly record struct Shelves(int Reserved, int Open, bool HighRefused = false, bool LowRefused = false)
    {
        public int Doses => Reserved + Open;

        public Shelves AfterHigh(Mechanism mechanism)
        {
            var triesOpen =
                mechanism == Mechanism.TheftNesting || (mechanism == Mechanism.StandardNesting && Reserved == 0);
            if (triesOpen && Open > 0)
            {
                return this with { Open = Open - 1 };
            }

            return Reserved > 0 ? this with { Reserved = Reserved - 1 } : this with { HighRefused = true };
        }

        public Shelves AfterLow() => Open > 0 ? this with { Open = Open - 1 } : this with { LowRefused = true };
    }
}
