using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Now;

namespace VaxPlan.Analysis;

/// <summary>The seconds on one core of all that a study gets unasked: rows, findings and a decision.</summary>
internal static class StudyDuration
{
    /// <summary>Any but a tiny study is timed for a moment.</summary>
    public static double Seconds(Study study)
    {
        var secondsEach = TimingTrial.Of(study).Mean;
        double SecondsOf(Decision decision) =>
            decision switch
            {
                // It runs the same scenarios again, so the formula is as far out for it as for them.
                OptionComparer comparer => comparer.Items
                    * comparer.SecondsPerItem
                    * secondsEach
                    / study.SecondsPerScenario,
                NowDecision => decision.Items * decision.SecondsPerItem,
                _ => DecisionTrial.Seconds(decision),
            };
        var deciding = DecisionRequest.DefaultsFor(study).Sum(each => SecondsOf(each.Decision));
        return (study.Scenarios * (secondsEach + WorkEstimate.OfFindings(study))) + deciding;
    }
}
