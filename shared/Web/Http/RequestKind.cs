namespace VaxPlan.Web.Http;

/// <summary>The names under which a host with many users limits what each has under way.</summary>
internal static class RequestKind
{
    /// <summary>Requests that hold a body or a result in memory. The surplus waits.</summary>
    public const string Heavy = nameof(Heavy);

    /// <summary>Requests that may wait long for a table, and must not hold up the key's other work.</summary>
    public const string Analyses = nameof(Analyses);

    public const string Reads = nameof(Reads);

    public const string Events = nameof(Events);
}
