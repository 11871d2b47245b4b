using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Live.Replays;

/// <summary>What came to one group in each past period, as is known today.</summary>
internal sealed class Outcomes(DemandHistory history, Observation[] seen)
{
    public static Outcomes Of(Account account, DemandHistory history)
    {
        // A count that was scaled up to a whole period is itself a forecast.
        Observation IfWhole(Observation seen, int period) =>
            account.Counted[period] == account.First[period] ? seen : Observation.Missing;
        return new(history, [.. Observation.AllOf(history).Select(IfWhole)]);
    }

    /// <summary>In some periods together, with nobody counted twice. Null unless each has its count.</summary>
    public (double? Came, bool Limited) Over(int from, int periods)
    {
        var window = seen[from..Math.Min(seen.Length, from + periods)];
        if (window.Length < periods || Array.Exists(window, each => each.IsMissing))
        {
            return (null, false);
        }

        var came = Observation.Came(history, from) + window.Skip(1).Sum(each => each.Doses);
        return (Math.Round(came), Array.Exists(window, each => each.IsFloor));
    }
}
