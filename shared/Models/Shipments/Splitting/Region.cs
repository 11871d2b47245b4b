using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Shipments.Splitting;

/// <summary>
/// What one region can do with a shipment, up to the end of the period in which that arrives. Amounts are doses in
/// store, wastage included. The README beside this has the formulas.
/// </summary>
internal sealed class Region
{
    /// <summary>A dose that is less likely than this to be used in its period stays at the centre.</summary>
    public const double LeastChance = 0.02;

    // Beyond this a pack is sure to be used, and what differences remain are those of rounding.
    private const double Sure = 1 - 1e-6;

    // One that left doses unused is guaranteed no more than it might use in so many periods. One that has yet to
    // start has longer, since the centre may be empty by the time it does.
    private const int PeriodsGuaranteed = 2;
    private const int PeriodsGuaranteedToStart = 4;

    private readonly DoseCourse course;
    private readonly int lead;
    private readonly double[] dueBy;
    private readonly Demand? before;
    private readonly Demand? onArrival;
    private readonly Demand? inAll;

    /// <param name="forecast">Null before any counts.</param>
    public Region(RegionRecord record, GroupForecast? forecast, bool ranOut, PlanSettings settings)
    {
        (Record, Forecast, course, lead) = (record, forecast, settings.Course, settings.Lead);
        RanOut = ranOut;
        Stock = record.Stock(course);
        FallingDue = record.Account.FallingDue(course);
        dueBy = new double[lead + course.Gap + 1];
        var due = 0.0;
        for (var period = 0; period < dueBy.Length; period++)
        {
            due += FallingDue.ElementAtOrDefault(period);
            dueBy[period] = course.Issued(due);
        }

        var roomInAll = Math.Max(0, (record.Capacity * (lead + 1)) - Due);
        MostFirstDoses = Math.Min(roomInAll, course.Issued(record.PeopleLeft));
        MostGuaranteed = Due + MostFirstDoses;
        MostWanted = MostGuaranteed - Position;
        if (forecast is null)
        {
            return;
        }

        inAll = new(forecast.Over(lead + 1), course, roomInAll);
        if (lead > 0)
        {
            before = new(forecast.Over(lead), course, Math.Max(0, (record.Capacity * lead) - DueBefore));
            onArrival = new(forecast.In(lead), course, Math.Max(0, record.Capacity - DueOnArrival));
        }

        MostFirstDoses = inAll.Quantile(1 - LeastChance);
        MostWanted = WantedAt(1 - LeastChance);
        if (!ranOut)
        {
            var periods = record.Account.First.Sum() > 0 ? PeriodsGuaranteed : PeriodsGuaranteedToStart;
            var inAWhile = course.Issued(forecast.Over(lead + periods).Quantile(1 - LeastChance));
            MostGuaranteed = Math.Min(MostGuaranteed, Due + inAWhile);
        }
    }

    public RegionRecord Record { get; }

    public GroupForecast? Forecast { get; }

    /// <summary>Whether supply limited its first doses in the last period.</summary>
    public bool RanOut { get; }

    public string Name => Record.Account.Name;

    /// <summary>What a share per head goes by.</summary>
    public required double Heads { get; init; }

    public double Stock { get; }

    /// <summary>Stock on hand and in transit.</summary>
    public double Position => Stock + Record.InTransit;

    /// <inheritdoc cref="Account.FallingDue"/>
    public double[] FallingDue { get; }

    /// <summary>Second doses up to the end of the period of arrival.</summary>
    public double Due => dueBy[lead];

    /// <summary>Those that it lacks before any shipment can arrive.</summary>
    public double LateAnyway => Math.Max(0, DueBefore - Position);

    /// <summary>The most first doses that it is at all likely to give by then.</summary>
    public double MostFirstDoses { get; }

    /// <summary>The position beyond which its guarantee does not go, since it would not use the doses.</summary>
    public double MostGuaranteed { get; }

    /// <summary>The shipment whose last dose is only just likely enough to be used.</summary>
    public double MostWanted { get; }

    /// <summary>The shipment that covers its second doses even if it goes on giving first ones until then.</summary>
    public double NeededIfItGoesOn
    {
        get
        {
            var started = Math.Min(Math.Max(0, Position - DueBefore), before?.Quantile(1 - LeastChance) ?? 0);
            return Due > 0 || course.Gap <= lead ? Due + SecondDosesOf(started, lead) + started - Position : 0;
        }
    }

    private double DueBefore => lead == 0 ? 0 : dueBy[lead - 1];

    private double DueOnArrival => Due - DueBefore;

    /// <summary>The shipment that it needs if its demand is at this quantile.</summary>
    public double WantedAt(double probability)
    {
        var inTotal = Due + inAll!.Quantile(probability) - Position;

        // Those who come before the shipment does and find nothing are not waiting for it.
        return Math.Min(inTotal, LateAnyway + DueOnArrival + (onArrival?.Quantile(probability) ?? inTotal + Position));
    }

    /// <summary>The share of a further pack that is expected to be used. Packs that are sure go by cover.</summary>
    public double WorthOf(double pack, double shipped)
    {
        var forFirstDoses = Position + shipped - Due;
        var used = Math.Min(
            inAll!.ShareUsed(forFirstDoses, pack),
            onArrival?.ShareUsed(shipped - LateAnyway - DueOnArrival, pack) ?? 1
        );
        return used < Sure ? used : 1 + (1 / (1 + (Math.Max(0, forFirstDoses + (pack / 2)) / (1 + MostFirstDoses))));
    }

    /// <summary>First and second doses together.</summary>
    public double ExpectedUse(double shipped)
    {
        var held = Math.Min(Position + shipped, Record.Capacity * (lead + 1));
        if (held <= Due)
        {
            return held;
        }

        var inTwoParts = before?.Used(Math.Max(0, Position - DueBefore)) + onArrival?.Used(held - Due);
        return Due + Math.Min(inAll!.Used(held - Due), inTwoParts ?? held);
    }

    /// <summary>The first doses that it may give with a shipment, if many come.</summary>
    public double FirstDosesWith(double shipped) => Math.Clamp(Position + shipped - Due, 0, MostFirstDoses);

    /// <summary>What it will need from later shipments for its second doses up to a period.</summary>
    public double NeededLater(double shipped, int period)
    {
        var started = FirstDosesWith(shipped);
        return dueBy[period] + started + SecondDosesOf(started, period) - Position - shipped;
    }

    // Those due by a period, of first doses that are given as soon as people may come for them.
    private double SecondDosesOf(double started, int period)
    {
        var periodsOfFirstDoses = course.HasSecondDose ? Math.Max(0, period - course.Gap + 1) : 0;
        var soFar = periodsOfFirstDoses == 0 ? 0 : MostFirstDoses * periodsOfFirstDoses / (lead + 1);
        return course.Uptake * Math.Min(started, soFar);
    }

    /// <summary>A forecast in doses issued, cut off at what there is the capacity to give.</summary>
    private sealed class Demand(DemandDistribution people, DoseCourse course, double most)
    {
        public double Quantile(double probability) => Math.Min(most, course.Issued(people.Quantile(probability)));

        // Below 0 the doses are for second doses, which are all used.
        public double Used(double doses) =>
            doses <= 0 ? doses : course.Issued(people.ExpectedUse(course.Usable(Math.Min(doses, most))));

        public double ShareUsed(double held, double pack) => (Used(held + pack) - Used(held)) / pack;
    }
}
