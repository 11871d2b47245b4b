namespace VaxPlan.Storage.Chunks;

/// <summary>
/// A kind of work that is done in chunks. Each has a table shaped like <see cref="JobRow"/> and one shaped like
/// <see cref="JobChunkRow"/>, so one outbox and one runner serve them all. This holds the names in which they differ.
/// </summary>
internal sealed class JobKind
{
    /// <summary>A study's rows and findings.</summary>
    public static JobKind Study { get; } =
        new()
        {
            Name = "study",
            IsOfScenarios = "true",
            JobTable = "studies",
            ChunkTable = "chunks",
            JobId = "study_id",
            StudyId = "id",
            Items = "scenarios",
            Request = "null::text",
        };

    /// <summary>A recommendation, a comparison or a further pass.</summary>
    public static JobKind Decision { get; } =
        new()
        {
            Name = "decision",
            IsOfScenarios = "kind = 'analysis'",
            JobTable = "decisions",
            ChunkTable = "decision_chunks",
            JobId = "decision_id",
            StudyId = "study_id",
            Items = "items",
            Request = "request",
        };

    /// <summary>In the order in which they are locked, and in which they win a tie for a turn.</summary>
    public static IReadOnlyList<JobKind> All { get; } = [Study, Decision];

    /// <summary>As in messages, logs and metrics.</summary>
    public required string Name { get; init; }

    /// <summary>SQL for whether a job's items are scenarios. If not, they are grid points.</summary>
    public required string IsOfScenarios { get; init; }

    public required string JobTable { get; init; }

    public required string ChunkTable { get; init; }

    /// <summary>The column of a chunk that names its job.</summary>
    public required string JobId { get; init; }

    /// <summary>The column of a job that names its study.</summary>
    public required string StudyId { get; init; }

    /// <summary>The column of a job that says how many items it has.</summary>
    public required string Items { get; init; }

    /// <summary>SQL for what a job asks beyond its study's definition.</summary>
    public required string Request { get; init; }
}

/// <summary>A row of its kind's table of jobs.</summary>
internal readonly record struct Job(JobKind Kind, Guid Id)
{
    /// <summary>For a log line that goes on to name the study.</summary>
    public string Description => Kind == JobKind.Study ? "the rows" : $"{Kind.Name} {Id}";
}
