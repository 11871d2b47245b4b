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
        var states = new Dictionary<(int Reserved, int Open, bool HighRefused, bool LowRefused), double>
        {
            [(reserve, doses - reserve, false, false)] = 1,
        };
        double highLevel = 0,
            lowLevel = 0,
            highServed = 0,
            lowServed = 0,
            highSoFar = 0,
            lowSoFar = 0;
        var exactlyThisMany = Math.Exp(-total);
        for (
            var arrivals = 0;
            arrivals < total + (12 * Math.Sqrt(total)) + 20 && exactlyThisMany > 0;
            exactlyThisMany *= total / ++arrivals
        )
        {
            highLevel += exactlyThisMany * states.Where(state => !state.Key.HighRefused).Sum(state => state.Value);
            lowLevel += exactlyThisMany * states.Where(state => !state.Key.LowRefused).Sum(state => state.Value);
            highServed += exactlyThisMany * highSoFar;
            lowServed += exactlyThisMany * lowSoFar;

            var next = new Dictionary<(int Reserved, int Open, bool HighRefused, bool LowRefused), double>();
            foreach (var (state, chance) in states)
            {
                var takesOpen =
                    state.Open > 0
                    && (
                        mechanism == Mechanism.TheftNesting
                        || (mechanism == Mechanism.StandardNesting && state.Reserved == 0)
                    );
                var afterHigh =
                    takesOpen ? state with { Open = state.Open - 1 }
                    : state.Reserved > 0 ? state with { Reserved = state.Reserved - 1 }
                    : state with { HighRefused = true };
                var afterLow = state.Open > 0 ? state with { Open = state.Open - 1 } : state with { LowRefused = true };
                highSoFar += takesOpen || state.Reserved > 0 ? chance * high / total : 0;
                lowSoFar += state.Open > 0 ? chance * low / total : 0;
                next[afterHigh] = next.GetValueOrDefault(afterHigh) + (chance * high / total);
                next[afterLow] = next.GetValueOrDefault(afterLow) + (chance * low / total);
            }

            states = next;
        }

        return (highLevel, lowLevel, highServed, lowServed);
    }
}
