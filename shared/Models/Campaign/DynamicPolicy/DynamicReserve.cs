using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// The dynamic policy: a protection level for each tier at the start of each period. It is told only its outlook and
/// what a planner would see, and follows one run at a time.
/// </summary>
internal sealed class DynamicReserve
{
    private readonly Outlook outlook;
    private readonly Forecast forecast;
    private readonly ForecastLevels rule;
    private readonly ExactLevels? exact;
    private readonly long[] firstLevels;
    private readonly long[] levels;
    private int period;

    public DynamicReserve(Outlook outlook)
    {
        this.outlook = outlook;
        forecast = new(outlook);
        rule = new(outlook, forecast);
        exact = ExactLevels.For(outlook);
        levels = new long[outlook.Tiers.Length];
        firstLevels = new long[levels.Length];
        if (exact is not null)
        {
            exact.At(0, outlook.Expected[0]).CopyTo(firstLevels);
        }
        else if (!outlook.IsReleasedFromStart)
        {
            forecast.Update(outlook.Expected[0]);
            rule.Set(outlook.Expected[0], firstLevels);
        }

        var mostStock = outlook.FirstDosesAt(outlook.DeliveredShare.Highest)[0];
        FirstHeldBack = Array.ConvertAll(firstLevels, level => Math.Min(level, mostStock));
    }

    /// <summary>Set before anything has been seen, the first delivery included.</summary>
    public ReadOnlySpan<long> FirstLevels => firstLevels;

    /// <summary>The same, but no more than the room for first doses can be.</summary>
    public long[] FirstHeldBack { get; }

    /// <summary>About what making it took, in the unit of <see cref="WorkCounter"/>.</summary>
    public double WorkToPrepare => exact?.WorkToPrepare ?? 0;

    public void Restart()
    {
        period = 0;
        forecast.Restart();
    }

    /// <summary>What setting the levels of a period counts as.</summary>
    public long WorkOf(int starting) =>
        exact is null && starting > 0
            ? levels.Length * WorkCounter.OfLevel(outlook.Periods - starting, outlook.IsSteady)
            : 0;

    /// <param name="last">What was seen of each tier in the period that has ended.</param>
    /// <param name="delivery">What has arrived of <see cref="Outlook.Planned"/> since it was last told.</param>
    /// <param name="stock">The room for first doses.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> NextLevels(ReadOnlySpan<TierPeriod> last, long delivery, long stock)
    {
        period++;
        if (exact is not null)
        {
            return exact.At(period, stock);
        }

        forecast.Advance(last, delivery);
        forecast.Update(stock);
        rule.Set(stock, levels);
        return levels;
    }
}
