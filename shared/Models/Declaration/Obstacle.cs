namespace VaxPlan.Models.Declaration;

/// <summary>What can put a goal out of reach, and so leave an output empty in a scenario that is possible.</summary>
/// <param name="Cause">The input without which that never happens.</param>
/// <param name="Why">As a clause that follows "because".</param>
internal sealed record Obstacle(Input Cause, string Why);
