using VaxPlan.Models.Shipments.Splitting;

namespace VaxPlan.Models.Shipments;

/// <summary>What to ship now, and the figures that explain it.</summary>
internal sealed class ShipmentPlan
{
    public ShipmentPlan(IReadOnlyList<Region> regions, PlanSettings settings, IReadOnlyList<double> deliveries)
    {
        (Regions, Settings, Deliveries) = (regions, settings, deliveries);
        Arrivals = PlanSettings.Arrivals(deliveries, settings.DeliveredShare, settings.Delay);
        AtCentre = settings.CentralStock + Arrivals[0];
        Split split = new(regions, settings, AtCentre, Arrivals);
        (Doses, Free) = split.Solve();
        LackedLater = split.LackedLater(Doses);
        PerHead = split.PerHead(Free);
        if (HasForecast)
        {
            ExpectedUse = UseOf(Doses);
            Gain = ExpectedUse - UseOf(PerHead);
        }
    }

    public IReadOnlyList<Region> Regions { get; }

    public PlanSettings Settings { get; }

    /// <summary>As the study lists them.</summary>
    public IReadOnlyList<double> Deliveries { get; }

    /// <summary>As the plan counts on them.</summary>
    public double[] Arrivals { get; }

    /// <summary>Before shipping, with this period's delivery.</summary>
    public double AtCentre { get; }

    /// <summary>For each region.</summary>
    public double[] Doses { get; }

    public double Shipped => Doses.Sum();

    public double Kept => AtCentre - Shipped;

    /// <summary>The whole packs, in doses, that later second doses do not need.</summary>
    public double Free { get; }

    /// <inheritdoc cref="Split.LackedLater"/>
    public double LackedLater { get; }

    /// <summary>What each region would get of <see cref="Free"/> per head.</summary>
    public double[] PerHead { get; }

    public bool HasForecast => Regions[0].Forecast is not null;

    /// <summary>Doses given up to the end of the period of arrival.</summary>
    public double ExpectedUse { get; } = double.NaN;

    /// <summary>How many more that is than with <see cref="PerHead"/>.</summary>
    public double Gain { get; } = double.NaN;

    public double Stock => Settings.CentralStock + Regions.Sum(region => region.Stock);

    /// <summary>Second doses in all regions, now and in each coming period.</summary>
    public double[] FallingDue =>
        [.. Enumerable.Range(0, Settings.Course.Gap).Select(ahead => Regions.Sum(region => region.FallingDue[ahead]))];

    /// <summary>For the country as one stock.</summary>
    public double RoomForFirstDoses =>
        Settings.Course.Room(Stock + Regions.Sum(region => region.Record.InTransit), Arrivals, FallingDue);

    private double UseOf(double[] doses) =>
        Settings.Course.Usable(Regions.Zip(doses, (region, shipped) => region.ExpectedUse(shipped)).Sum());
}
