using VaxPlan.ScenarioApi.Access.Sessions;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Does the housekeeping, and keeps the gauges fresh.</summary>
internal sealed class HousekeepingLoop(
    BackgroundDatabase database,
    SchemaGate schema,
    SignInStore signIns,
    ApiSettings settings,
    ILogger<HousekeepingLoop> log
) : Loop(log)
{
    // Well inside the usual time between scrapes.
    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromSeconds(2);

    private readonly StudyGauges gauges = new();

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        await schema.Migrated.WaitAsync(stopping);
        await signIns.FinishSignOutsAsync(stopping);
        await gauges.MeasureAsync(database.Source, stopping);
        await Housekeeping.SweepAsync(database.Source, settings.Retention, stopping);
        return BetweenSweeps;
    }
}
