namespace VaxPlan.Models.Live.Forecasting;

/// <summary>
/// Forecasts each group's first doses by a damped trend in logs, which the groups share. The README has the method and
/// its accuracy. The work is in step with groups times periods, and the order of the groups changes no bit.
/// </summary>
internal static class DemandForecast
{
    // The share of people who are guessed to come in a week, where neither counts nor the study say anything.
    private const double WeeklyShareOfPeople = 0.02;

    public static IReadOnlyList<GroupForecast> Of(IReadOnlyList<DemandHistory> groups, PeriodLength period) =>
        Of(groups, period, ForecastConstants.Fitted);

    public static IReadOnlyList<GroupForecast> Of(
        IReadOnlyList<DemandHistory> groups,
        PeriodLength period,
        ForecastConstants weekly
    )
    {
        var steps = Steps.Of(period);
        var constants = weekly.ForStepsOf(steps.Weeks);
        DemandFilter[] filters = [.. groups.Select(group => new DemandFilter(group, steps, constants))];
        Observation[][] seen = [.. groups.Select(Observation.AllOf)];
        var weekdays = period == PeriodLength.Day ? Array.ConvertAll(seen, days => new Weekdays(days)) : null;
        var peers = Follow(filters, weekdays is null ? seen : Array.ConvertAll(weekdays, each => each.Weeks));

        var usual = Peers.Median(filters.Select(filter => filter.Doses));
        var perHead = Peers.Median(filters.Select(filter => filter.PerHead));
        double LikePeers(DemandHistory group, DemandFilter filter) =>
            group.People is { } known && !double.IsNaN(perHead) ? known * perHead
            : !double.IsNaN(filter.Doses) ? double.NaN
            : (group.People * WeeklyShareOfPeople * steps.Weeks) ?? usual;
        GroupForecast Forecast(DemandHistory group, int index) =>
            new(filters[index].Path(peers, LikePeers(group, filters[index])), weekdays?[index], Unserved(group));
        return [.. groups.Select(Forecast)];
    }

    // Those with a count go first in each step, since the others move as they did.
    private static Peers Follow(DemandFilter[] filters, Observation[][] seen)
    {
        var peers = Peers.None;
        var surprises = new double[filters.Length];
        List<int> unseen = [];
        for (var step = 0; step < (seen.FirstOrDefault()?.Length ?? 0); step++)
        {
            unseen.Clear();
            for (var group = 0; group < filters.Length; group++)
            {
                var isBelieved = filters[group].Believes(seen[group][step]);
                surprises[group] = isBelieved ? filters[group].Observe(seen[group][step].Doses, peers) : double.NaN;
                if (!isBelieved)
                {
                    unseen.Add(group);
                }
            }

            var surprise = unseen.Count > 0 ? Peers.Shared(surprises) : double.NaN;
            foreach (var group in unseen)
            {
                filters[group].Carry(seen[group][step], peers, surprise);
            }

            // While all run out, counts only echo shipments, so one that was once thought small would stay so.
            var keen = unseen.Count > 0 ? Peers.UpperQuartile(filters.Select(filter => filter.PerHead)) : double.NaN;
            foreach (var group in unseen.Where(group => seen[group][step].IsFloor))
            {
                filters[group].RaiseTowards(keen, seen[group][step].Doses);
            }

            peers = Peers.Of(filters);
        }

        return peers;
    }

    private static double Unserved(DemandHistory group) =>
        group.People is { } people
            ? Math.Max(0, people - group.Served.Where(double.IsFinite).Sum())
            : double.PositiveInfinity;
}
