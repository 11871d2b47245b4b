using System.Diagnostics.Metrics;
using VaxPlan.Models;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>
/// Metrics that come from the database. A worker's counters cannot serve for alerts: it may start, fail and be gone
/// between two scrapes. They are measured ahead, so that a scrape never waits on the database.
/// </summary>
internal sealed class StudyGauges
{
    // A failure is recent for this long. The alerts and the manual say the same.
    private const string Recently = "finished_at > now() - interval '15 minutes'";

    private readonly Gauge[] gauges =
    [
        new(
            "vaxplan.backlog.chunks",
            "Unfinished chunks of queued and running studies and decisions",
            "select model, chunks from backlog"
        ),
        new(
            "vaxplan.recent.failed.studies",
            "Studies that failed in the last 15 minutes, and have not been retried or deleted",
            $"select model, count(*) from study_list where status = 'failed' and {Recently} group by model"
        ),
        new(
            "vaxplan.recent.failed.decisions",
            "Recommendations and comparisons that failed in the last 15 minutes, and have not been started again",
            $"select model, count(*) from decisions where status = 'failed' and {Recently} group by model"
        ),
        new(
            "vaxplan.recent.failed.attempts",
            "Failed attempts at the chunks of jobs that are unfinished or ended in the last 15 minutes",
            $"""
            select model, sum((select sum(attempts) from chunks where job_id = id))::bigint
            from jobs where status in ('queued', 'running') or {Recently}
            group by model
            """
        ),
    ];

    public async Task MeasureAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        try
        {
            foreach (var gauge in gauges)
            {
                await gauge.MeasureAsync(source, cancellation);
            }
        }
        catch
        {
            // What is unknown is left out, which an alert can see, and not shown as it last was.
            Array.ForEach(gauges, gauge => gauge.Forget());
            throw;
        }
    }

    private sealed class Gauge
    {
        private readonly string countsByModel;
        private Measurement<long>[] latest = [];

        public Gauge(string name, string description, string countsByModel)
        {
            this.countsByModel = countsByModel;
            Telemetry.Meter.CreateObservableGauge(name, () => latest, description: description);
        }

        public void Forget() => latest = [];

        public async Task MeasureAsync(NpgsqlDataSource source, CancellationToken cancellation)
        {
            var rows = await source.QueryAsync<(string Model, long Count)>(countsByModel, [], cancellation);
            var counts = rows.ToDictionary();
            Measurement<long> Of(string model) => new(counts.GetValueOrDefault(model), Telemetry.Model(model));
            latest = [.. ModelCatalogue.All.Select(model => Of(model.Name))];
        }
    }
}
