namespace VaxPlan.Analysis;

internal static class HindsightOfStudies
{
    /// <summary>
    /// Whether an output follows from a choice that is made for each draw. Without a sample nothing is unknown, so a
    /// choice made for a scenario is simply the plan for it.
    /// </summary>
    public static bool HasHindsight(this Study study, Output output) =>
        study.Sample is not null && output.Hindsight is { } hindsight && hindsight.AppliesTo(study.Has);
}
