using VaxPlan.ScenarioApi.Background;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.IntegrationTests.Scheduling;

[Quick]
public class PacesTests
{
    private static readonly Guid Id = Guid.NewGuid();

    private readonly Clock clock = new();
    private readonly Paces paces;
    private long completed;

    public PacesTests() => paces = new(TimeSpan.FromSeconds(10), clock);

    [Fact]
    public void The_time_left_follows_from_the_pace_and_does_not_climb_while_nothing_moves()
    {
        Run(seconds: 2, perSecond: 100);
        Assert.Null(paces.SecondsFor(Id, 30_000));
        Run(seconds: 20, perSecond: 100);
        Assert.Equal(300, paces.SecondsFor(Id, 30_000));

        Run(seconds: 60, perSecond: 0);
        Assert.Equal(300, paces.SecondsFor(Id, 30_000));
        Assert.False(paces.IsStalled(Id));
        Run(seconds: 1, perSecond: 0);
        Assert.True(paces.IsStalled(Id));
    }

    [Theory]
    [InlineData("no worker")]
    [InlineData("no database")]
    [InlineData("no progress")]
    public void After_an_outage_only_the_new_pace_counts(string outage)
    {
        Run(seconds: 20, perSecond: 100);
        if (outage == "no worker")
        {
            Run(seconds: 5, perSecond: 0, isServed: false);
        }
        else if (outage == "no database")
        {
            clock.Now += TimeSpan.FromSeconds(11);
        }
        else
        {
            Run(seconds: 61, perSecond: 0);
        }

        Run(seconds: 5, perSecond: 200);
        Assert.Equal(150, paces.SecondsFor(Id, 30_000));
        Assert.False(paces.IsStalled(Id));
    }

    private void Run(int seconds, long perSecond, bool isServed = true)
    {
        for (var second = 0; second < seconds; second++)
        {
            clock.Now += TimeSpan.FromSeconds(1);
            completed += perSecond;
            var job = new UnfinishedJob
            {
                Id = Id,
                Model = "model",
                Pool = "pool",
                Completed = completed,
            };
            paces.Observe(isServed ? [job] : []);
        }
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
