using VaxPlan.Models.Live;

namespace VaxPlan.Analysis.Decisions.Now;

/// <summary>What to do in the period at <c>as_of</c>. These are members of a study's own JSON too.</summary>
/// <param name="Now">For a study with no lists or cases.</param>
/// <param name="NowResults">Otherwise, one for each grid point that has a plan.</param>
/// <param name="NowRefused">Why the study, or some grid point, has none.</param>
internal sealed record NowReport(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] NowPlan? Now = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<NowPlan>? NowResults = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? NowRefused = null
)
{
    [JsonIgnore]
    public List<NowPlan> Plans => NowResults ?? (Now is null ? [] : [Now]);
}
