using VaxPlan.ScenarioApi.Access.Keys;
using VaxPlan.ScenarioApi.Access.OpenId;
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

    public OpenIdSettings? OpenId { get; } = OpenIdSettings.Read(environment);

    /// <summary>The API will not run open, so it needs either keys or a provider.</summary>
    public KeyRing Keys { get; } =
        new(
            $"{environment("VAXPLAN_KEYS")},{AdminKeyFile.EntryFor(environment(AdminKeyFile.Setting))}",
            mayBeEmpty: !string.IsNullOrWhiteSpace(environment(OpenIdSettings.IssuerSetting))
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
