using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Faults;

[Collection(WorkFaults.Name)]
public class ProcessFaultTests(FaultRig rig)
{
    [Fact]
    public async Task Workers_killed_and_added_in_mid_study_change_no_result()
    {
        var id = await rig.StartStudyAsync();
        Array.ForEach(rig.Workers, worker => worker.Process.Dispose());
        await rig.ReviveAsync();
        await rig.ExpectUndisturbedRowsAsync(id);
    }

    [Fact]
    public async Task The_API_killed_in_mid_study_and_just_after_a_202_loses_nothing_and_the_CLI_rides_it_out()
    {
        using var scratch = new Scratch();
        var midway = await rig.StartStudyAsync();
        using var cli = Local.Start(
            ["submit", scratch.Write("study.yaml", FaultRig.Study), "--wait", "--out", scratch.PathOf("rows.csv")],
            rig.Ann
        );
        await Eventually.HoldsAsync(() => cli.Output != "");
        var justAccepted = await rig.Ann.SubmitAsync(FaultRig.Study);
        rig.Api.Process.Dispose();

        await rig.ReviveAsync();
        await rig.ExpectUndisturbedRowsAsync(midway);
        await rig.ExpectUndisturbedRowsAsync(justAccepted);
        Assert.Equal(0, (await cli.ExitAsync()).ExitCode);
        Assert.Contains("Trying again", cli.Errors);
        Assert.Equal(await Local.CsvAsync(FaultRig.Study), File.ReadAllText(scratch.PathOf("rows.csv")));
    }

    [Fact]
    public async Task A_worker_frozen_past_the_resend_time_and_then_resumed_doubles_nothing()
    {
        var id = await rig.StartStudyAsync();
        await rig.SabotageAsync(2000, "hang");

        // Frozen inside a write, with its rows sent and its transaction open.
        await rig.UntilAWriteHangsAsync();
        await Task.WhenAll(rig.Workers.Select(worker => worker.Process.SignalAsync("STOP")));
        await rig.MendAsync();
        using (var relief = (await rig.Platform.StartAsync("AllocationWorker")).Process)
        {
            await rig.Ann.EndAsync(id);
        }

        Assert.NotEqual(0, await rig.ChunksAsync(id, "attempts > 0"));
        await Task.WhenAll(rig.Workers.Select(worker => worker.Process.SignalAsync("CONT")));
        await Eventually.HoldsAsync(() =>
            rig
                .Workers.SelectMany(worker => worker.Process.Output.Split('\n'))
                .Any(line => line.Contains("Gave up") && line.Contains($"{id}"))
        );
        await rig.ExpectUndisturbedRowsAsync(id);
    }

    [Fact]
    public async Task SIGTERM_costs_no_attempt_and_neither_does_waiting_for_a_worker()
    {
        var id = await rig.StartStudyAsync();
        await Task.WhenAll(rig.Workers.Select(worker => worker.Process.SignalAsync("TERM")));
        Assert.All(await Task.WhenAll(rig.Workers.Select(worker => worker.Process.ExitAsync())), process =>
            Assert.Equal(0, process.ExitCode)
        );
        Assert.Equal(0, await rig.ChunksAsync(id, "state = 'running'"));

        // More resends than a chunk has attempts.
        HashSet<DateTime> sendings = [];
        await Eventually.HoldsAsync(async () =>
        {
            const string FirstDue = "select min(due_at) from chunks where job_id = $1 and state = 'sent'";
            if (await rig.Platform.SqlAsync<DateTime?>(FirstDue, id) is { } due)
            {
                sendings.Add(due);
            }

            return sendings.Count > 4;
        });
        await rig.ReviveAsync();
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    [Fact]
    public async Task SIGTERM_hands_back_a_chunk_that_cannot_finish_in_time()
    {
        var id = await rig.StartStudyAsync();
        await using (var blocker = await rig.Platform.Source.OpenConnectionAsync())
        {
            await blocker.ExecuteAsync($"begin; lock table results.study_{id:N}", [], default);
            await Eventually.HoldsAsync(async () =>
                await rig.Platform.SqlAsync<long>("select count(*) from pg_stat_activity where wait_event = 'relation'")
                == 2
            );
            await rig.Workers[0].Process.SignalAsync("TERM");
            Assert.Equal(0, (await rig.Workers[0].Process.ExitAsync()).ExitCode);
            Assert.Equal(1, await rig.ChunksAsync(id, "state = 'running'"));
            await blocker.ExecuteAsync("rollback", [], default);
        }

        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    [Fact]
    public async Task Two_API_replicas_share_the_work_the_sign_ins_and_the_events()
    {
        var second = await rig.Platform.StartAsync("ScenarioApi");
        using var stop = second.Process;
        var other = new Client(second.Url);
        var first = await rig.StartStudyAsync();
        var next = await other.SubmitAsync(FaultRig.Study);

        var cookie = (await rig.Ann.Http.PostAsync("/app/session", null)).Headers.GetValues("Set-Cookie").Single();
        other.Http.DefaultRequestHeaders.Authorization = null;
        other.Http.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        Assert.Contains("\"status\":\"completed\"", await other.Http.GetStringAsync($"studies/{first}/events"));
        await rig.ExpectUndisturbedRowsAsync(first);
        await rig.ExpectUndisturbedRowsAsync(next);
    }
}
