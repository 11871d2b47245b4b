using System.Diagnostics.Metrics;
using VaxPlan.Models;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Does the housekeeping, and measures the backlog so that a scrape never waits on the database.</summary>
internal sealed class Sweeper : Loop
{
    private readonly BackgroundDatabase database;
    private readonly SchemaGate schema;
    private readonly ApiSettings settings;
    private Measurement<long>[] backlog = [];

    public Sweeper(BackgroundDatabase database, SchemaGate schema, ApiSettings settings, ILogger<Sweeper> log)
        : base(log)
    {
        this.database = database;
        this.schema = schema;
        this.settings = settings;
        Telemetry.Meter.CreateObservableGauge(
            "vaxplan.backlog.chunks",
            () => backlog,
            description: "Unfinished chunks of queued and running studies"
        );
    }

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        await schema.Migrated.WaitAsync(stopping);
        var chunks = (
            await database.Source.QueryAsync(
                "select model, chunks from backlog",
                [],
                row => (row.GetString(0), row.GetInt64(1)),
                stopping
            )
        ).ToDictionary();
        backlog =
        [
            .. ModelCatalogue.All.Select(model => new Measurement<long>(
                chunks.GetValueOrDefault(model.Name),
                Telemetry.Model(model.Name)
            )),
        ];
        await Housekeeping.SweepAsync(database.Source, settings.Retention, stopping);
        return TimeSpan.FromSeconds(2);
    }

    // An unknown backlog is left out, which an alert can see, and not shown as it last was.
    protected override void OnOutage() => backlog = [];
}
