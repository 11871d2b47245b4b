using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// J, the number of one class among the first x arrivals, which is all that standard nesting depends on.
/// Either everyone fits, with P(J = j) = f(j)·F_other(x − j), or more than x come and J is binomial.
/// </summary>
internal sealed class FirstArrivals
{
    private readonly MassTable allFit = new();
    private readonly MassTable binomial = new();

    // The chance that more than x come, and that they do with none of this class after the x-th.
    private double overflow;
    private double overflowByOthers;

    /// <summary>The tables hold the classes' Poisson probabilities, or are empty where all cannot fit.</summary>
    public void Build(DosesAndDemand inputs, Poisson own, Poisson other, MassTable ownCounts, MassTable otherCounts)
    {
        var doses = inputs.Doses;
        overflow = inputs.Both.Above(doses);
        overflowByOthers = other.AloneAfter(doses, own);
        binomial.FillBinomial(doses, own.Mean, other.Mean);
        binomial.SumFromAbove();

        var counts = ownCounts.Mass;
        var others = otherCounts.Mass;
        var mostThatFit = Math.Min(ownCounts.First + counts.Length - 1, doses - otherCounts.First);
        var mass = allFit.Reset(new(ownCounts.First, mostThatFit));

        // Going down in j leaves room for more of the others, so their cdf grows by one term a step.
        var room = doses - otherCounts.First - (ownCounts.First + mass.Length - 1);
        var othersFit = 0.0;
        var next = 0;
        for (var j = mass.Length - 1; j >= 0; j--, room++)
        {
            while (next <= room && next < others.Length)
            {
                othersFit += others[next];
                next++;
            }

            mass[j] = counts[j] * othersFit;
        }

        allFit.SumFromAbove();
    }

    /// <summary>The chance that J is above k and that nobody of the class comes after the x-th arrival.</summary>
    public double AllInAndAbove(long k) => allFit.Above(k) + (overflowByOthers * binomial.Above(k));

    /// <summary>The chance that J is at most k and that nobody of the class comes after the x-th arrival.</summary>
    public double AllInAndAtMost(long k) => allFit.AtMost(k) + (overflowByOthers * binomial.AtMost(k));

    public double ExpectedExcess(long k) => allFit.ExpectedExcess(k) + (overflow * binomial.ExpectedExcess(k));

    public double ExpectedMin(long k) => allFit.ExpectedMin(k) + (overflow * binomial.ExpectedMin(k));
}
