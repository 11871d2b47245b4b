using System.Text.Json.Serialization;

namespace VaxPlan.Web.Decisions;

/// <summary>A decision as it stands when a request has finished waiting for it.</summary>
/// <param name="Report">In JSON, once it is completed.</param>
internal sealed record ReportJobOutcome(ReportJobKind Kind, ReportJobState State, byte[]? Report)
{
    /// <summary>For one that has no report, why not.</summary>
    public string Standing
    {
        get
        {
            var subject = $"The {NewReportJob.TitleOf(Kind)}";
            return State.Status switch
            {
                _ when State.Waiting is { } wait => $"{subject} is waiting for a worker. {wait.Message}",
                StudyStatus.Queued => $"{subject} is waiting for a worker.",
                StudyStatus.Failed => $"{subject} could not be made. {State.Error!.TrimEnd('.')}.",
                StudyStatus.Cancelled => $"{subject} was stopped.",
                _ when State.Items == 1 => $"{subject} is being worked out.",
                _ => $"{subject} is being worked out: {State.Completed:N0} of {State.Items:N0} {Items} are done.",
            };
        }
    }

    /// <summary>What its progress is counted in.</summary>
    public string Items => Kind == ReportJobKind.Analysis ? "scenarios" : "parts";

    public object? Read(Type type) => Report is null ? null : JsonSerializer.Deserialize(Report, type, Json.Options);
}

/// <summary>A recommendation, a comparison or an analysis that the workers have not finished.</summary>
/// <param name="Status">Either queued or running.</param>
/// <param name="Items">The parts that its work is cut into, or the scenarios of an analysis.</param>
/// <param name="Completed">Those that are done.</param>
internal sealed record DecisionProgress(string Status, long Items, long Completed)
{
    /// <summary>Why it is not being computed, if it is held up.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Wait? Waiting { get; init; }

    public static DecisionProgress Of(ReportJobState state) =>
        new(state.Status.ToString().ToLowerInvariant(), state.Items, state.Completed) { Waiting = state.Waiting };
}
