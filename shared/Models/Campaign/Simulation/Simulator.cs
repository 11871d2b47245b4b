using VaxPlan.Models.Campaign.DynamicPolicy;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>Plays as many runs of one scenario as its precision needs and its allowance of work permits.</summary>
internal sealed class Simulator
{
    private const double ServiceErrorInPrecisions = 5;

    // Runs beyond one for each tier, without which an error cannot be estimated.
    private const int FewestSpareRuns = 12;

    // Short campaigns are cheap, so they get at least this many periods of one tier, and a steadier error.
    private const int FewestTierPeriods = 1200;

    // Whether one arrival is served varies by no more than a coin's toss does.
    private const double MostVarianceOfArrival = 0.25;

    // Noise in demand gives a fill rate at least about this variance, and tails that fewer runs would miss.
    private const double VarianceOfNoise = 0.01;
    private const double FewestNoisyRuns = 50;

    // A smaller tier is not given more runs in advance, since it often turns out to need none.
    private const double SmallestPlannedDemand = 4;

    // Up to about this many people, chance usually decides whether some tier is turned away.
    private const double LargestDemandInDoubt = 10_000;

    // Each further look at the error comes after this many times the runs at least, and at most. Few looks leave
    // little room to stop on a lucky one.
    private const double LeastGrowth = 1.2;
    private const double MostGrowth = 4;

    private readonly Setup setup;
    private readonly Effort effort;
    private readonly WorkCounter work = new();
    private readonly Replication run;
    private readonly ReplicationTotals tally;
    private readonly CancellationToken cancellation;
    private long runs;

    public Simulator(Setup setup, DynamicReserve? reserve, Effort effort, CancellationToken cancellation)
    {
        this.setup = setup;
        this.effort = effort;
        this.cancellation = cancellation;
        run = new(setup, reserve, effort.Seed, work);
        tally = new(setup, effort.WithPeriods);
    }

    private bool IsOutOfWork => work.Done >= effort.MostWork && runs >= FewestSpareRuns + setup.Tiers.Length;

    /// <summary>A guess at the runs of a scenario, to size the work.</summary>
    public static double LikelyRuns(List<double> demands, int periods, double groupSize, double precision, bool isNoisy)
    {
        // A service level needs its runs only where chance decides it, which is rarer as the campaign grows.
        var inDoubt = isNoisy ? 1 : Math.Min(1, Math.Sqrt(LargestDemandInDoubt / demands.Sum()));
        var forService = inDoubt * MostVarianceOfArrival / Math.Pow(ServiceErrorInPrecisions * precision, 2);
        return Math.Max(PlannedRuns(demands, periods, groupSize, precision, isNoisy), forService);
    }

    /// <summary>The work of a study's scenario that wants so many runs, and stops at its allowance.</summary>
    public static double WorkOf(double runs, double ofRun, int tiers) =>
        Math.Max((FewestSpareRuns + tiers) * ofRun, Math.Min(runs * ofRun, Effort.Usual.MostWork));

    /// <summary>After a simulation that was cut short, the work that a study would give the scenario.</summary>
    public double LikelyWork(Estimates soFar)
    {
        var forMeans = runs * Math.Pow(soFar.StandardError / setup.Precision, 2);
        var forService = setup
            .Tiers.Zip(tally.Service)
            .Max(each =>
                each.First.Coming > 0 ? each.Second.LikelyRuns(ServiceErrorInPrecisions * setup.Precision) : 0
            );
        double[] wanted = [runs, PlannedRuns(), forMeans, forService];
        return IsOutOfWork ? WorkOf(wanted.Max(), (double)work.Done / runs, setup.Tiers.Length) : work.Done;
    }

    public Estimates Simulate()
    {
        PlayUntil(PlannedRuns(), forMeans: true);
        var estimates = tally.Estimate();
        while (estimates.StandardError > setup.Precision && !IsOutOfWork)
        {
            var excess = estimates.StandardError / setup.Precision;
            PlayUntil(Grown(runs * excess * excess), forMeans: true);
            estimates = tally.Estimate();
        }

        // Further runs leave the means alone, which keeps them on the runs that other scenarios share.
        while (RunsForService() > runs && !IsOutOfWork)
        {
            PlayUntil(Grown(RunsForService()), forMeans: false);
        }

        return estimates with
        {
            ServiceLevels =
            [
                .. setup.Tiers.Zip(tally.Service, (tier, count) => tier.Start.WasTurnedAway ? 0 : count.Level),
            ],
            Precision = setup.Precision,
            Runs = runs,
            Work = work.Done,
        };
    }

    /// <summary>
    /// The runs that the fill rates usually need. It follows from the demand alone, so that scenarios which differ in
    /// policy or deliveries are averaged over the same runs.
    /// </summary>
    private static double PlannedRuns(
        IEnumerable<double> demands,
        int periods,
        double groupSize,
        double precision,
        bool isNoisy
    )
    {
        var tiers = demands.ToList();
        var smallest = tiers.Where(demand => demand > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
        var variance =
            MostVarianceOfArrival * Schedule.Dispersion(groupSize) / Math.Max(smallest, SmallestPlannedDemand);
        var fewest = Math.Max(FewestSpareRuns + tiers.Count, FewestTierPeriods / (periods * tiers.Count));
        return isNoisy
            ? Math.Max(Math.Max(fewest, FewestNoisyRuns), (variance + VarianceOfNoise) / precision / precision)
            : Math.Max(fewest, variance / precision / precision);
    }

    private double PlannedRuns()
    {
        var demands = setup.Tiers.Select(tier => tier.PastDemand + tier.Coming);
        return PlannedRuns(demands, setup.Periods, setup.GroupSize, setup.Precision, setup.IsNoisy);
    }

    private double RunsForService() =>
        setup
            .Tiers.Zip(tally.Service)
            .Max(each =>
                each.First.Coming > 0 ? each.Second.RunsNeeded(ServiceErrorInPrecisions * setup.Precision) : 0
            );

    private double Grown(double needed) => Math.Clamp(needed, LeastGrowth * runs, MostGrowth * runs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayUntil(double wanted, bool forMeans)
    {
        while (runs < wanted && !IsOutOfWork)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Play(runs, forMeans ? tally.Table : default);
            tally.AddService(run.Totals);
            if (forMeans)
            {
                tally.AddMeans(run);
            }

            runs++;
        }
    }
}

/// <summary>How a scenario is simulated, apart from its inputs.</summary>
internal sealed record Effort
{
    /// <summary>That of every row of every study.</summary>
    public static Effort Usual { get; } = new();

    /// <summary>Only tests change it.</summary>
    public ulong Seed { get; init; } = 2011;

    public long MostWork { get; init; } = WorkCounter.Second;

    /// <summary>Whether to keep the table of periods. It changes no other figure.</summary>
    public bool WithPeriods { get; init; }
}
