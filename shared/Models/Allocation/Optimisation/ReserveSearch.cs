using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>What any reserve under any mechanism comes to, on average, over one set of draws.</summary>
internal sealed class ReserveSearch
{
    // What is left of a subtraction this close is its rounding, not doses.
    private const double UnusedRounding = 1e-13;

    private readonly QuickRationing rationing;
    private readonly Draws draws;
    private readonly Output limited;
    private readonly CancellationToken cancellation;
    private readonly DosesAndDemand[] drawn;
    private readonly double[] values;

    public ReserveSearch(QuickRationing rationing, Draws draws, Output limited, CancellationToken cancellation)
    {
        this.rationing = rationing;
        this.draws = draws;
        this.limited = limited;
        this.cancellation = cancellation;
        values = new double[draws.Count];
        drawn = new DosesAndDemand[draws.Count];
        for (var draw = 0; draw < drawn.Length; draw++)
        {
            var high = draws[HighDemand][draw] * draws[HighUptake][draw];
            var low = draws[LowDemand][draw] * draws[LowUptake][draw];
            drawn[draw] = DosesAndDemand.Of(draws[Doses][draw], high, low);
        }

        MostDoses = (long)draws.Largest(Doses);

        // In decimal, so that 95% of 1,000 draws meets a target of 0.95.
        var target = draws[limited == HighServiceLevel ? TargetHighService : TargetHighFill].Constant;
        AllowedShortfall = (double)(1 - (decimal)target);
    }

    public long MostDoses { get; }

    /// <summary>One less the target.</summary>
    public double AllowedShortfall { get; }

    /// <summary>One less the priority group's mean service level or fill rate, against the reserve.</summary>
    public FallingCurve Shortfall(Mechanism mechanism, long? guess)
    {
        var start = guess > 0 ? guess.Value : (long)(draws.Mean(HighDemand) * draws.Mean(HighUptake));
        return new(reserve => draws.Mean(Shortfalls(mechanism, reserve)), MostDoses, start);
    }

    /// <summary>The same in each draw, until the next call.</summary>
    public double[] Shortfalls(Mechanism mechanism, long reserve)
    {
        var ofLevel = limited == HighServiceLevel;
        for (var draw = 0; draw < values.Length; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var inputs = ref drawn[draw];
            var held = Math.Min(reserve, inputs.Doses);
            var served = ofLevel
                ? rationing.HighLevel(inputs, mechanism, held)
                : ClassService.FillRate(rationing.HighServed(inputs, mechanism, held), inputs.High);
            values[draw] = 1 - served;
        }

        return values;
    }

    /// <summary>Everyone else's mean share served, and their mean number.</summary>
    public (double FillRate, double People) LowService(Mechanism mechanism, long reserve)
    {
        var people = 0.0;
        for (var draw = 0; draw < values.Length; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var inputs = ref drawn[draw];
            var low = rationing.Low(inputs, mechanism, Math.Min(reserve, inputs.Doses));
            values[draw] = ClassService.FillRate(low.Served, inputs.Low);
            people += (draws.Weights?[draw] ?? 1) * low.Served;
        }

        return (draws.Mean(values), people / draws.TotalWeight);
    }

    /// <summary>Every mean for each reserve. They are taken together, since a draw's tables serve them all.</summary>
    public List<Plan> Plans(Mechanism mechanism, IReadOnlyList<long> reserves)
    {
        Output[] outputs = [HighServiceLevel, LowServiceLevel, HighFillRate, LowFillRate, ExpectedUnusedDoses];
        var sums = new double[reserves.Count, outputs.Length];
        var people = new double[reserves.Count];
        for (var draw = 0; draw < drawn.Length; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var inputs = ref drawn[draw];
            var weight = draws.Weights?[draw] ?? 1;
            for (var i = 0; i < reserves.Count; i++)
            {
                var held = Math.Min(reserves[i], inputs.Doses);
                var highServed = rationing.HighServed(inputs, mechanism, held);
                var low = rationing.Low(inputs, mechanism, held);
                var unused = inputs.Doses - highServed - low.Served;
                sums[i, 0] += weight * rationing.HighLevel(inputs, mechanism, held);
                sums[i, 1] += weight * low.Level;
                sums[i, 2] += weight * ClassService.FillRate(highServed, inputs.High);
                sums[i, 3] += weight * ClassService.FillRate(low.Served, inputs.Low);
                sums[i, 4] += unused > UnusedRounding * inputs.Doses ? weight * unused : 0;
                people[i] += weight * low.Served;
            }
        }

        var total = draws.TotalWeight;
        Plan PlanOf(long reserve, int i) =>
            new(
                new Dictionary<Input, double> { [Rule] = (int)mechanism, [Reserve] = reserve },
                outputs.Index().ToDictionary(output => output.Item, output => sums[i, output.Index] / total)
            )
            {
                People = people[i] / total,
            };

        return [.. reserves.Select(PlanOf)];
    }
}
