namespace VaxPlan.Studies.Jobs;

/// <summary>Where a clone came from. Either study may have been deleted since.</summary>
/// <param name="FirstVersion">Where the line of clones began, which holds its versions together.</param>
internal sealed record Lineage(Guid ClonedFrom, Guid FirstVersion);
