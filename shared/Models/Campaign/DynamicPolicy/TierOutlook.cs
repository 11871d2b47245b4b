namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>What is expected of one tier at the start: its forecast, or else the study's figures.</summary>
internal sealed class TierOutlook
{
    public TierOutlook(TierInputs tier, Func<Input, Belief> beliefOf, Start start)
    {
        var (people, uptake) = (beliefOf(tier.People), beliefOf(tier.Uptake));
        var (pace, opens) = (beliefOf(tier.Pace), beliefOf(tier.Opens));
        var position = tier.Member.Position;
        var own = start.Tiers[position];
        var shares = Schedule.Due(
            1,
            pace.IsCertain ? pace.Mean : Math.Exp(pace.LogMean),
            start.PastPeriods + start.Periods
        );
        Due = start.StillDue(position, Array.ConvertAll(shares, share => share * people.Mean * uptake.Mean));
        Returning = own.Returning;
        MostPeople = (people.Highest * Math.Max(1, uptake.Highest)) - own.Served;

        // Where the tier's size is uncertain, it may have more people than its median.
        var isSized = people.IsCertain && uptake.Highest <= 1;
        PeopleLeft = isSized ? own.PeopleLeft : Math.Max(own.PeopleLeft, MostPeople - own.Returning);
        StepVariance = double.ExpM1(own.Step * own.Step);
        LevelVariance = double.ExpM1(own.FirstStep * own.FirstStep);
        if (own.Forecast is not null)
        {
            return;
        }

        Opens = start.PeriodOf(opens.Median);
        LatestOpening = start.PeriodOf(opens.Highest);
        var centre = shares.Select((share, period) => share * period).Sum();
        Centre = centre - start.PastPeriods;
        TrendVariance = pace.LogVariance;

        // A different pace moves people between periods, which to second order changes the level at the centre too.
        var spread = shares.Select((share, period) => share * Math.Pow(period - centre, 2)).Sum();
        var ofPace = Math.Min(1, Math.Pow(spread * TrendVariance, 2));
        LevelVariance += ((1 + people.RelativeVariance) * (1 + uptake.RelativeVariance)) - 1 + ofPace;
        IsCertain = people.IsCertain && uptake.IsCertain && pace.IsCertain && opens.IsCertain && !own.IsNoisy;
    }

    public required double Weight { get; init; }

    /// <summary>Expected people by the period in which they are due, whether or not the tier is open by then.</summary>
    public double[] Due { get; }

    /// <inheritdoc cref="TierStart.Returning"/>
    public long Returning { get; }

    /// <inheritdoc cref="TierStart.PeopleLeft"/>
    public double PeopleLeft { get; }

    /// <summary>The most of its people who may still be unserved.</summary>
    public double MostPeople { get; }

    public int Opens { get; }

    public int LatestOpening { get; }

    /// <summary>The mean period of <see cref="Due"/>, about which a change of pace turns it.</summary>
    public double Centre { get; }

    /// <summary>The relative variance of the demand in the first period.</summary>
    public double LevelVariance { get; }

    /// <summary>What each later period adds to that.</summary>
    public double StepVariance { get; }

    /// <summary>The variance of the logarithm of the pace.</summary>
    public double TrendVariance { get; }

    public bool IsCertain { get; }
}
