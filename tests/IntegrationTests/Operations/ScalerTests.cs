using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Operations;

public class ScalerTests(Servers servers)
{
    [Theory]
    [InlineData("stockpile-worker", "StockpileWorker", "hpv-uncertain")]
    [InlineData("allocation-worker", "AllocationWorker", "influenza-best-rule")]
    public async Task A_scaler_counts_its_own_models_unfinished_chunks_until_they_are_cancelled_or_done(
        string deployment,
        string worker,
        string example
    )
    {
        var queries = (await Overlay.RenderAsync("production"))
            .All<ScaledObject>()
            .ToDictionary(
                scaled => scaled.Spec.ScaleTargetRef.Name,
                scaled => scaled.Spec.Triggers.Single().Metadata.Query
            );
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        var ann = new Client((await platform.StartAsync("ScenarioApi")).Url);

        // With no more rights than the manual gives KEDA, which needs exactly one row that is not null.
        await using var keda = await platform.Source.OpenConnectionAsync();
        await keda.ExecuteAsync("set role vaxplan_analyst", [], default);
        async Task AssertBacklogAsync(long chunks)
        {
            foreach (var (target, query) in queries)
            {
                Assert.Equal(
                    [target == deployment ? chunks : 0],
                    await keda.QueryAsync(query, [], row => row.GetInt64(0), default)
                );
            }
        }

        Assert.Contains(deployment, queries);
        await AssertBacklogAsync(0);
        var id = await ann.SubmitAsync(Local.Example(example));
        var all = await platform.SqlAsync<long>("select count(*) from chunks");
        Assert.True(all > 0);

        // Chunks that wait in the broker for a first worker must count too, or a small study would never get one.
        await Eventually.HoldsAsync(() =>
            platform.SqlAsync<bool>("select exists (select from chunks where state = 'sent')")
        );
        await AssertBacklogAsync(all);
        await ann.PostAsync($"studies/{id}/cancel");
        await AssertBacklogAsync(0);
        await ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        await AssertBacklogAsync(all);
        await platform.StartAsync(worker);
        await ann.EndAsync(id);
        await AssertBacklogAsync(0);
    }
}
