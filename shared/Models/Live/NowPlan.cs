using System.Text.Json.Serialization;
using VaxPlan.Models.Live.Forecasting;

namespace VaxPlan.Models.Live;

/// <summary>What to do in the period at <c>as_of</c>. It is written as the <c>now</c> of a study's JSON.</summary>
/// <param name="AsOf">The period's first day. Null if the study has no counts yet and gives no date.</param>
/// <param name="Stock">On hand before this period's delivery, the centre's included.</param>
/// <param name="SecondDosesDue">In this period, overdue ones included.</param>
/// <param name="RoomForFirstDoses">The most that can be given in this period with no second dose late.</param>
/// <param name="Groups">Tiers or regions, in the ledger's order.</param>
/// <param name="Findings">The decision comes first, as one sentence that can stand alone.</param>
internal sealed record NowPlan(
    DateOnly? AsOf,
    double Stock,
    double SecondDosesDue,
    double RoomForFirstDoses,
    IReadOnlyList<GroupPlan> Groups,
    IReadOnlyList<string> Findings
)
{
    /// <summary>Its grid point, in a study with lists or cases.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyOrder(-1)]
    public Dictionary<string, object?>? At { get; init; }

    /// <summary>What stays at the centre. Null where nothing is shipped.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Keep { get; init; }

    /// <summary>Second doses for those started so far: those due now, and then those of each coming period.</summary>
    public IReadOnlyList<double> SecondDosesAhead { get; init; } = [];

    /// <summary>Why the plan may be wrong, with no opening word. An answer moves them among the findings.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>One tier or region in that period. What its model does not have is null.</summary>
/// <param name="Name">As the study gives it.</param>
/// <param name="SecondDosesDue">Its own.</param>
/// <param name="Demand">First doses that will be wanted in this period. Null before any counts.</param>
/// <param name="Demand4">In this one and the next three together.</param>
/// <param name="DemandAhead">In each of those four.</param>
internal sealed record GroupPlan(
    string Name,
    double SecondDosesDue,
    DemandRange? Demand,
    [property: JsonPropertyName("demand_4")] DemandRange? Demand4,
    IReadOnlyList<DemandRange> DemandAhead
)
{
    public const int PeriodsAhead = 4;

    public static GroupPlan Of(string name, double secondDosesDue, GroupForecast? forecast)
    {
        if (forecast is null)
        {
            return new(name, secondDosesDue, null, null, []);
        }

        List<DemandRange> ahead = [.. Enumerable.Range(0, PeriodsAhead).Select(forecast.In).Select(DemandRange.Of)];
        return new(name, secondDosesDue, ahead[0], DemandRange.Of(forecast.Over(PeriodsAhead)), ahead);
    }

    /// <summary>A region's stock on hand.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Stock { get; init; }

    /// <summary>How long that lasts at the median forecast, second doses included. Null if nothing is wanted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? WeeksOfStock { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Ship { get; init; }

    /// <summary>Doses that a tier may not take, since they are kept for those above it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? HeldBack { get; init; }
}

/// <summary>A forecast's 10th, 50th and 90th percentiles, in whole doses.</summary>
internal sealed record DemandRange(double P10, double P50, double P90)
{
    public static DemandRange Of(DemandDistribution demand) =>
        new(Math.Round(demand.Quantile(0.1)), Math.Round(demand.Quantile(0.5)), Math.Round(demand.Quantile(0.9)));
}
