namespace VaxPlan.Models.Allocation;

/// <summary>Which doses the high-priority class takes. The low-priority class only ever takes open ones.</summary>
public enum Mechanism
{
    /// <summary>Reserved doses only.</summary>
    Partitioned,

    /// <summary>Reserved doses first, then open ones.</summary>
    StandardNesting,

    /// <summary>Open doses first, then reserved ones.</summary>
    TheftNesting,

    /// <summary>Whichever of the three meets the target and serves the low-priority class best.</summary>
    Best,
}
