namespace VaxPlan.Studies.Jobs;

/// <summary>How far a study has got, or any other job.</summary>
internal enum StudyStatus
{
    Queued,
    Running,
    Completed,
    Failed,
    Cancelled,
}
