namespace VaxPlan.Models.Live.Forecasting;

/// <summary>What was fitted to real campaigns, for steps of a week. Steps and misses are in logs.</summary>
internal sealed record ForecastConstants
{
    public static ForecastConstants Fitted { get; } = new();

    /// <summary>The share of a trend that lasts from one week to the next.</summary>
    public double Damping { get; init; } = 0.75;

    /// <summary>The weight of earlier growth in the trend, beside 1 for the last week's.</summary>
    public double TrendMemory { get; init; } = 1 / 3.0;

    /// <summary>No more of a step counts as trend, and a fall this far below the forecast begins to be a dip.</summary>
    public double LargeStep { get; init; } = 0.3;

    /// <summary>The share of a dip that is taken to last.</summary>
    public double DipBelieved { get; init; } = 1 / 3.0;

    /// <summary>The weekly decline of a mature campaign, over the square of its usual miss.</summary>
    public double Fade { get; init; } = 1;

    /// <summary>The weeks after its start at which a group begins to fade.</summary>
    public double RisingWeeks { get; init; } = 5;

    /// <summary>The mean miss of a week's forecast, before a campaign has shown its own.</summary>
    public double PriorMiss { get; init; } = 0.35;

    /// <summary>The standard deviation of a week's forecast, over the usual miss.</summary>
    public double Width { get; init; } = 1.25;

    /// <summary>The same for steps of so many weeks.</summary>
    public ForecastConstants ForStepsOf(double weeks) =>
        this with
        {
            Damping = Math.Pow(Damping, weeks),
            TrendMemory = Math.Pow(TrendMemory, weeks),
            LargeStep = LargeStep * weeks,
            DipBelieved = 1 - Math.Pow(1 - DipBelieved, weeks),
            PriorMiss = PriorMiss * Math.Sqrt(weeks),
        };
}
