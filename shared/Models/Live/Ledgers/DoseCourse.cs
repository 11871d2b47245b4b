namespace VaxPlan.Models.Live.Ledgers;

/// <summary>What it takes to vaccinate one person, and so how many can be started without a late second dose.</summary>
/// <param name="Gap">Periods from a first dose to its second. 0 for one dose each.</param>
/// <param name="Uptake">The share who come back.</param>
/// <param name="Wastage">The share of the doses issued that reach nobody.</param>
internal readonly record struct DoseCourse(int Gap, double Uptake = 1, double Wastage = 0)
{
    // Products such as 1,000 × 0.95 land a rounding error to either side of a whole dose.
    private const double Slack = 1e-6;

    public bool HasSecondDose => Gap > 0;

    public static double RoundedDown(double doses) => Math.Floor(doses + Slack);

    /// <summary>Adding 0 turns −0 into 0.</summary>
    public static double RoundedUp(double doses) => Math.Ceiling(doses - Slack) + 0;

    /// <summary>The doses that leave the store so that so many are given.</summary>
    public double Issued(double given) => given / (1 - Wastage);

    /// <summary>The doses that can be given from so many in store.</summary>
    public double Usable(double stock) => stock * (1 - Wastage);

    /// <summary>
    /// The most first doses that can be given now with no second dose late, their own included: the set-aside rule of
    /// Shumsky and others (2021). With supply S and second doses due D, both summed up to each period, it is the least
    /// of S − D before the gap has passed, and of (S − D) / (1 + uptake) once it has.
    /// <para>
    /// With a gap of 3, S = 6,500, 8,000, 10,500 and 14,500, and D = 1,000, 3,000, 6,000 and 6,000, that is the least
    /// of 5,500, 5,000, 4,500 and 8,500 / 2.
    /// </para>
    /// </summary>
    /// <param name="stock">Before this period's delivery.</param>
    /// <param name="deliveries">Those that can be counted on, from this period on. Nothing arrives after them.</param>
    /// <param name="fallingDue">Second doses in this period, overdue ones included, and in each that follows.</param>
    public double Room(double stock, ReadOnlySpan<double> deliveries, ReadOnlySpan<double> fallingDue)
    {
        var spare = Usable(stock);
        var room = double.PositiveInfinity;
        for (var period = 0; period <= Gap; period++)
        {
            spare += period < deliveries.Length ? Usable(deliveries[period]) : 0;
            spare -= period < fallingDue.Length ? fallingDue[period] : 0;
            var dosesEach = HasSecondDose && period == Gap ? 1 + Uptake : 1;
            room = Math.Min(room, spare / dosesEach);
        }

        return Math.Max(0, RoundedDown(room));
    }
}
