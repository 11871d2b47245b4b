using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

internal readonly record struct Policy(Mechanism Mechanism, long Reserve, bool TargetMet);

/// <summary>Finds the smallest reserve that meets a target for the high class, and the mechanism that does it best.</summary>
internal readonly struct PolicySearch(Rationing rationing, double target, bool targetIsFillRate)
{
    // Levels and fill rates are accurate to this, so smaller differences decide nothing.
    private const double Tie = 1e-9;

    public Policy Find(Mechanism mechanism)
    {
        // With every dose reserved the mechanisms coincide, and none does better at any other reserve.
        var (doses, demand) = (rationing.Campaign.Doses, rationing.Campaign.High.Mean);
        if (!Meets(Mechanism.Partitioned, doses))
        {
            return new(mechanism == Mechanism.Best ? Mechanism.Partitioned : mechanism, doses, TargetMet: false);
        }

        var z = target > 0 ? -StandardNormal.InverseTail(target) : 0;
        var guess = targetIsFillRate ? target * demand : demand + (z * Math.Sqrt(demand)) + (((z * z) + 1) / 6);
        var partitioned = Smallest(Mechanism.Partitioned, (long)guess, doses);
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
            highest = inRunning[i] ? Math.Max(highest, scores[i]) : highest;
        }

        for (var i = 0; i < scores.Length; i++)
        {
            inRunning[i] &= scores[i] >= highest - tie;
        }
    }

    // Standard nesting needs little less than a partition does. Theft nesting can need anything below that.
    private long Nested(Mechanism mechanism, long partitioned) =>
        Meets(mechanism, 0)
            ? 0
            : Smallest(
                mechanism,
                mechanism == Mechanism.StandardNesting ? partitioned : partitioned / 2,
                rationing.Campaign.Doses
            );

    private long Smallest(Mechanism mechanism, long guess, long max) =>
        MonotoneSearch.Smallest(new Threshold(this, mechanism), guess, max);

    private bool Meets(Mechanism mechanism, long reserve) =>
        target
        <= (
            targetIsFillRate
                ? ClassService.FillRate(rationing.HighServed(mechanism, reserve), rationing.Campaign.High)
                : rationing.HighLevel(mechanism, reserve)
        );

    private Policy Best(ReadOnlySpan<long> reserves)
    {
        Span<double> levels = stackalloc double[3];
        Span<double> fillRates = stackalloc double[3];
        for (var i = 0; i < 3; i++)
        {
            var low = rationing.Low((Mechanism)i, reserves[i]);
            (levels[i], fillRates[i]) = (low.Level, ClassService.FillRate(low.Served, rationing.Campaign.Low));
        }

        Span<bool> inRunning = [true, true, true];
        KeepHighest(inRunning, targetIsFillRate ? fillRates : levels, Tie);
        KeepHighest(inRunning, targetIsFillRate ? levels : fillRates, Tie);
        KeepHighest(inRunning, [-reserves[0], -reserves[1], -reserves[2]], 0);
        var winner = inRunning.IndexOf(true);
        return new((Mechanism)winner, reserves[winner], TargetMet: true);
    }

    private readonly struct Threshold(PolicySearch search, Mechanism mechanism) : IThreshold
    {
        public bool IsMet(long value) => search.Meets(mechanism, value);
    }
}
