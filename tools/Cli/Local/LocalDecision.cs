using VaxPlan.Analysis.Decisions;

namespace VaxPlan.Cli.Local;

internal static class LocalDecision
{
    public static Task<T> RunAsync<T>(Decision<T> decision, int threads, CancellationToken cancellation)
        where T : class =>
        Progress.ShowAsync(
            "Deciding",
            decision.Items,
            advance => Task.Run(() => decision.Run(threads, advance, cancellation), cancellation),
            noun: "grid point"
        );
}
