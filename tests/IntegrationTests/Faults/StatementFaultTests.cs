using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>A worker's statement that keeps failing in a healthy database is no outage to be waited out.</summary>
[Collection(WorkFaults.Name)]
public class StatementFaultTests(FaultRig rig)
{
    public const string OneChunk = """
        model: allocation
        inputs: {doses: 10, high_demand: 4, low_demand: 8, mechanism: partitioned, reserve: 5}
        """;

    private const string RefuseRenewals = """
        create function refuse() returns trigger language plpgsql as $$ begin raise 'no renewals'; end $$;
        create trigger refuse before update on chunks
        for each row when (old.state = 'running' and new.state = 'running') execute function refuse();
        """;

    private const string AllowRenewals = "drop function if exists refuse cascade";

    [Fact]
    public async Task A_lease_that_cannot_be_renewed_fails_the_attempt_with_the_cause()
    {
        await rig.Platform.SqlAsync(RefuseRenewals);
        try
        {
            Assert.Matches("its lease could not be renewed: .*no renewals", await FailWithTheTableLockedAsync(""));
        }
        finally
        {
            await rig.Platform.SqlAsync(AllowRenewals);
        }
    }

    [Theory]
    [InlineData("?command_timeout=1", "a statement kept timing out")]
    [InlineData("?options=-c%20lock_timeout%3D50", "lock timeout")]
    public async Task A_write_that_always_times_out_fails_the_attempt_with_the_cause(string parameters, string cause) =>
        Assert.Contains(cause, await FailWithTheTableLockedAsync(parameters));

    // Gives the error of a study whose one write waits on a lock, and checks that it can be retried afterwards.
    private async Task<string?> FailWithTheTableLockedAsync(string parameters)
    {
        Array.ForEach(rig.Workers, worker => worker.Process.Dispose());
        await rig.ReviveAsync(workers: 0);
        await rig.MendAsync();
        var id = await rig.Ann.SubmitAsync(OneChunk);
        await using var blocker = await rig.Platform.Source.OpenConnectionAsync();
        await using var transaction = await blocker.BeginTransactionAsync();
        await blocker.ExecuteAsync($"lock table results.study_{id:N}", [], default);

        var worker = await rig.Platform.StartAsync(
            "AllocationWorker",
            url: null,
            ("VAXPLAN_DATABASE", rig.Platform.Settings["VAXPLAN_DATABASE"] + parameters),
            ("VAXPLAN_MAX_ATTEMPTS", "1")
        );
        using var stop = worker.Process;
        var failed = await rig.Ann.EndAsync(id, "failed");

        await transaction.RollbackAsync();
        await rig.Platform.SqlAsync(AllowRenewals);
        await rig.Ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        await rig.Ann.EndAsync(id);
        Assert.Equal(await Local.CsvAsync(OneChunk), await rig.Ann.CsvAsync(id));
        return (string?)failed["error"];
    }
}
