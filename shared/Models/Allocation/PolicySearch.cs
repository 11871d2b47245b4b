using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

internal readonly record struct Policy(Mechanism Mechanism, long Reserve, bool TargetMet);

/// <summary>Finds the smallest reserve that meets the high class's target, and the best mechanism for it.</summary>
internal readonly struct PolicySearch(Rationing rationing, double target, bool targetIsFillRate)
{
    // Levels and fill rates are accurate to this, so smaller differences decide nothing.
    private const double Tie = 1e-9;

    // The mechanisms before Best.
    private const int Mechanisms = (int)Mechanism.Best;

    public Policy Find(Mechanism mechanism)
    {
        // With every dose reserved the mechanisms coincide, and none does better at any other reserve.
        var doses = rationing.Inputs.Doses;
        if (!Meets(Mechanism.Partitioned, doses))
        {
            return new(mechanism == Mechanism.Best ? Mechanism.Partitioned : mechanism, doses, TargetMet: false);
        }

        var partitioned = Smallest(Mechanism.Partitioned, GuessPartitionedReserve());
        return mechanism switch
        {
            Mechanism.Partitioned => new(mechanism, partitioned, TargetMet: true),
            Mechanism.Best => Best([
                partitioned,
                Nested(Mechanism.StandardNesting, partitioned),
                Nested(Mechanism.TheftNesting, partitioned),
            ]),
            _ => new(mechanism, Nested(mechanism, partitioned), TargetMet: true),
        };
    }

    private static void KeepHighest(Span<bool> inRunning, ReadOnlySpan<double> scores, double tie)
    {
        var highest = double.NegativeInfinity;
        for (var i = 0; i < scores.Length; i++)
        {
            if (inRunning[i])
            {
                highest = Math.Max(highest, scores[i]);
            }
        }

        for (var i = 0; i < scores.Length; i++)
        {
            inRunning[i] &= scores[i] >= highest - tie;
        }
    }

    private long GuessPartitionedReserve()
    {
        var demand = rationing.Inputs.High.Mean;
        if (targetIsFillRate)
        {
            return (long)(target * demand);
        }

        // The Poisson quantile by Cornish and Fisher's expansion, rounded to a count.
        var z = target > 0 ? -StandardNormal.InverseTail(target) : 0;
        return (long)(demand + (z * Math.Sqrt(demand)) + (((z * z) + 1) / 6));
    }

    private long Nested(Mechanism mechanism, long partitioned)
    {
        if (Meets(mechanism, 0))
        {
            return 0;
        }

        // Standard nesting needs little less than a partition does. Theft nesting can need anything below that.
        var guess = mechanism == Mechanism.StandardNesting ? partitioned : partitioned / 2;
        return Smallest(mechanism, guess);
    }

    private long Smallest(Mechanism mechanism, long guess) =>
        MonotoneSearch.Smallest(new Threshold(this, mechanism), guess, rationing.Inputs.Doses);

    private bool Meets(Mechanism mechanism, long reserve)
    {
        var achieved = targetIsFillRate
            ? ClassService.FillRate(rationing.HighServed(mechanism, reserve), rationing.Inputs.High)
            : rationing.HighLevel(mechanism, reserve);
        return achieved >= target;
    }

    private Policy Best(ReadOnlySpan<long> reserves)
    {
        Span<double> levels = stackalloc double[Mechanisms];
        Span<double> fillRates = stackalloc double[Mechanisms];
        for (var i = 0; i < Mechanisms; i++)
        {
            var low = rationing.Low((Mechanism)i, reserves[i]);
            levels[i] = low.Level;
            fillRates[i] = ClassService.FillRate(low.Served, rationing.Inputs.Low);
        }

        // The low class is judged first by the measure of the target. Each step settles the ties of the one before.
        Span<bool> inRunning = [true, true, true];
        KeepHighest(inRunning, targetIsFillRate ? fillRates : levels, Tie);
        KeepHighest(inRunning, targetIsFillRate ? levels : fillRates, Tie);
        KeepHighest(inRunning, [-reserves[0], -reserves[1], -reserves[2]], tie: 0);
        var winner = inRunning.IndexOf(true);
        return new((Mechanism)winner, reserves[winner], TargetMet: true);
    }

    private readonly struct Threshold(PolicySearch search, Mechanism mechanism) : IThreshold
    {
        public bool IsMet(long value) => search.Meets(mechanism, value);
    }
}
