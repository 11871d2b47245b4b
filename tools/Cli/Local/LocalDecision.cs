using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;

namespace VaxPlan.Cli.Local;

internal static class LocalDecision
{
    public static Task<T> RunAsync<T>(Decision<T> decision, int threads, CancellationToken cancellation)
        where T : class =>
        Progress.ShowAsync(
            "Deciding",
            decision.Items,
            advance => Task.Run(() => decision.Run(threads, advance, cancellation), cancellation),
            noun: "part"
        );

    /// <summary>Null for a study that leads with no comparison.</summary>
    public static async Task<ComparisonReport?> LeadingComparisonAsync(
        Study study,
        KeptRows? kept,
        int threads,
        CancellationToken cancellation
    ) =>
        OptionComparer.Leading(study, kept: kept) is { } comparer
            ? await RunAsync(comparer, threads, cancellation)
            : null;
}
