using VaxPlan.IntegrationTests.Api;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.Storage;
using static VaxPlan.IntegrationTests.Decisions.DecisionStudies;

namespace VaxPlan.IntegrationTests.Faults;

[Collection(FreezeFaults.Name)]
public sealed class DecisionFaultTests(FaultRig rig) : IAsyncLifetime
{
    public async ValueTask InitializeAsync()
    {
        await rig.ReviveAsync();
        await rig.MendAsync();
    }

    public async ValueTask DisposeAsync() => await rig.Platform.SqlAsync("drop function if exists meddle cascade");

    [Fact]
    public async Task A_worker_killed_as_it_joins_the_parts_changes_no_digit()
    {
        await MeddleWithReportsAsync("perform pg_advisory_xact_lock(11)");
        Guid id;
        await using (var blocker = await rig.Platform.Source.OpenConnectionAsync())
        {
            await blocker.ExecuteAsync("begin; select pg_advisory_xact_lock(11)", [], default);
            id = await rig.Ann.SubmitAsync(Allocation);
            await Eventually.HoldsAsync(() =>
                rig.Platform.SqlAsync<bool>("select exists (select from pg_locks where objid = 11 and not granted)")
            );
            Array.ForEach(rig.Workers, worker => worker.Process.Dispose());
            await blocker.ExecuteAsync("rollback", [], default);
        }

        // The earlier parts are kept, and the last went with the report.
        Assert.Equal(1, await rig.Platform.DecisionsAsync(id, "completed between 1 and items - 1 and report is null"));
        await rig.ReviveAsync();
        Assert.Equal(DecideHere(Allocation), (await rig.Ann.AwaitAsync(id)).ToJsonString());
        Assert.NotEqual(0, await ChunksAsync(id, "attempts > 0"));
        Assert.Equal(0, await ChunksAsync(id, "id in (select job_id from partial_states)"));
    }

    [Fact]
    public async Task A_decision_that_fails_gives_its_cause_once_spares_its_study_and_can_be_asked_for_again()
    {
        await MeddleWithReportsAsync("raise 'sabotaged'");
        var id = await rig.Ann.CompleteAsync(Allocation);
        await Eventually.HoldsAsync(async () => await rig.Platform.DecisionsAsync(id, "status = 'failed'") == 1);
        await rig.Platform.SqlAsync("drop function meddle cascade");

        var failure = await rig.Ann.AwaitAsync(id, expected: HttpStatusCode.InternalServerError).DetailAsync();
        Assert.Matches("failed 3 times: .*sabotaged", failure);
        Assert.Equal(DecideHere(Allocation), (await rig.Ann.AwaitAsync(id)).ToJsonString());
    }

    /// <summary>Runs a statement whenever a worker stores a whole report.</summary>
    private Task MeddleWithReportsAsync(string statement) =>
        rig.Platform.SqlAsync(
            $"""
            create function meddle() returns trigger language plpgsql as $$ begin {statement}; return new; end $$;
            create trigger meddle before update of report on jobs for each row execute function meddle()
            """
        );

    private Task<long> ChunksAsync(Guid study, string where) =>
        rig.Platform.SqlAsync<long>(
            $"select count(*) from chunks join decisions on id = job_id where study_id = $1 and {where}",
            study
        );
}
