namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>A forecast of everyone whose weight is <see cref="Weight"/> or more.</summary>
internal sealed class Demand(double weight, int periods)
{
    public double Weight => weight;

    /// <summary>Expected people in the period that is starting, returners included.</summary>
    public double Now { get; set; }

    /// <summary>Its variance from chance.</summary>
    public double NoiseNow { get; set; }

    /// <summary>Its variance from what is not yet known.</summary>
    public double DoubtNow { get; set; }

    /// <summary>For each later period, the expected people after this one and up to that one's end.</summary>
    public double[] Later { get; } = new double[periods];

    /// <summary>The variance of each of those from what is not yet known.</summary>
    public double[] DoubtLater { get; } = new double[periods];

    /// <summary>The most by which <see cref="Later"/> outruns deliveries: the kept doses they could use.</summary>
    public double Room { get; set; }

    public double RoomVariance { get; set; }

    /// <summary>The most people who can still come. Infinite unless each of its tiers has a ceiling.</summary>
    public double Most { get; set; }

    public void Clear(int now)
    {
        Most = 0;
        Now = 0;
        NoiseNow = 0;
        DoubtNow = 0;
        Later.AsSpan(now).Clear();
        DoubtLater.AsSpan(now).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Include(Demand higher, int now)
    {
        Most += higher.Most;
        Now += higher.Now;
        NoiseNow += higher.NoiseNow;
        DoubtNow += higher.DoubtNow;
        for (var period = now + 1; period < Later.Length; period++)
        {
            Later[period] += higher.Later[period];
            DoubtLater[period] += higher.DoubtLater[period];
        }
    }
}
