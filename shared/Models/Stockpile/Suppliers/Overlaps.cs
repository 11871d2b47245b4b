using VaxPlan.Models.Planning;
using VaxPlan.Models.Presentation;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Suppliers;

/// <summary>
/// How far suppliers really fail one at a time. With failures that come at random, an outage of T days meets one of
/// another supplier, who fails f times a year for T′ days, with the chance 1 − exp(−f·(T + T′) / 365).
/// </summary>
/// <param name="draws">The vaccine's.</param>
/// <param name="plan">Null where only the study's own figures are shown.</param>
internal sealed class Overlaps(Draws draws, Plan? plan)
{
    private const double DaysInYear = 365;

    // Beside the risk accepted, a chance above this share of it is large.
    private const double LargeShare = 0.5;

    // With no limit, and a plan that is all but safe, a smaller chance is still no reason to doubt the plan.
    private const double LeastRiskMinded = 0.02;

    // With neither a limit nor a plan. Findings, too, call a higher risk a failure.
    private const double UsualLimit = 0.1;

    /// <summary>That an outage overlaps another supplier's, taking each at its mean length.</summary>
    public double Chance { get; } = ChanceIn(draws);

    private double? Risk => plan?.Expected[ShortageProbability];

    private double Accepted =>
        draws.Has(MaxRisk) ? draws[MaxRisk].Constant : Math.Max(Risk ?? UsualLimit, LeastRiskMinded);

    private bool IsLarge => Chance > LargeShare * Accepted;

    private string Statement =>
        $"The {(plan is null ? "model" : "plan")} takes suppliers to fail one at a time, "
        + $"but {RoundedFormat.Percent(Chance)} of outages would overlap another's.";

    private string Consequence =>
        Risk is { } risk
            ? $"So the risk of {RoundedFormat.Percent(risk)} is too low. If those all end in a shortage, "
                + $"it is about {RoundedFormat.Percent(Math.Min(1, risk + Chance))}."
            : "Those may all end in a shortage, so its risks and the stocks that they call for are too low.";

    public IEnumerable<string> Remarks() => Chance > 0 && !IsLarge ? [Statement] : [];

    public IEnumerable<string> Warnings() => IsLarge ? [$"{Statement} {Consequence}"] : [];

    private static double ChanceIn(Draws draws)
    {
        var vaccine = Vaccine.Of(draws);
        if (vaccine.Suppliers.Count < 2)
        {
            return 0;
        }

        var lengths = vaccine.Suppliers.Select(supplier => supplier.Failing(draws)[OutageMeanDays]).ToList();
        var chances = new double[draws.Count];
        for (var draw = 0; draw < draws.Count; draw++)
        {
            var rate = draws[OutagesPerYear][draw];
            var daysDown = vaccine.Suppliers.Select((supplier, i) => supplier.Rate(rate) * lengths[i][draw]).Sum();
            foreach (var (i, supplier) in vaccine.Suppliers.Index())
            {
                var othersRate = vaccine.Rate(rate) - supplier.Rate(rate);
                var othersDaysDown = daysDown - (supplier.Rate(rate) * lengths[i][draw]);
                var met = ((othersRate * lengths[i][draw]) + othersDaysDown) / DaysInYear;
                chances[draw] += vaccine.ChanceOf(supplier, rate) * (1 - Math.Exp(-met));
            }
        }

        return draws.Mean(chances);
    }
}
