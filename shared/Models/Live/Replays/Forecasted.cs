using System.Text.Json.Serialization;

namespace VaxPlan.Models.Live.Replays;

/// <summary>A past forecast of first doses, beside what came.</summary>
/// <param name="P10">The low end of its range.</param>
/// <param name="P50">Its median.</param>
/// <param name="P90">The high end.</param>
/// <param name="LikeLastWeek">What the latest count alone would have said. Null before any.</param>
/// <param name="Came">People served or turned away. Null until all the counts are in.</param>
/// <param name="Limited">Whether supply set that figure, so that more may have been wanted.</param>
internal sealed record Forecasted(double P10, double P50, double P90, double? LikeLastWeek, double? Came, bool Limited)
{
    [JsonIgnore]
    public bool CanBeScored => Came is not null && LikeLastWeek is not null && !Limited;

    [JsonIgnore]
    public bool Held => Came >= P10 && Came <= P90;
}
