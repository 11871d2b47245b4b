namespace VaxPlan.Analysis;

/// <summary>
/// The request is well formed, but any answer from these rows would mislead. The message says why and what to do.
/// </summary>
internal class CannotAnalyseException(string message) : Exception(message)
{
    /// <summary>For an answer that nobody asked for, whose refusal must not hold back the others.</summary>
    public static T? Catch<T>(Func<T?> attempt, out string? refusal)
        where T : class
    {
        try
        {
            refusal = null;
            return attempt();
        }
        catch (CannotAnalyseException refused)
        {
            refusal = refused.Message;
            return null;
        }
    }
}
