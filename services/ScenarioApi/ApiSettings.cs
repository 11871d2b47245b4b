using VaxPlan.ScenarioApi.Stores;
using VaxPlan.Web;

namespace VaxPlan.ScenarioApi;

internal sealed class ApiSettings(Func<string, string?> environment) : ServiceSettings(environment)
{
    /// <summary>
    /// The pool that requests share. <see cref="DatabaseConcurrency"/> keeps slow ones from taking all.
    /// </summary>
    public const int RequestConnections = 12;

    /// <summary>One for each background loop, in a pool apart, so that requests cannot stall the dispatcher.</summary>
    public const int BackgroundConnections = 3;

    // A century is as good as for ever, and a far longer span would overflow a date.
    private const int LongestRetentionDays = 36_500;

    public KeyRing Keys { get; } =
        new(
            Required(
                environment,
                "VAXPLAN_KEYS",
                "name:SHA256[:admin], with the hash from `vaxplan key NAME`. The API will not run open"
            )
        );

    public WebSettings Web { get; } = new(environment);

    public Limit UnfinishedStudies { get; } = Limits.Read(environment, "VAXPLAN_MAX_UNFINISHED_STUDIES", 100);

    /// <summary>Room for a recommendation and a comparison with each unfinished study.</summary>
    public Limit UnfinishedDecisions { get; } = Limits.Read(environment, "VAXPLAN_MAX_UNFINISHED_DECISIONS", 200);

    public Limit RequestsPerSecond { get; } = Limits.Read(environment, "VAXPLAN_MAX_REQUESTS_PER_SECOND", 200);

    public Limit Downloads { get; } = Limits.Read(environment, "VAXPLAN_MAX_DOWNLOADS", 8);

    public Limit EventStreams { get; } = Limits.Read(environment, "VAXPLAN_MAX_EVENT_STREAMS", 500);

    public TimeSpan? Retention { get; } =
        Limits.Read(environment, "VAXPLAN_RETENTION_DAYS", 0, least: 0).Value is > 0 and var days
            ? TimeSpan.FromDays(Math.Min(days, LongestRetentionDays))
            : null;
}
