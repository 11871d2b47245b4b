using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>
/// <see cref="Rationing"/> for a search that meets a new campaign at every call. Standard nesting's tables take a
/// millisecond at national scale, yet in nearly every draw the reserve lies outside them, where only their totals and
/// means matter. This uses those, and agrees with the tables to their own accuracy.
/// </summary>
/// <param name="approximates">Whether theft nesting too may do without tables, and be off by a dose or so.</param>
internal sealed class QuickRationing(bool approximates = false)
{
    // As for a window: a part with less probability than this moves no digit.
    private const double Negligible = 1e-18;

    private readonly Rationing rationing = new();

    public double HighLevel(in DosesAndDemand inputs, Mechanism mechanism, long reserve)
    {
        if (MayApproximate(inputs, mechanism, reserve) && TheftApproximation.HighLevel(inputs, reserve) is { } level)
        {
            return level;
        }

        if (NeedsTables(inputs, mechanism, reserve))
        {
            var fitting = Fitting(inputs, inputs.High, inputs.Low).Above(reserve);
            var lastOut = Overflowing(inputs, inputs.High, inputs.Low.AloneAfter(inputs.Doses, inputs.High));
            if (fitting + lastOut.Above(reserve) is { } beyondReserve)
            {
                return Math.Clamp(inputs.High.AtMost(reserve) + beyondReserve, 0, 1);
            }
        }

        return With(inputs).HighLevel(mechanism, reserve);
    }

    public double HighServed(in DosesAndDemand inputs, Mechanism mechanism, long reserve)
    {
        if (MayApproximate(inputs, mechanism, reserve) && TheftApproximation.HighServed(inputs, reserve) is { } served)
        {
            return served;
        }

        if (NeedsTables(inputs, mechanism, reserve))
        {
            var fitting = Fitting(inputs, inputs.High, inputs.Low).Excess(reserve);
            var overflowing = Overflowing(inputs, inputs.High, inputs.Both.Above(inputs.Doses));
            if (fitting + overflowing.Excess(reserve) is { } beyondReserve)
            {
                return inputs.High.ExpectedMin(reserve) + beyondReserve;
            }
        }

        return With(inputs).HighServed(mechanism, reserve);
    }

    public ClassService Low(in DosesAndDemand inputs, Mechanism mechanism, long reserve)
    {
        if (NeedsTables(inputs, mechanism, reserve))
        {
            var open = inputs.Doses - reserve;
            var fitting = Fitting(inputs, inputs.Low, inputs.High);
            var lastOut = Overflowing(inputs, inputs.Low, inputs.High.AloneAfter(inputs.Doses, inputs.Low));
            var overflowing = Overflowing(inputs, inputs.Low, inputs.Both.Above(inputs.Doses));
            var level = fitting.AtMost(open) + lastOut.AtMost(open);
            var served = fitting.Min(open) + overflowing.Min(open);
            if (level is not null && served is not null)
            {
                return new(Math.Clamp(level.Value, 0, 1), served.Value);
            }
        }

        return With(inputs).Low(mechanism, reserve);
    }

    private bool MayApproximate(in DosesAndDemand inputs, Mechanism mechanism, long reserve) =>
        approximates && mechanism == Mechanism.TheftNesting && Compete(inputs, reserve);

    private static bool Compete(in DosesAndDemand inputs, long reserve) =>
        reserve > 0 && reserve < inputs.Doses && inputs.High.Mean > 0 && inputs.Low.Mean > 0;

    // Everywhere else Rationing has a formula of its own, or theft nesting's tables are already skipped.
    private static bool NeedsTables(in DosesAndDemand inputs, Mechanism mechanism, long reserve) =>
        mechanism == Mechanism.StandardNesting && Compete(inputs, reserve) && inputs.Doses <= inputs.Both.Window.Last;

    // The two parts of J in FirstArrivals. When everyone fits, E[J; N ≤ x] = mean·P(N ≤ x − 1).
    private static Part Fitting(in DosesAndDemand inputs, Poisson own, Poisson other)
    {
        if (inputs.Doses < inputs.Both.Window.First)
        {
            return default;
        }

        var window = own.Window with { Last = Math.Min(own.Window.Last, inputs.Doses - other.Window.First) };
        return new(window, inputs.Both.AtMost(inputs.Doses), own.Mean * inputs.Both.AtMost(inputs.Doses - 1));
    }

    private static Part Overflowing(in DosesAndDemand inputs, Poisson own, double probability)
    {
        var share = own.Mean / inputs.Both.Mean;
        return new(Window.Binomial(inputs.Doses, share, 1 - share), probability, probability * inputs.Doses * share);
    }

    private Rationing With(in DosesAndDemand inputs)
    {
        rationing.Inputs = inputs;
        return rationing;
    }

    /// <summary>Part of a count's distribution. Each answer is null where it would take the table.</summary>
    private readonly record struct Part(Window Window, double Total, double Moment)
    {
        public double? Above(long k)
        {
            if (Total < Negligible || k >= Window.Last)
            {
                return 0;
            }

            return k < Window.First ? Total : null;
        }

        public double? Excess(long k)
        {
            if (Total < Negligible || k >= Window.Last)
            {
                return 0;
            }

            return k < Window.First ? Moment - (k * Total) : null;
        }

        public double? AtMost(long k) => Total - Above(k);

        public double? Min(long k) => Moment - Excess(k);
    }
}
