using VaxPlan.Formats;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.Models;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Operations;

public class ScalerTests(Servers servers)
{
    public static TheoryData<string> Models => [.. ModelCatalogue.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public async Task A_models_unfinished_chunks_scale_the_one_worker_that_computes_it(string model)
    {
        var queries = (await Overlay.RenderAsync("production"))
            .All<ScaledObject>()
            .ToDictionary(
                scaled => scaled.Spec.ScaleTargetRef.Name,
                scaled => scaled.Spec.Triggers.Single().Metadata.Query
            );
        var deployment = Assert.Single(queries, scaler => scaler.Value.Contains($"'{model}'")).Key;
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

        await AssertBacklogAsync(0);
        var id = await ann.SubmitAsync(StarterStudy.Write(ModelCatalogue.Find(model)!));
        var all = await platform.SqlAsync<long>("select (select count(*) from chunks) + count(*) from decision_chunks");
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
        await platform.StartAsync(Dockerfile.ProjectOf(deployment));
        await ann.EndAsync(id);
        await Eventually.HoldsAsync(async () => await platform.DecisionsAsync(id, "report is null") == 0);
        await AssertBacklogAsync(0);
    }
}
