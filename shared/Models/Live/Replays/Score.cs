namespace VaxPlan.Models.Live.Replays;

/// <summary>How some forecasts did, of those for periods that show demand.</summary>
/// <param name="Scored">How many they are.</param>
/// <param name="Limited">How many others were left out, since supply set the count.</param>
/// <param name="Forecast">Their accuracy. Null if there are none.</param>
/// <param name="LikeLastWeek">That of the latest count, with a range from half of it to twice it.</param>
internal sealed record Score(int Scored, int Limited, Accuracy? Forecast, Accuracy? LikeLastWeek)
{
    public static Score Of(IEnumerable<Forecasted> forecasts)
    {
        var all = forecasts.ToList();
        var scored = all.FindAll(each => each.CanBeScored);
        static Forecasted Naive(Forecasted each) =>
            each with
            {
                P10 = each.LikeLastWeek!.Value / 2,
                P50 = each.LikeLastWeek.Value,
                P90 = each.LikeLastWeek.Value * 2,
            };
        return new(
            scored.Count,
            all.Count(each => each is { Came: not null, Limited: true }),
            Accuracy.Of(scored),
            Accuracy.Of(scored.ConvertAll(Naive))
        );
    }
}

/// <summary>Of some forecasts.</summary>
/// <param name="Inside">The share whose range held what came.</param>
/// <param name="Loss">The mean pinball loss of the three percentiles of ln(20 + doses), so ranges count too.</param>
/// <param name="Miss">The doses by which the medians missed, over those that came. Null if none did.</param>
internal sealed record Accuracy(double Inside, double Loss, double? Miss)
{
    // So that a miss of a few doses in a tiny group does not count as a large one.
    private const double Shift = 20;

    public static Accuracy? Of(List<Forecasted> scored)
    {
        if (scored.Count == 0)
        {
            return null;
        }

        var came = scored.Sum(each => each.Came!.Value);
        return new(
            scored.Count(each => each.Held) / (double)scored.Count,
            scored.Average(LossOf),
            came > 0 ? scored.Sum(each => Math.Abs(each.Came!.Value - each.P50)) / came : null
        );
    }

    private static double LossOf(Forecasted each)
    {
        double Pinball(double probability, double quantile)
        {
            var error = Math.Log((Shift + each.Came!.Value) / (Shift + quantile));
            return Math.Max(probability * error, (probability - 1) * error);
        }

        return (Pinball(0.1, each.P10) + Pinball(0.5, each.P50) + Pinball(0.9, each.P90)) / 3;
    }
}
