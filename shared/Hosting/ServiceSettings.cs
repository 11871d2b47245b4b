using VaxPlan.Hosting.Messaging;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting;

/// <summary>What every service reads from its environment, all at the start, so a bad value stops it there.</summary>
internal class ServiceSettings(Func<string, string?> environment)
{
    // Five attempts outlast a run of bad luck with evictions.
    private const int UsualAttempts = 5;
    private const int MostAttempts = 1000;

    public string Database { get; } = ReadDatabase(environment);

    public BrokerAddress Broker { get; } = new(Required(environment, BrokerAddress.Setting, BrokerAddress.Example));

    public ChunkPolicy Chunks { get; } =
        new(
            TimeSpan.FromSeconds(Limits.Read(environment, "VAXPLAN_LEASE_SECONDS", 10).Value),
            TimeSpan.FromSeconds(Limits.Read(environment, "VAXPLAN_RESEND_SECONDS", 15).Value),
            (int)Math.Min(MostAttempts, Limits.Read(environment, "VAXPLAN_MAX_ATTEMPTS", UsualAttempts).Value)
        );

    public bool ExportsTraces { get; } = !string.IsNullOrEmpty(environment("OTEL_EXPORTER_OTLP_ENDPOINT"));

    public static string ReadDatabase(Func<string, string?> environment) =>
        Required(environment, "VAXPLAN_DATABASE", "postgresql://user:password@host:5432/vaxplan");

    protected static string Required(Func<string, string?> environment, string name, string example) =>
        environment(name) is { Length: > 0 } value
            ? value.Trim()
            : throw new InputException(name, $"is not set. Set it like {example}.");
}
