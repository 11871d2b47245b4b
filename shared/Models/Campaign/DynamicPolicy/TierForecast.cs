namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// Learns a tier's demand and pace from its arrivals. Those due in period t are taken to be the outlook's figure times
/// exp(level + trend·(t − centre)). Each count updates the two as in a dynamic generalised linear model (West, Harrison
/// and Migon 1985), which with a known pace is the usual update of a gamma prior by a Poisson count. Noise in
/// demand adds to the level's variance in every period, so that old counts fade.
/// </summary>
internal sealed class TierForecast(TierOutlook outlook, double dispersion)
{
    // However wild the first counts, no forecast leaves the outlook by more than e to this power.
    private const double LargestExponent = 30;

    private double level;
    private double trend;
    private double levelVariance;
    private double covariance;
    private double trendVariance;

    // Everyone due before this period has come.
    private int counted;

    /// <inheritdoc cref="TierStart.PeopleLeft"/>
    public double PeopleLeft { get; private set; }

    /// <inheritdoc cref="TierOutlook.StepVariance"/>
    public double StepVariance => outlook.StepVariance;

    public void Restart()
    {
        level = 0;
        trend = 0;
        levelVariance = outlook.LevelVariance;
        covariance = 0;
        trendVariance = outlook.TrendVariance;
        counted = 0;
        PeopleLeft = outlook.PeopleLeft;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(int period, long newcomers)
    {
        var mayStillBeClosed = counted == 0 && newcomers == 0 && period < outlook.LatestOpening;
        if (!mayStillBeClosed)
        {
            if (!outlook.IsCertain)
            {
                Learn(period, newcomers);
            }

            counted = period + 1;
        }

        PeopleLeft = Math.Max(0, PeopleLeft - newcomers);
        levelVariance += outlook.StepVariance;
    }

    /// <summary>Forecasts the rest of the campaign.</summary>
    /// <param name="now">The period that is starting.</param>
    /// <param name="arriving">Receives the expected newcomers of each period from then on.</param>
    /// <param name="offsets">Receives the sum, over them, of the period in which each is due less the centre.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(int now, Span<double> arriving, Span<double> offsets)
    {
        arriving[now..].Clear();
        offsets[now..].Clear();
        var opens = counted > 0 ? now : Math.Max(now, outlook.Opens);
        if (opens >= arriving.Length)
        {
            return;
        }

        var factor = Factor(counted);
        var growth = trend == 0 ? 1 : Math.Pow(Factor(arriving.Length) / factor, 1.0 / (arriving.Length - counted));
        var left = PeopleLeft;
        for (var period = counted; period < arriving.Length; period++)
        {
            var people = outlook.Due[period] * factor;
            people = people < left ? people : left;
            left -= people;
            arriving[Math.Max(period, opens)] += people;
            offsets[Math.Max(period, opens)] += people * (period - outlook.Centre);
            factor *= growth;
        }
    }

    /// <summary>The variance, from what is not yet known, of a sum of what <see cref="Predict"/> gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Doubt(double people, double offsets)
    {
        var variance =
            (people * ((people * levelVariance) + (2 * offsets * covariance))) + (offsets * offsets * trendVariance);
        return variance > 0 ? variance : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Factor(int period) =>
        Math.Exp(Math.Clamp(level + (trend * (period - outlook.Centre)), -LargestExponent, LargestExponent));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(int period, long newcomers)
    {
        var expected = 0.0;
        var offsets = 0.0;
        var squares = 0.0;
        for (var due = counted; due <= period; due++)
        {
            var people = outlook.Due[due] * Factor(due);
            expected += people;
            offsets += people * (due - outlook.Centre);
            squares += people * (due - outlook.Centre) * (due - outlook.Centre);
        }

        var offset = offsets / expected;
        var withLevel = levelVariance + (offset * covariance);
        var withTrend = covariance + (offset * trendVariance);
        var variance = withLevel + (offset * withTrend);
        if (!(variance > 0))
        {
            return;
        }

        // Those who waited for the tier to open were due over many periods, so the trend bends their sum a little.
        var bend = ((squares / expected) - (offset * offset)) * trendVariance;
        var noise = dispersion + (expected * bend * bend);
        var evidence = variance * newcomers / noise;
        var shift = Math.Log((1 + evidence) / (1 + (variance * expected / noise))) / variance;
        var shrink = evidence / (1 + evidence) / variance;
        level += withLevel * shift;
        trend += withTrend * shift;
        levelVariance -= withLevel * withLevel * shrink;
        covariance -= withLevel * withTrend * shrink;
        trendVariance -= withTrend * withTrend * shrink;
    }
}
