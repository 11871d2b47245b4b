using System.Runtime;

namespace VaxPlan.Analysis.Decisions;

/// <summary>Corrects a decision's formula by timing some of its items. Only estimates follow from this.</summary>
internal static class DecisionTrial
{
    private const int MostItems = 32;

    // Items are started for this long, or for this share of a long decision. The last is stopped at the allowance.
    private const double SecondsToStartItems = 0.3;
    private const double ShareOfDecision = 0.01;
    private static readonly TimeSpan Allowance = TimeSpan.FromSeconds(1.5);

    public static double Seconds(Decision decision) => Seconds(decision, () => ThreadClock.Seconds);

    public static double Seconds(Decision decision, Func<double> clock)
    {
        var byFormula = decision.Items * decision.SecondsPerItem;
        if (byFormula < TimingTrial.FewestSecondsToTry)
        {
            return byFormula;
        }

        var timed = 0.0;
        var expected = 0.0;
        using var deadline = new CancellationTokenSource(Allowance);
        double Corrected() => expected > 0 ? byFormula * timed / expected : byFormula;
        bool HasTime() =>
            timed < Math.Max(SecondsToStartItems, ShareOfDecision * Corrected()) && !deadline.IsCancellationRequested;

        for (var tried = 0; tried < Math.Min(MostItems, decision.Items) && HasTime(); tried++)
        {
            var item = (int)(tried * TimingTrial.GoldenRatio % 1 * decision.Items);
            var (seconds, isWhole) = Time(decision, item, clock, deadline.Token);

            // An item that was cut short says only that it takes at least so long.
            if (isWhole || seconds > decision.SecondsFor(item))
            {
                timed += seconds;
                expected += decision.SecondsFor(item);
            }
        }

        return Corrected();
    }

    // An item that compiled much code is timed again.
    private static (double Seconds, bool IsWhole) Time(
        Decision decision,
        int item,
        Func<double> clock,
        CancellationToken deadline
    )
    {
        var compiling = JitInfo.GetCompilationTime(currentThread: true);
        var start = clock();
        var isWhole = TryRun(decision, item, deadline);
        var seconds = clock() - start;
        var compiled = (JitInfo.GetCompilationTime(currentThread: true) - compiling).TotalSeconds;
        var isMostlyCompiling = isWhole && compiled > seconds / 2;
        return isMostlyCompiling ? Time(decision, item, clock, deadline) : (seconds, isWhole);
    }

    private static bool TryRun(Decision decision, int item, CancellationToken deadline)
    {
        try
        {
            decision.RunPart(item, count: 1, deadline);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
