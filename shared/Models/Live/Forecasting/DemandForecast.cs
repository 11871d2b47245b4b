namespace VaxPlan.Models.Live.Forecasting;

/// <summary>Forecasts each group's first doses by a damped trend in logs, which the groups share.</summary>
internal static class DemandForecast
{
    private const double WeeklyStepSd = 0.33;
    private const double Unmet = 1.25;

    public static IReadOnlyList<GroupForecast> Of(IReadOnlyList<DemandHistory> groups, PeriodLength period)
    {
        double weeks = period switch
        {
            PeriodLength.Day => 1 / 7.0,
            PeriodLength.Week => 1,
            _ => 4.35,
        };
        double[][] wanted = [.. groups.Select(Wanted)];
        double[] growths = [.. wanted.Where(each => each.Length > 2).Select(Growth).Order()];
        double growth = growths.Length == 0 ? 0 : growths[growths.Length / 2];
        return
        [
            .. groups.Select(
                (group, index) =>
                    new GroupForecast(
                        wanted[index][^1],
                        growth,
                        WeeklyStepSd * Math.Sqrt(weeks),
                        Math.Max(
                            0,
                            (group.People ?? double.PositiveInfinity) - group.Served.Where(double.IsFinite).Sum()
                        )
                    )
            ),
        ];
    }

    private static double Growth(double[] wanted) => Math.Log((5 + wanted[^1]) / (5 + wanted[^3])) / 4;

    // The study's own figure, and then each period's demand.
    private static double[] Wanted(DemandHistory group)
    {
        List<double> wanted = [group.Expected ?? group.People / 50 ?? 0];
        for (int period = 0; period < group.Served.Count; period++)
        {
            double served = group.Served[period];
            double turnedAway = group.TurnedAway?[period] ?? double.NaN;
            wanted.Add(
                double.IsNaN(served) ? wanted[^1]
                : turnedAway > 0 ? served + turnedAway
                : group.Limited?[period] == true ? Math.Max(wanted[^1], served * Unmet)
                : served
            );
        }

        return [.. wanted];
    }
}
