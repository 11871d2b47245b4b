using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.IntegrationTests.Operations;

public class WorkerHostTests(Servers servers)
{
    // Notes how many chunks are running at each claim, and holds each long enough for a second claim to overlap it.
    private const string WatchClaims = """
        create table claims (running bigint);
        create function watch() returns trigger language plpgsql as $$
        begin
            if new.state = 'running' then
                insert into claims select count(*) from chunks where state = 'running';
            elsif new.state = 'done' then
                perform pg_sleep(0.1);
            end if;
            return null;
        end $$;
        create trigger watch after update of state on chunks for each row execute function watch();
        """;

    // A short job could take the spare thread, which is one more.
    private const string MakeJobsLong = """
        create function lengthen() returns trigger language plpgsql as $$
        begin new.estimated_seconds = 100; return new; end $$;
        create trigger lengthen before insert on jobs for each row execute function lengthen();
        """;

    [Fact]
    public async Task One_worker_computes_several_models_on_the_threads_that_it_was_given()
    {
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        var ann = new Client((await platform.StartAsync("ScenarioApi")).Url);
        await platform.SqlAsync(WatchClaims + MakeJobsLong);
        string[] studies = [Local.Example("hpv-stockpile"), Local.Example("influenza-best-rule")];
        var ids = await Task.WhenAll(studies.Concat(studies).Select(ann.SubmitAsync));

        var settings = new WorkerSettings(platform.Settings.GetValueOrDefault);
        await using var worker = WorkerHost.Build(
            "both",
            [StockpileDeclaration.Instance, AllocationDeclaration.Instance],
            settings
        );
        worker.Urls.Add("http://127.0.0.1:0");
        await worker.StartAsync();
        await Task.WhenAll(ids.Select(id => ann.EndAsync(id)));
        await worker.StopAsync();

        Assert.Equal(await Local.CsvAsync(studies[0]), await ann.CsvAsync(ids[0]));
        Assert.Equal(await Local.CsvAsync(studies[1]), await ann.CsvAsync(ids[1]));
        Assert.Equal(settings.Threads, await platform.SqlAsync<long>("select max(running) from claims"));
    }
}
