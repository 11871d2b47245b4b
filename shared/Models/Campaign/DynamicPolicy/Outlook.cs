namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>All that the dynamic policy knows before the campaign starts. Periods are counted from 0.</summary>
internal sealed class Outlook
{
    /// <summary><paramref name="known"/> has a value for each input, which is NaN for an uncertain one.</summary>
    public Outlook(CampaignInputs inputs, IReadOnlyList<double> planned, Beliefs beliefs, double[] known)
    {
        Belief Of(Input input) => beliefs.IsUncertain(input) ? beliefs[input] : Belief.Certain(known[input.Index]);

        Planned = [.. planned];
        DeliveredShare = Of(inputs.DeliveredShare);
        Expected = Schedule.Delivered(planned, DeliveredShare.Mean);
        ReturnShare = Of(inputs.ReturnShare);
        Dispersion = Schedule.Dispersion(Of(inputs.GroupSize).Mean);
        var release = Of(inputs.ReleasePeriod);
        Release = double.IsNaN(release.Median) ? Periods : (int)release.Median - 1;
        IsReleasedFromStart = release.Highest == 1;

        var ceiling = double.PositiveInfinity;
        Tiers = new TierOutlook[inputs.Tiers.Count];
        foreach (var (position, tier) in inputs.Tiers.Index())
        {
            // Mean weights can rise where the possible draws do not.
            ceiling = Math.Min(ceiling, Of(tier.Weight).Mean);
            Tiers[position] = new(Of(tier.People), Of(tier.Uptake), Of(tier.Pace), Of(tier.Opens), Periods)
            {
                Weight = ceiling,
            };
        }

        DependsOnStockAlone =
            Array.TrueForAll(Tiers, tier => tier.IsCertain)
            && DeliveredShare.IsCertain
            && release.IsCertain
            && ReturnShare.Highest == 0
            && Dispersion == 1;
    }

    public TierOutlook[] Tiers { get; }

    public double[] Planned { get; }

    public int Periods => Planned.Length;

    public Belief DeliveredShare { get; }

    /// <summary>The deliveries at the mean of <see cref="DeliveredShare"/>.</summary>
    public long[] Expected { get; }

    public Belief ReturnShare { get; }

    /// <inheritdoc cref="Schedule.Dispersion"/>
    public double Dispersion { get; }

    /// <summary>When first come, first served is expected to start. It may lie past the end.</summary>
    public int Release { get; }

    public bool IsReleasedFromStart { get; }

    /// <summary>Whether people come alone, never return, and leave nothing to be learnt.</summary>
    public bool DependsOnStockAlone { get; }
}

/// <summary>What is expected of one tier before any of it has come.</summary>
internal sealed class TierOutlook
{
    public TierOutlook(Belief people, Belief uptake, Belief pace, Belief opens, int periods)
    {
        var shares = Schedule.Due(1, pace.IsCertain ? pace.Mean : Math.Exp(pace.LogMean), periods);
        Due = Array.ConvertAll(shares, share => share * people.Mean * uptake.Mean);
        Opens = (int)opens.Median - 1;
        LatestOpening = (int)opens.Highest - 1;
        Centre = shares.Select((share, period) => share * period).Sum();
        TrendVariance = pace.LogVariance;

        // A different pace moves people between periods, which to second order changes the level at the centre too.
        var spread = shares.Select((share, period) => share * Math.Pow(period - Centre, 2)).Sum();
        var ofPace = Math.Min(1, Math.Pow(spread * TrendVariance, 2));
        LevelVariance = ((1 + people.RelativeVariance) * (1 + uptake.RelativeVariance)) - 1 + ofPace;
        IsCertain = people.IsCertain && uptake.IsCertain && pace.IsCertain && opens.IsCertain;
    }

    public required double Weight { get; init; }

    /// <summary>Expected people by the period in which they are due, whether or not the tier is open by then.</summary>
    public double[] Due { get; }

    public int Opens { get; }

    public int LatestOpening { get; }

    /// <summary>The mean period of <see cref="Due"/>, about which a change of pace turns it.</summary>
    public double Centre { get; }

    /// <summary>The relative variance of the demand.</summary>
    public double LevelVariance { get; }

    /// <summary>The variance of the logarithm of the pace.</summary>
    public double TrendVariance { get; }

    public bool IsCertain { get; }
}
