namespace VaxPlan.Models.Live.Forecasting;

/// <summary>What one period or step shows of a group's new demand.</summary>
/// <param name="Doses">NaN if its count is not in.</param>
/// <param name="IsFloor">Whether more may have been wanted.</param>
internal readonly record struct Observation(double Doses, bool IsFloor)
{
    public static Observation Missing => new(double.NaN, IsFloor: false);

    public bool IsMissing => double.IsNaN(Doses);

    public bool IsExact => !IsMissing && !IsFloor;

    /// <summary>One for each period. Those turned away count as demand, but not again when they come back.</summary>
    public static Observation[] AllOf(DemandHistory history)
    {
        var observations = new Observation[history.Served.Count];
        for (var period = 0; period < observations.Length; period++)
        {
            var came = Came(history, period);
            var isFloor = TurnedAway(history, period) == 0 && history.Limited?[period] == true;
            observations[period] = double.IsNaN(came)
                ? Missing
                : new(Math.Max(0, came - Returning(history, period)), isFloor);
        }

        return observations;
    }

    /// <summary>All who were served or turned away in a period.</summary>
    public static double Came(DemandHistory history, int period) =>
        history.Served[period] + TurnedAway(history, period);

    /// <summary>Those who come in a period because they were counted as turned away in the one before.</summary>
    public static double Returning(DemandHistory history, int period) =>
        period == 0 ? 0 : history.ReturnShare * TurnedAway(history, period - 1);

    private static double TurnedAway(DemandHistory history, int period) =>
        history.TurnedAway?[period] is { } people and > 0 ? people : 0;
}
