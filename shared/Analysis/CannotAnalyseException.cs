namespace VaxPlan.Analysis;

/// <summary>
/// The request is well formed, but any answer from these rows would mislead. The message says why and what to do.
/// </summary>
internal class CannotAnalyseException(string message) : Exception(message);
