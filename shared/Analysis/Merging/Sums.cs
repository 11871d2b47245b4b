namespace VaxPlan.Analysis.Merging;

internal static class Sums
{
    /// <summary>Adds each of the later sums to the one in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTo<T>(Span<T> sums, ReadOnlySpan<T> later)
        where T : IAdditionOperators<T, T, T>
    {
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += later[i];
        }
    }
}
