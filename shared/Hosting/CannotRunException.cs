namespace VaxPlan.Hosting;

/// <summary>A failure that is no bug and no bad setting, so its message is all that an operator needs.</summary>
internal sealed class CannotRunException(string message) : Exception(message);
