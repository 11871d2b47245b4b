using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// High-priority people take reserved doses first. One of them is served if fewer than r of the class or fewer
/// than x of both came before. A low-priority person needs fewer than u of the class and fewer than x of both.
/// </summary>
internal sealed class StandardNesting
{
    private readonly MassTable highCounts = new();
    private readonly MassTable lowCounts = new();
    private readonly FirstArrivals high = new();
    private readonly FirstArrivals low = new();
    private DosesAndDemand inputs;

    public double HighLevel(in DosesAndDemand wanted, long reserve)
    {
        Prepare(wanted);
        return inputs.High.AtMost(reserve) + high.AllInAndAbove(reserve);
    }

    public double HighServed(in DosesAndDemand wanted, long reserve)
    {
        Prepare(wanted);
        return inputs.High.ExpectedMin(reserve) + high.ExpectedExcess(reserve);
    }

    public ClassService Low(in DosesAndDemand wanted, long reserve)
    {
        Prepare(wanted);
        var open = inputs.Doses - reserve;
        return new(low.AllInAndAtMost(open), low.ExpectedMin(open));
    }

    private void Prepare(in DosesAndDemand wanted)
    {
        if (wanted == inputs)
        {
            return;
        }

        inputs = wanted;
        if (inputs.Doses >= inputs.Both.Window.First)
        {
            highCounts.FillPoisson(inputs.High);
            lowCounts.FillPoisson(inputs.Low);
        }
        else
        {
            highCounts.Reset(Window.Empty);
            lowCounts.Reset(Window.Empty);
        }

        high.Build(inputs, inputs.High, inputs.Low, highCounts, lowCounts);
        low.Build(inputs, inputs.Low, inputs.High, lowCounts, highCounts);
    }
}
