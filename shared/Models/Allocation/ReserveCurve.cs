using VaxPlan.Models.Calculators;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// A scenario under one mechanism, at the reserves over which the priority group's service level changes. At national
/// scale they are a sliver of the range.
/// </summary>
internal sealed class ReserveCurve(WhatIf scenario, Mechanism mechanism)
{
    private const int Steps = 60;

    // The curve spans this part of the level's rise. Beyond it a chart's line looks flat.
    private const double StartOfRise = 0.002;
    private const double EndOfRise = 0.998;

    // A level that rises by less has no band of interest, so every reserve is shown.
    private const double LeastRise = 1e-6;

    /// <summary>In order of reserve, taking in <paramref name="markedReserve"/> so that a line passes it.</summary>
    public List<Outcome> Outcomes(double? markedReserve)
    {
        var (from, to) = Band();
        var reserves = WhatIf.Between(from, to, Steps).Select(reserve => Math.Round(reserve));
        return [.. reserves.Append(markedReserve ?? to).Distinct().Order().Select(reserve => With(Reserve, reserve))];
    }

    private (double From, double To) Band()
    {
        var least = With(Reserve, 0)[HighServiceLevel];
        var rise = With(Reserve, scenario[Doses])[HighServiceLevel] - least;
        if (rise < LeastRise)
        {
            return (0, scenario[Doses]);
        }

        double ReserveFor(double shareOfRise)
        {
            var target = Math.Min(TargetHighService.Range.Highest, least + (rise * shareOfRise));
            return With(TargetHighService, target)[ChosenReserve];
        }

        return (Math.Max(0, ReserveFor(StartOfRise) - 1), ReserveFor(EndOfRise));
    }

    // With this reserve or target in place of the scenario's own.
    private Outcome With(Input policy, double value) =>
        scenario.Evaluate(
            (Rule, (int)mechanism),
            (Reserve, WhatIf.NotGiven),
            (ReserveShare, WhatIf.NotGiven),
            (TargetHighService, WhatIf.NotGiven),
            (TargetHighFill, WhatIf.NotGiven),
            (policy, value)
        );
}
