using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>A planner's advice in the shape of the report.</summary>
internal static class ReportEntries
{
    /// <summary>What is known before any plan is looked for.</summary>
    public static Recommendation Start(Dictionary<string, object?> at, Goal goal, SiftedDraws draws) =>
        new(at, goal.Name)
        {
            Limited = goal.Limited?.Name,
            Judged = goal.Judged.Name,
            Draws = draws.Possible.Count + draws.Impossible,
            Invalid = draws.Impossible,
            Problems = draws.Problems.ToDictionary(),
        };

    /// <summary>
    /// A plan that misses its goal is only ever given as the nearest, with the first finding as the reason.
    /// </summary>
    public static Recommendation Complete(Recommendation entry, Advice advice, List<string> findings)
    {
        var outcome = Outcome(advice.Plan);
        entry = entry with { Findings = findings, Curve = [.. advice.Curve.Select(Outcome)] };
        if (advice.Today is { } today)
        {
            entry = entry with
            {
                Today = Outcome(today).Expected,
                StockInHand = today.Settings.Values.Single(),
                Expiring = advice.Expiring,
            };
        }

        if (advice.Interval is not { } interval)
        {
            return entry with { Reason = findings[0], Nearest = advice.IsEndOfSearch ? null : outcome };
        }

        return entry with
        {
            Plan = outcome.Plan,
            PlanCi = new() { [interval.Input.Name] = [interval.Low, interval.High] },
            Expected = outcome.Expected,
            Purchase = advice.Purchase,
            Alternatives = [.. advice.Alternatives.Select(Outcome)],
        };
    }

    private static PlanOutcome Outcome(Plan plan) =>
        new(
            Grid.Describe(plan.Settings.Select(setting => new Listed(setting.Key, setting.Value))),
            plan.Expected.ToDictionary(mean => mean.Key.Name, mean => mean.Value)
        );
}
