using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>None of our services is restarted here: each must reconnect by itself.</summary>
[Collection(ServerFaults.Name)]
public class ServerFaultTests(FaultRig rig)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_broker_killed_or_wiped_loses_nothing_and_studies_are_accepted_meanwhile(bool wiped)
    {
        var midway = await rig.StartStudyAsync();
        await rig.Servers.KillAsync("rabbitmq");
        if (wiped)
        {
            rig.Servers.WipeBroker();
        }

        var meanwhile = await rig.Ann.SubmitAsync(FaultRig.Study);
        Assert.Equal(HttpStatusCode.OK, await Platform.ProbeAsync($"{rig.Api.Url}/health/ready"));
        Assert.Equal(HttpStatusCode.OK, await Platform.ProbeAsync($"{rig.Workers[0].Url}/health/live"));
        Assert.NotEqual(0, await rig.ChunksAsync(midway, "state <> 'done'"));

        await rig.RestartServersAsync();
        await rig.ExpectUndisturbedRowsAsync(midway);
        await rig.ExpectUndisturbedRowsAsync(meanwhile);
        await rig.ExpectAConsumerForEachWorkerAsync();
    }

    [Theory]
    [InlineData("login")]
    [InlineData("permissions")]
    public async Task A_broker_that_refuses_us_for_a_while_stops_no_service_for_good(string refused)
    {
        await rig.ReviveAsync();
        rig.Workers[1].Process.Dispose();
        string[] refuse = ["change_password", "vaxplan", "another"];
        string[] accept = ["change_password", "vaxplan", rig.PasswordIn("VAXPLAN_BROKER")];
        if (refused == "permissions")
        {
            refuse = ["set_permissions", "vaxplan", "^$", "^$", "^$"];
            accept = ["set_permissions", "vaxplan", ".*", ".*", ".*"];
        }

        // The running services meet the refusal as they reconnect, and a new worker as it starts.
        var loggedBefore = new[] { rig.Api, rig.Workers[0] }.ToDictionary(
            each => each,
            each => each.Process.Output.Length
        );
        await rig.Servers.RabbitmqctlAsync(refuse);
        Guid meanwhile;
        bool readyMeanwhile;
        try
        {
            rig.Workers[1] = rig.Platform.Launch(Child.Dotnet("AllocationWorker"));
            loggedBefore[rig.Workers[1]] = 0;
            await rig.Servers.RabbitmqctlAsync("close_all_connections", "to log in again");
            foreach (var (service, length) in loggedBefore)
            {
                await Eventually.HoldsAsync(() => service.Process.Output[length..].Contains("ACCESS_REFUSED"));
            }

            readyMeanwhile = await rig.Workers[0].IsReadyAsync();
            meanwhile = await rig.Ann.SubmitAsync(FaultRig.Study);
        }
        finally
        {
            await rig.Servers.RabbitmqctlAsync(accept);
        }

        await Task.WhenAll(rig.Workers.Select(worker => Eventually.HoldsAsync(worker.IsReadyAsync)));
        await rig.ExpectUndisturbedRowsAsync(meanwhile);
        await rig.ExpectAConsumerForEachWorkerAsync();
        Assert.False(readyMeanwhile);
    }

    [Fact]
    public async Task The_database_killed_gives_503_and_uses_up_no_attempt()
    {
        var id = await rig.StartStudyAsync();
        await rig.Servers.KillAsync("postgres");
        var outage = FaultRig.OutlastALeaseAsync();
        await Eventually.HoldsAsync(async () =>
            await Platform.ProbeAsync($"{rig.Api.Url}/health/ready") == HttpStatusCode.ServiceUnavailable
        );
        HttpResponseMessage[] replies =
        [
            await rig.Ann.Http.GetAsync($"studies/{id}"),
            await rig.Ann.Http.PostAsync("studies", new StringContent(FaultRig.Study)),
        ];
        foreach (var reply in replies)
        {
            await Client.ReadAsync(reply, HttpStatusCode.ServiceUnavailable);
            Assert.NotNull(reply.Headers.RetryAfter);
        }

        Assert.All(
            await Task.WhenAll(
                rig.Workers.Append(rig.Api).Select(service => Platform.ProbeAsync($"{service.Url}/health/live"))
            ),
            status => Assert.Equal(HttpStatusCode.OK, status)
        );

        await outage;
        await rig.RestartServersAsync();
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    [Fact]
    public async Task Every_message_delivered_twice_changes_nothing()
    {
        await rig.ReviveAsync();
        await using var connection = await rig.ConnectToBrokerAsync();
        await using var channel = await connection.CreateChannelAsync();
        var tap = (await channel.QueueDeclareAsync()).QueueName;
        var echo = new AsyncEventingBasicConsumer(channel);
        var echoed = 0;
        await channel.ExchangeDeclareAsync("vaxplan-chunks", ExchangeType.Direct, durable: true);
        await channel.QueueBindAsync(tap, "vaxplan-chunks", "allocation");
        echo.ReceivedAsync += async (_, message) =>
        {
            await channel.BasicPublishAsync(
                "",
                "vaxplan-allocation",
                mandatory: true,
                new BasicProperties(message.BasicProperties),
                message.Body
            );
            echoed++;
        };
        await channel.BasicConsumeAsync(tap, autoAck: true, echo);

        var id = await rig.StartStudyAsync();
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.True(echoed >= await rig.ChunksAsync(id, "true"));
    }

    [Fact]
    public async Task A_chunk_that_outlasts_the_broker_s_timeout_is_computed_once()
    {
        Task SetTimeoutAsync(int timeout, int tick) =>
            rig.Servers.RabbitmqctlAsync(
                "eval",
                $"application:set_env(rabbit, consumer_timeout, {timeout}), "
                    + $"application:set_env(rabbit, channel_tick_interval, {tick})."
            );

        // A channel keeps the timeout that it began with. This one is shorter than a worker holds any message.
        Array.ForEach(rig.Workers, worker => worker.Process.Dispose());
        await SetTimeoutAsync(timeout: 1000, tick: 100);
        try
        {
            await rig.ReviveAsync(workers: 1);
            await rig.MendAsync();
            await rig.SabotageAsync(0, "hang");
            var id = await rig.Ann.SubmitAsync(StatementFaultTests.OneChunk);
            await rig.UntilAWriteHangsAsync();

            // The write outlasts the broker's timeout, and the lease that it had too.
            var due = await rig.Platform.SqlAsync<DateTime>("select due_at from chunks where job_id = $1", id);
            await Eventually.HoldsAsync(() => rig.Workers[0].Process.Output.Contains("timed out"));
            await Eventually.HoldsAsync(() => rig.Platform.SqlAsync<bool>("select now() > $1", due));
            await rig.MendAsync();
            await rig.Ann.EndAsync(id);

            var log = rig.Workers[0].Process.Output;
            Assert.DoesNotContain(log.Split('\n'), line => line.Contains("Gave up") && line.Contains($"{id}"));
            Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
        }
        finally
        {
            rig.Workers[0].Process.Dispose();
            await SetTimeoutAsync(timeout: 1_800_000, tick: 60_000);
        }
    }
}
