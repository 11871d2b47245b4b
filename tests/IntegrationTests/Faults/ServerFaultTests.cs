using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>None of our services is restarted here: each must reconnect by itself.</summary>
[Collection(nameof(FaultRig))]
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
    }

    [Fact]
    public async Task The_database_killed_gives_503_and_uses_up_no_attempt()
    {
        var id = await rig.StartStudyAsync();
        await rig.Servers.KillAsync("postgres");
        await Eventually.HoldsAsync(async () =>
            await Platform.ProbeAsync($"{rig.Api.Url}/health/ready") == HttpStatusCode.ServiceUnavailable
        );
        foreach (
            var reply in new[]
            {
                await rig.Ann.Http.GetAsync($"studies/{id}"),
                await rig.Ann.Http.PostAsync("studies", new StringContent(FaultRig.Study)),
            }
        )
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

        // Longer than a lease.
        await Task.Delay(TimeSpan.FromSeconds(4));
        await rig.RestartServersAsync();
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    [Fact]
    public async Task Every_message_delivered_twice_changes_nothing()
    {
        await rig.ReviveAsync();
        await using var connection = await new ConnectionFactory
        {
            Uri = new(rig.Platform.Settings["VAXPLAN_BROKER"]),
        }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        var (tap, echo, echoed) = (
            (await channel.QueueDeclareAsync()).QueueName,
            new AsyncEventingBasicConsumer(channel),
            0
        );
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
    public async Task Two_processes_migrating_at_once_both_succeed()
    {
        await using var fresh = await Platform.CreateAsync(await rig.Servers.PrivateAsync());
        await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ => Child.RunAsync([.. Child.Dotnet("ScenarioApi"), "migrate"], fresh.Settings))
        );
        Assert.Equal(0, await fresh.SqlAsync<long>("select count(*) from study_list"));
    }
}
