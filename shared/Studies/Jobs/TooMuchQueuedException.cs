namespace VaxPlan.Studies.Jobs;

/// <summary>An owner has as much work queued as a setting allows.</summary>
internal sealed class TooMuchQueuedException(string message) : Exception(message);
