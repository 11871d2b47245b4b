namespace VaxPlan.Web;

/// <summary>What the routes read from the environment, wherever they are served.</summary>
internal sealed class WebSettings(Func<string, string?> environment)
{
    public Limits Limits { get; } = new(environment);

    public Limit EvaluateScenarios { get; } = Limits.Read(environment, "VAXPLAN_MAX_EVALUATE_SCENARIOS", 10_000);

    public Limit EvaluateMilliseconds { get; } = Limits.Read(environment, "VAXPLAN_MAX_EVALUATE_MILLISECONDS", 2000);

    /// <summary>For a calculator's answer, a table of periods or a replay.</summary>
    public Limit CalculateMilliseconds { get; } =
        Limits.Read(environment, "VAXPLAN_MAX_CALCULATE_MILLISECONDS", 30_000);

    /// <summary>How long a request waits for a decision. Proxies usually give up after a minute.</summary>
    public Limit DecisionWaitSeconds { get; } = Limits.Read(environment, "VAXPLAN_DECISION_WAIT_SECONDS", 55, least: 0);
}
