using VaxPlan.Storage.Scheduling;

namespace VaxPlan.IntegrationTests.Scheduling;

/// <summary>The order of service, on a worker that is only played out.</summary>
[Quick]
public class FairQueueTests
{
    private const string Pool = "allocation campaign";

    [Fact]
    public void The_models_of_one_worker_take_turns_in_one_window()
    {
        var worker = new PlayedWorker();
        worker.Add('a', Long("campaign"));
        worker.Add('b', Long("campaign"));
        Assert.Equal("abab", worker.Serve(4));

        // Only what the broker already holds comes first.
        worker.Add('c', Long("allocation"));
        Assert.InRange(worker.Serve(40).IndexOf('c'), 1, 3);
        var order = worker.Serve(30);
        Assert.All("abc", name => Assert.InRange(order.Count(name), 9, 11));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(0.1)]
    public void Shares_follow_the_measured_work_however_wrong_the_estimate(double timesTheEstimate)
    {
        var worker = new PlayedWorker();
        worker.Add('a', Long("campaign"), timesTheEstimate);
        worker.Add('b', Long("allocation"));
        var order = worker.Serve(1100);
        Assert.InRange(order.Count('a') * timesTheEstimate / order.Count('b'), 0.9, 1.1);
    }

    [Fact]
    public void A_study_gains_nothing_by_having_many_jobs()
    {
        var worker = new PlayedWorker();
        var greedy = Guid.NewGuid();
        foreach (var name in "abcd")
        {
            worker.Add(name, Long("campaign") with { StudyId = greedy });
        }

        worker.Add('e', Long("campaign"));
        worker.Serve(100);
        Assert.InRange(worker.Serve(200).Count('e'), 95, 105);
    }

    [Fact]
    public void A_newcomer_has_most_turns_for_its_first_seconds_and_is_owed_nothing_for_the_past()
    {
        var worker = new PlayedWorker();
        worker.Add('a', Long("campaign"));
        worker.Serve(500);
        worker.Add('b', Long("campaign"));
        Assert.InRange(worker.Serve(11).Count('b'), 7, 9);
        Assert.InRange(worker.Serve(20).Count('b'), 9, 11);
    }

    [Fact]
    public void A_short_job_overtakes_any_model_of_its_workers_with_one_chunk_at_a_time()
    {
        var busy = Long("campaign") with { Sent = 2, Running = 1 };
        var small = Long("allocation") with { EstimatedSeconds = 0.3 };
        Assert.Equal([new(small, Overtakes: true)], Choose(busy, small));
        Assert.Empty(Choose(busy, small with { Sent = 1 }));

        // What is on a spare thread does not widen the window.
        Assert.Empty(Choose(busy, small with { Running = 1 }));

        // Other workers' jobs are not in its way.
        Assert.Equal([false, false], Choose(busy with { Pool = "campaign" }, small).Select(grant => grant.Overtakes));
    }

    [Fact]
    public void A_burst_of_short_jobs_uses_idle_threads_too()
    {
        var ending = Long("campaign") with { Ready = 0, Running = 1 };
        var burst = Enumerable.Range(0, 20).Select(_ => Long("allocation") with { EstimatedSeconds = 0.3, Ready = 1 });
        var grants = Choose([ending, .. burst]).ToLookup(grant => grant.Overtakes);
        Assert.Equal((4, 2), (grants[true].Count(), grants[false].Count()));
    }

    [Fact]
    public void A_job_that_proves_long_loses_the_spare_thread_and_is_overtaken()
    {
        var small = Long("allocation") with { EstimatedSeconds = 0.3 };
        var misjudged = Long("campaign") with { EstimatedSeconds = 0.1 };
        Assert.Empty(Choose(Long("campaign") with { Sent = 2 }, misjudged with { SpentSeconds = 5 }));
        Assert.Equal(
            [new(small, Overtakes: true)],
            Choose(misjudged with { Sent = 2, Running = 1, RunningSeconds = 5 }, small)
        );
    }

    private static List<Grant> Choose(params UnfinishedJob[] jobs) => new FairQueue().Choose(jobs);

    private static UnfinishedJob Long(string model) =>
        new()
        {
            Id = Guid.NewGuid(),
            StudyId = Guid.NewGuid(),
            Model = model,
            Pool = Pool,
            EstimatedSeconds = 3600,
            Ready = 64,
            ChunkSeconds = 0.5,
        };

    /// <summary>One thread, which takes the chunks in the order that they were sent.</summary>
    private sealed class PlayedWorker
    {
        private readonly FairQueue queue = new();
        private readonly List<Played> jobs = [];
        private readonly Queue<Played> broker = [];

        public void Add(char name, UnfinishedJob job, double timesTheEstimate = 1) =>
            jobs.Add(new(name, timesTheEstimate * job.ChunkSeconds) { Job = job });

        /// <summary>Gives the names of the jobs whose chunks it computed.</summary>
        public string Serve(int chunks)
        {
            var order = "";
            while (order.Length < chunks)
            {
                Dispatch();
                var next = broker.Dequeue();
                next.Job = next.Job with { SpentSeconds = next.Job.SpentSeconds + next.TrueChunkSeconds };
                order += next.Name;
            }

            return order;
        }

        private void Dispatch()
        {
            var seen = jobs.ConvertAll(played =>
            {
                var sent = broker.Count(each => each.Name == played.Name);
                return played.Job with { Sent = sent, InHandSeconds = sent * played.Job.ChunkSeconds };
            });
            foreach (var grant in queue.Choose(seen))
            {
                broker.Enqueue(jobs.Single(played => played.Job.Id == grant.Job.Id));
            }
        }
    }

    private sealed record Played(char Name, double TrueChunkSeconds)
    {
        public required UnfinishedJob Job { get; set; }
    }
}
