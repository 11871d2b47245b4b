namespace VaxPlan.Storage.Schema;

/// <summary>A study's identity and progress. Its definition is kept apart, since this row changes often.</summary>
internal sealed class StudyRow : JobRow
{
    public required string Owner { get; init; }

    /// <summary>What its owner was called when submitting it. Null if an earlier release took it.</summary>
    public string? OwnerName { get; init; }

    /// <summary>Set while the whole team may read it.</summary>
    public DateTimeOffset? SharedAt { get; init; }

    public required string Name { get; init; }

    /// <summary>The study that it came from, which may have been deleted since.</summary>
    public Guid? ClonedFrom { get; init; }

    /// <summary>Where its line of clones began. Null unless it is a clone.</summary>
    public Guid? FirstVersion { get; init; }

    /// <summary>The files that it was read from, in JSON.</summary>
    public string? Sources { get; init; }

    public long Scenarios => Items;

    public long Invalid { get; init; }

    /// <summary>
    /// Empty if it keeps no rows. An API of 0.1.0, still running during an upgrade, could not read null.
    /// </summary>
    public required string ResultsTable { get; init; }

    public bool KeepsRows => ResultsTable.Length > 0;

    public bool HasFindings { get; init; }

    /// <summary>Every version that has stored rows. A rolling upgrade can make it more than one.</summary>
    public List<string> ComputedBy { get; init; } = [];

    public required List<string> Notes { get; init; }

    /// <summary>Set until the results table has been dropped too. Nobody sees such a study.</summary>
    public DateTimeOffset? DeletedAt { get; init; }

    /// <summary>Scenarios that were done before the last retry. Earlier releases need it during an upgrade.</summary>
    public long CompletedBeforeStart { get; init; }

    /// <summary>How many rows there were when the table's index was last brought up to date.</summary>
    public long Indexed { get; init; }

    public string? IdempotencyKey { get; init; }
}
