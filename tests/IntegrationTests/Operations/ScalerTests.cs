using Npgsql;
using VaxPlan.Formats.Authoring;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.Models;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>Runs the production scalers' own queries, on a platform that starts with no worker.</summary>
public sealed class ScalerTests(Servers servers) : IAsyncLifetime
{
    private const string OfFindings = """
        model: stockpile
        keep: findings
        inputs:
          daily_people: 5500
          coverage: {from: 0.5, to: 1, count: 1000}
          ramp_days: 120
          outage_mean_days: 150
          outage_sd_days: 40
          stockpile: {from: 5e5, to: 2e6, count: 2000}
        outputs: [shortage_probability]
        """;

    private Dictionary<string, string> queryOfDeployment = null!;
    private Platform platform = null!;
    private NpgsqlConnection keda = null!;
    private Client ann = null!;

    public async ValueTask InitializeAsync()
    {
        queryOfDeployment = (await Overlay.RenderAsync("production"))
            .All<ScaledObject>()
            .ToDictionary(
                scaled => scaled.Spec.ScaleTargetRef.Name,
                scaled => scaled.Spec.Triggers.Single().Metadata.Query
            );
        platform = await Platform.CreateAsync(await servers.AnyAsync());
        ann = new((await platform.StartAsync("ScenarioApi", null, ("VAXPLAN_DECISION_WAIT_SECONDS", "0"))).Url);

        // With no more rights than the manual gives KEDA, which needs exactly one row that is not null.
        keda = await platform.Source.OpenConnectionAsync();
        await keda.ExecuteAsync("set role vaxplan_analyst", [], default);
    }

    public async ValueTask DisposeAsync()
    {
        await keda.DisposeAsync();
        await platform.DisposeAsync();
    }

    [Fact]
    public async Task A_models_unfinished_work_scales_the_one_worker_that_computes_it()
    {
        foreach (var model in ModelCatalogue.All)
        {
            var id = await ann.SubmitAsync(StarterStudy.Write(model));

            // Chunks that wait in the broker must count too, or a small study would never get a first worker.
            const string IsSent = "select exists (select from chunks where job_id = $1 and state = 'sent')";
            await Eventually.HoldsAsync(() => platform.SqlAsync<bool>(IsSent, id));
            await ExpectWorkAsync(model.Name, id);
            await ann.PostAsync($"studies/{id}/cancel");
            await ExpectBacklogAsync(model.Name, 0);
            await ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
            await ExpectWorkAsync(model.Name, id);

            using var worker = await StartWorkerAsync(model.Name);
            await ann.EndAsync(id);
            await Eventually.HoldsAsync(async () => await UnfinishedSecondsAsync(id) == 0);
            await ExpectBacklogAsync(model.Name, 0);
        }
    }

    [Fact]
    public async Task So_does_that_of_a_study_that_keeps_findings_and_of_a_further_pass()
    {
        var id = await ann.SubmitAsync(OfFindings);
        await ExpectWorkAsync("stockpile", id);
        using var worker = await StartWorkerAsync("stockpile");
        await ann.EndAsync(id);
        await ExpectBacklogAsync("stockpile", 0);

        const string Pass = "summary?where=coverage>0.7";
        await worker.WhileFrozenAsync(async () =>
        {
            await ann.GetAsync($"studies/{id}/{Pass}", HttpStatusCode.Accepted);
            await ExpectWorkAsync("stockpile", id);
        });
        await ann.AwaitAsync(id, Pass);
        await ExpectBacklogAsync("stockpile", 0);
    }

    private static string DeploymentOf(string model) =>
        $"{ModelCatalogue.ByWorker.Single(worker => worker.Value.Any(each => each.Name == model)).Key}-worker";

    private async Task<Child> StartWorkerAsync(string model) =>
        (await platform.StartAsync(Dockerfile.ProjectOf(DeploymentOf(model)))).Process;

    private Task<long> UnfinishedSecondsAsync(Guid study) =>
        platform.SqlAsync<long>(
            """
            select coalesce(ceil(sum((end_item - first_item) * item_seconds)), 0)::bigint
            from chunks join jobs on id = job_id where study_id = $1 and state <> 'done'
            """,
            study
        );

    private async Task ExpectWorkAsync(string model, Guid study)
    {
        var seconds = await UnfinishedSecondsAsync(study);
        Assert.NotEqual(0, seconds);
        await ExpectBacklogAsync(model, seconds);
    }

    // Every other scaler must see nothing.
    private async Task ExpectBacklogAsync(string model, long seconds)
    {
        var ofEarlierReleases = $"select coalesce(sum(seconds), 0)::bigint from backlog where model in ('{model}')";
        Assert.Equal([seconds], await keda.QueryAsync<long>(ofEarlierReleases, [], default));
        Assert.Contains(DeploymentOf(model), queryOfDeployment);
        foreach (var (deployment, query) in queryOfDeployment)
        {
            var expected = deployment == DeploymentOf(model) ? seconds : 0;
            Assert.Equal([expected], await keda.QueryAsync<long>(query, [], default));
        }
    }
}
