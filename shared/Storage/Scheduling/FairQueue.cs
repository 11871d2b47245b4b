namespace VaxPlan.Storage.Scheduling;

/// <summary>One chunk of a job may be sent.</summary>
/// <param name="Overtakes">Whether it is for a worker's spare thread.</param>
internal sealed record Grant(UnfinishedJob Job, bool Overtakes);

/// <summary>
/// Shares each pool of workers equally among its studies, by the work that they are measured to take. Each job has a
/// virtual clock of the work that it has had, and the lowest goes next.
/// </summary>
/// <remarks>
/// The clocks are only in memory. They advance by totals that the database holds, so every replica sees all the work,
/// whoever sent it, and after a restart the jobs simply start level. Not thread-safe.
/// </remarks>
internal sealed class FairQueue
{
    /// <summary>
    /// No job is short after this long. It leaves room for a worker that has yet to compile the model.
    /// </summary>
    public const double ShortJobSeconds = 3;

    // One chunk for a first worker to start on, and one for it to find when it has finished.
    private const int SmallestWindow = 2;

    // A job is short if it is estimated at less than this.
    private const double ShortEstimate = 1;

    // A worker has one spare thread. The rest of a burst of short jobs take fair shares of all the others.
    private const int MostOvertaking = 4;

    // A job's first seconds count for less, so that a small one is soon over even beside several huge ones. They still
    // count, or a stream of small jobs would starve the rest.
    private const double FirstSeconds = 4;
    private const double Discount = 0.75;

    private Dictionary<Guid, Account> accounts = [];

    /// <summary>The chunks to send now, in order.</summary>
    /// <param name="jobs">All that are unfinished, oldest first.</param>
    public List<Grant> Choose(IEnumerable<UnfinishedJob> jobs)
    {
        List<Grant> grants = [];
        Dictionary<Guid, Account> updated = [];
        foreach (var pool in jobs.GroupBy(job => job.Pool))
        {
            // Even a few chunks ahead of it may take many times a short job's own time, so it goes round them.
            var isBusy = pool.Any(job => !IsShort(job) && job.Sent + job.Running > 0);
            var first = pool.Where(job => isBusy && IsShort(job)).Take(MostOvertaking).ToHashSet();
            var overtakes = pool.ToLookup(first.Contains);
            var idle = overtakes[true].Where(job => job is { Ready: > 0, Sent: 0, Running: 0 });
            grants.AddRange(idle.Select(job => new Grant(job, Overtakes: true)));

            var line = Charge([.. overtakes[false]]);
            line.ForEach(account => updated[account.Job.Id] = account);
            grants.AddRange(FillWindow(line));
        }

        accounts = updated;
        return grants;
    }

    private static bool IsShort(UnfinishedJob job) =>
        job.EstimatedSeconds < ShortEstimate && job.SpentSeconds + job.RunningSeconds < ShortJobSeconds;

    // The broker holds one more message than the workers are computing. So the window grows with the workers, and a new
    // job never finds a long queue.
    private static List<Grant> FillWindow(List<Account> line)
    {
        var window = Math.Max(SmallestWindow, line.Sum(account => account.Job.Running) + 1);
        var room = window - line.Sum(account => account.Job.Sent);
        PriorityQueue<(Account Account, int Granted), (double Clock, int Age)> next = new();
        void LineUp(Account account, int granted, int age)
        {
            var job = account.Job;
            if (granted < job.Ready)
            {
                var inHand = Math.Max(job.InHandSeconds, job.RunningSeconds) + (granted * job.ChunkSeconds);
                next.Enqueue((account, granted), (account.ClockAfter(inHand), age));
            }
        }

        foreach (var (age, account) in line.Index())
        {
            LineUp(account, granted: 0, age);
        }

        List<Grant> grants = [];
        while (grants.Count < room && next.TryDequeue(out var first, out var place))
        {
            grants.Add(new(first.Account.Job, Overtakes: false));
            LineUp(first.Account, first.Granted + 1, place.Age);
        }

        return grants;
    }

    // Clocks count from the lowest of those with a chunk ready. A newcomer starts there, and so does a job that has had
    // nothing to send: neither is owed anything for the past.
    private List<Account> Charge(List<UnfinishedJob> jobs)
    {
        var jobsOfStudy = jobs.CountBy(job => job.StudyId).ToDictionary();
        double? ClockOf(UnfinishedJob job) =>
            accounts.TryGetValue(job.Id, out var before)
                ? before.ClockAfter(job.SpentSeconds - before.Job.SpentSeconds)
                : null;

        var lowest = jobs.Where(job => job.Ready > 0).Min(ClockOf) ?? jobs.Max(ClockOf);
        return jobs.ConvertAll(job => new Account(
            job,
            Clock: Math.Max(0, ClockOf(job) - lowest ?? 0),
            Weight: jobsOfStudy[job.StudyId]
        ));
    }

    /// <param name="Job">As it was last seen.</param>
    /// <param name="Clock">How far ahead of the others it is.</param>
    /// <param name="Weight">How many times its work counts, so that a study gains nothing by having many jobs.</param>
    private sealed record Account(UnfinishedJob Job, double Clock, int Weight)
    {
        public double ClockAfter(double moreSeconds) =>
            Clock + (Weight * (Counted(Job.SpentSeconds + moreSeconds) - Counted(Job.SpentSeconds)));

        private static double Counted(double seconds) => seconds - (Discount * Math.Min(seconds, FirstSeconds));
    }
}
