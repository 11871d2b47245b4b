namespace VaxPlan.Studies.Tables;

/// <summary>
/// Receiving, reading, storing and restoring a huge table each leave about its size in garbage. Left to itself, the
/// collector lets them add up to twice what any one of them needs.
/// </summary>
internal static class TableGarbage
{
    // Above this, handling the table takes so long that a full collection adds little.
    private const int HugeBytes = 8 << 20;

    public static bool IsHuge(long tableBytes) => tableBytes > HugeBytes;

    public static void Release(long tableBytes)
    {
        if (IsHuge(tableBytes))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
