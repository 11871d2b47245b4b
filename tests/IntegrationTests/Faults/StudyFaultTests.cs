using System.Text.RegularExpressions;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Faults;

[Collection(WorkFaults.Name)]
public class StudyFaultTests(FaultRig rig)
{
    private const string IsLast = "number = (select max(number) from chunks where job_id = $1)";

    private static readonly string Bystander = Local.Example("influenza-mechanisms");

    [Theory]
    [InlineData("22012", "3 times: 22012: sabotaged")]
    [InlineData("53100", "once: the database's disk is full")]
    public async Task A_chunk_that_always_fails_ends_its_study_with_the_cause_and_retry_resumes_it(
        string sqlState,
        string cause
    )
    {
        var id = await rig.StartStudyAsync();
        await rig.SabotageAsync(3999, sqlState);
        var other = await rig.Ann.SubmitAsync(Bystander);
        var failed = await rig.Ann.EndAsync(id, "failed");
        Assert.Contains($"to 3999 failed {cause}", (string?)failed["error"]);
        await rig.Ann.EndAsync(other);

        // The API reports it, though only a worker saw it happen.
        await ExpectGaugeAsync("vaxplan_recent_failed_studies", "1");
        await ExpectGaugeAsync("vaxplan_recent_failed_attempts", @"[1-9]\d*");

        // What was stored is whole, and is not written again.
        var kept = (await rig.Ann.CsvAsync(id)).Split('\n');
        Assert.Equal((long)failed["completed"]!, kept.Length - 2);
        Assert.Empty(kept.Except((await Local.CsvAsync(FaultRig.Study)).Split('\n')));
        var writer = $"select xmin::text from results.study_{id:N} where scenario = 0";
        var before = await rig.Platform.SqlAsync<string>(writer);

        await rig.MendAsync();
        await Local.RunAsync(["retry", $"{id}", "--wait"], rig.Ann);
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(before, await rig.Platform.SqlAsync<string>(writer));
        await ExpectGaugeAsync("vaxplan_recent_failed_studies", "0");
    }

    [Fact]
    public async Task A_chunk_that_always_kills_its_worker_ends_its_study_while_others_go_on()
    {
        var id = await rig.StartStudyAsync();
        await rig.SabotageAsync(3999, "hang");
        await rig.Workers[1].Process.SignalAsync("TERM");
        var other = await rig.Ann.SubmitAsync(Bystander);
        for (var attempt = 0; attempt < 3; attempt++)
        {
            await rig.ReviveAsync(workers: 1);
            await Eventually.HoldsAsync(async () =>
                await rig.ChunksAsync(id, $"state = 'running' and attempts = {attempt} and {IsLast}") > 0
            );
            rig.Workers[0].Process.Dispose();
        }

        Assert.Contains(
            "3 times: the worker stopped answering",
            (string?)(await rig.Ann.EndAsync(id, "failed"))["error"]
        );
        await rig.Ann.EndAsync(other);
        await rig.MendAsync();
        await rig.ReviveAsync();
        await rig.Ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        await rig.ExpectUndisturbedRowsAsync(id);
    }

    [Fact]
    public async Task Nothing_is_stored_after_a_cancel_and_retry_finishes_the_rest()
    {
        var id = await rig.StartStudyAsync();
        var cancelled = await rig.Ann.PostAsync($"studies/{id}/cancel");
        await Eventually.HoldsAsync(async () => await rig.ChunksAsync(id, "state in ('running', 'sent')") == 0);
        Assert.Equal(
            (long)cancelled["completed"]!,
            await rig.Platform.SqlAsync<long>($"select count(*) from results.study_{id:N}")
        );
        Assert.Equal(
            ["true"],
            (await rig.Ann.Http.GetAsync($"studies/{id}/results?format=csv")).Headers.GetValues("VaxPlan-Partial")
        );
        Assert.True((bool)(await rig.Ann.GetAsync($"studies/{id}/summary"))["partial"]!);

        await rig.Ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        await rig.ExpectUndisturbedRowsAsync(id);
    }

    [Fact]
    public async Task A_delete_during_writes_and_an_analyst_s_query_orphans_no_table_and_harms_no_other_study()
    {
        var id = await rig.StartStudyAsync();
        var other = await rig.Ann.SubmitAsync(FaultRig.Study);
        await using (var analyst = await rig.Platform.Source.OpenConnectionAsync())
        {
            await analyst.ExecuteAsync($"begin; select count(*) from results.study_{id:N}", [], default);
            await rig.Ann.DeleteAsync(id);
            await rig.Ann.GetAsync($"studies/{id}", HttpStatusCode.NotFound);
            await analyst.ExecuteAsync("rollback", [], default);
        }

        await Eventually.HoldsAsync(() =>
            rig.Platform.SqlAsync<bool>(
                $"""
                select to_regclass('results.study_{id:N}') is null and not exists (select from studies where id = $1)
                """,
                id
            )
        );
        await rig.ExpectUndisturbedRowsAsync(other);
    }

    [Fact]
    public async Task A_download_that_breaks_midway_is_seen_as_broken()
    {
        await rig.ReviveAsync();
        using var scratch = new Scratch();
        var id = await rig.Ann.CompleteAsync(
            """
            model: allocation
            inputs:
              doses: 10
              high_demand: 4
              low_demand: {from: 1, to: 150000, step: 1}
              mechanism: partitioned
              reserve: 5
            """
        );
        await rig.Platform.SqlAsync($"delete from results.study_{id:N} where scenario = 149999");

        var reply = await rig.Ann.Http.GetAsync(
            $"studies/{id}/results?format=csv",
            HttpCompletionOption.ResponseHeadersRead
        );
        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
        await Assert.ThrowsAsync<HttpRequestException>(() => reply.Content.ReadAsStringAsync());

        using var cli = await Local
            .Start(["results", $"{id}", "--out", scratch.PathOf("rows.csv")], rig.Ann)
            .ExitAsync();
        Assert.Equal(1, cli.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    private Task ExpectGaugeAsync(string name, string value) =>
        Eventually.HoldsAsync(
            async () =>
                Regex.IsMatch(
                    await rig.Ann.Http.GetStringAsync("/metrics"),
                    $@"(?m)^{name}{{.*""allocation"".*}} {value}\b"
                ),
            $"{name} is {value}"
        );
}
