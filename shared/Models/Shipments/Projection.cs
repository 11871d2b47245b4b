using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Shipments.Splitting;
using static VaxPlan.Models.Shipments.ShipmentsInputs;

namespace VaxPlan.Models.Shipments;

/// <summary>
/// Follows a plan through the listed deliveries in one scenario, and on until the last second dose is due. Later
/// shipments go just where they are needed, so what the centre holds acts as a pool that every region can draw on once
/// the lead time has passed. Amounts are doses that can be given, with wastage taken off.
/// </summary>
internal sealed class Projection
{
    private const int Halvings = 40;

    // What is left of a sum that should be 0.
    private const double Slack = 1e-6;

    private readonly DoseCourse course;
    private readonly int lead;
    private readonly Site[] sites;
    private double pool;

    /// <param name="demand">For each region, the middle of its forecast in each listed period.</param>
    /// <param name="valueOf">The scenario, draws included.</param>
    public Projection(ShipmentPlan plan, double[][] demand, Func<Input, double> valueOf, CancellationToken cancellation)
    {
        var gap = double.IsNaN(valueOf(Course.SecondDoseAfter)) ? 0 : (int)valueOf(Course.SecondDoseAfter);
        course = new(gap, valueOf(Course.SecondDoseUptake), valueOf(Course.WastageRate));
        lead = (int)valueOf(LeadPeriods);
        var listed = demand[0].Length;

        // A centre that turns out to hold less than the plan thought cuts every shipment alike.
        var atCentre = DoseCourse.RoundedDown(valueOf(CentralStock)) + plan.Arrivals[0];
        var sent = plan.Shipped > atCentre ? atCentre / plan.Shipped : 1;
        sites = [.. plan.Regions.Zip(plan.Doses, (region, doses) => new Site(region, sent * doses, course, listed))];
        var arrivals = PlanSettings.Arrivals(plan.Deliveries, valueOf(DeliveredShare), (int)valueOf(DeliveryDelay));
        var real = IntoPool(Math.Max(0, atCentre - plan.Shipped), arrivals);
        var expected = IntoPool(plan.Kept, plan.Arrivals);
        var ratio = valueOf(DemandRatio);
        for (var period = 0; period < listed + gap; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            pool += real.ElementAtOrDefault(period);
            GiveSecondDoses(period);
            if (period < listed)
            {
                foreach (var (index, site) in sites.Index())
                {
                    site.Coming = Math.Min(ratio * demand[index][period], site.PeopleLeft);
                }

                // By the second period it is plain whether deliveries are short or late.
                GiveFirstDoses(period, period == 0 ? expected : real);
            }
        }

        var onTheWay = real.Skip(listed + gap).Sum() + (lead >= listed + gap ? sites.Sum(site => site.Shipment) : 0);
        var owed = sites.Sum(site => site.Overdue);
        UnusedDoses = course.Issued(Cleaned(pool + onTheWay + sites.Sum(site => site.Stock) - owed));
    }

    public double FirstDoses { get; private set; }

    public double FillRate => Cleaned(Demand - FirstDoses) == 0 ? 1 : FirstDoses / Demand;

    public double LateSecondDoses { get; private set; }

    public double UnusedDoses { get; }

    private double Demand { get; set; }

    private static double Cleaned(double doses) => doses > Slack ? doses : 0;

    // The next shipment leaves in period 1, with what was kept.
    private double[] IntoPool(double kept, double[] arrivals)
    {
        var added = new double[lead + arrivals.Length + 1];
        arrivals.AsSpan(1).CopyTo(added.AsSpan(lead + 1));
        added[lead + 1] += kept;
        return Array.ConvertAll(added, course.Usable);
    }

    private void GiveSecondDoses(int period)
    {
        var lacking = 0.0;
        foreach (var site in sites)
        {
            site.Stock += period == lead ? site.Shipment : 0;
            site.Overdue += site.FallingDue[period];
            lacking += Math.Max(0, Math.Min(site.Overdue, site.Capacity) - site.Stock);
        }

        var covered = lacking > pool ? pool / lacking : 1;
        foreach (var site in sites)
        {
            var wanted = Math.Min(site.Overdue, site.Capacity);
            var given = wanted - ((1 - covered) * Math.Max(0, wanted - site.Stock));
            Take(site, given);
            site.Overdue -= given;
            site.CapacityLeft = site.Capacity - given;
            LateSecondDoses += Cleaned(Math.Min(site.Overdue, site.FallingDue[period]));
        }
    }

    // As many as leave every later second dose covered. Regions' own doses are used before the pool's.
    private void GiveFirstDoses(int period, double[] intoPool)
    {
        var inPool = new double[course.Gap + 1];
        for (var ahead = 0; ahead < inPool.Length; ahead++)
        {
            inPool[ahead] = ahead == 0 ? pool : inPool[ahead - 1] + intoPool.ElementAtOrDefault(period + ahead);
        }

        Array.ForEach(sites, site => site.LookAhead(period, lead));
        var (safe, tooFar) = IsCovered(Site.All, inPool) ? (Site.All, Site.All) : (0, Site.All);
        for (var step = 0; step < Halvings && safe < tooFar; step++)
        {
            var middle = (safe + tooFar) / 2;
            (safe, tooFar) = IsCovered(middle, inPool) ? (middle, tooFar) : (safe, middle);
        }

        foreach (var site in sites)
        {
            var started = site.Started(safe);
            Take(site, started);
            site.PeopleLeft -= site.Coming;
            site.FallingDue[period + course.Gap] += course.HasSecondDose ? course.Uptake * started : 0;
            FirstDoses += started;
            Demand += site.Coming;
        }
    }

    private bool IsCovered(double extent, double[] inPool)
    {
        Span<double> needed = stackalloc double[inPool.Length];
        foreach (var site in sites)
        {
            var started = site.Started(extent);
            for (var ahead = 0; ahead < needed.Length; ahead++)
            {
                needed[ahead] += Math.Max(0, (started * site.DosesEach(ahead)) - site.Spare[ahead]);
            }
        }

        for (var ahead = 0; ahead < needed.Length; ahead++)
        {
            if (needed[ahead] > inPool[ahead] + (Slack / 1000))
            {
                return false;
            }
        }

        return true;
    }

    private void Take(Site site, double doses)
    {
        pool = Math.Max(0, pool - Math.Max(0, doses - site.Stock));
        site.Stock = Math.Max(0, site.Stock - doses);
    }

    /// <summary>A region as the periods pass.</summary>
    private sealed class Site
    {
        /// <summary>The extent that starts all who come. Half of it starts all that its own stock can.</summary>
        public const double All = 2;

        private readonly DoseCourse course;
        private double wanted;
        private double unaided;

        public Site(Region region, double shipment, DoseCourse course, int listed)
        {
            this.course = course;
            Stock = course.Usable(region.Position);
            Shipment = course.Usable(shipment);
            Capacity = course.Usable(region.Record.Capacity);
            PeopleLeft = region.Record.PeopleLeft;
            FallingDue = new double[listed + course.Gap];
            region.Record.Account.FallingDue(course).CopyTo(FallingDue, 0);
            Spare = new double[course.Gap + 1];
        }

        public double Shipment { get; }

        public double Capacity { get; }

        public double[] FallingDue { get; }

        /// <summary>Its own doses less its second doses, up to this period and each within the gap.</summary>
        public double[] Spare { get; }

        public double Stock { get; set; }

        public double Overdue { get; set; }

        public double PeopleLeft { get; set; }

        public double CapacityLeft { get; set; }

        public double Coming { get; set; }

        public double DosesEach(int ahead) => course.HasSecondDose && ahead == course.Gap ? 1 + course.Uptake : 1;

        public void LookAhead(int period, int lead)
        {
            unaided = wanted = Math.Max(0, Math.Min(Coming, CapacityLeft));
            var spare = Stock;
            for (var ahead = 0; ahead < Spare.Length; ahead++)
            {
                spare += ahead > 0 && period + ahead == lead ? Shipment : 0;
                spare -= ahead == 0 ? 0 : FallingDue[period + ahead] + (ahead == 1 ? Overdue : 0);
                Spare[ahead] = spare;
                unaided = Math.Clamp(spare / DosesEach(ahead), 0, unaided);
            }
        }

        /// <summary>Never fewer than it can both start and finish with no help.</summary>
        public double Started(double extent)
        {
            var fromStock = Math.Min(wanted, Stock);
            return extent <= 1
                ? Math.Max(unaided, extent * fromStock)
                : fromStock + ((extent - 1) * (wanted - fromStock));
        }
    }
}
