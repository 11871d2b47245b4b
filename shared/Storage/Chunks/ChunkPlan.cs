using System.Numerics;
using VaxPlan.Engine;

namespace VaxPlan.Storage.Chunks;

/// <summary>How a job is first cut into chunks.</summary>
/// <param name="Size">The items in each.</param>
/// <param name="Seconds">The estimated work of all of them.</param>
internal readonly record struct ChunkPlan(int Size, double Seconds)
{
    /// <summary>A job is submitted with a row for each chunk.</summary>
    public const int MostChunks = 200_000;

    /// <summary>About what binary COPY takes, which for a fast model is more than the arithmetic.</summary>
    public const double SecondsToStoreRow = 1e-6;

    // Long enough to hide a chunk's few round trips, short enough that a new study is soon served.
    private const double LongestSeconds = 0.5;
    private const double ShortestSeconds = 0.05;

    // Without rows, a chunk costs the database about the same however long it is. Short jobs overtake such chunks.
    private const double LongestSecondsWithoutRows = 4;

    // A decision's part is held in memory, and stored as one value.
    private const int MostItems = 50_000;

    // A chunk of this share of a leaf is made a whole one, whose state is far smaller than its raw outputs.
    private const double ShareOfLeaf = 0.25;

    // Chunks are of one size, and none may take much longer than this, even where the study is slowest.
    private const double SecondsOfSlowestChunk = 6;

    // By the formula. A shorter study has few chunks anyway, so it is cut the same way unless it proves slower.
    private const double SecondsWorthFewerChunks = 10;

    // Keeps a chunk's size within an int.
    private const int MostLeaves = 1 << 13;

    // Even a short study gets some dozens of chunks, so that several workers can share it.
    private const int ChunksToShare = 32;

    /// <summary>For a study, or a further pass over one that keeps no rows.</summary>
    public static ChunkPlan For(Study study)
    {
        var timed = TimingTrial.Of(study);
        var isShort = study.Scenarios * study.SecondsPerScenario < SecondsWorthFewerChunks;
        return For(study, isShort && timed.Mean < study.SecondsPerScenario ? study.Work : timed);
    }

    public static ChunkPlan For(Study study, WorkEstimate work)
    {
        var beyondComputing = WorkEstimate.OfFindings(study) + (study.KeepsRows ? SecondsToStoreRow : 0);
        var secondsEach = work.Mean + beyondComputing;
        var longest = study.KeepsRows ? LongestSeconds : LongestSecondsWithoutRows;
        var fewestRows = Math.Ceiling((double)study.Scenarios / MostChunks);
        var mostRows = Math.Max(fewestRows, SecondsOfSlowestChunk / (work.Slowest + beyondComputing));
        var rows = Math.Min(mostRows, ItemsPerChunk(study.Scenarios, secondsEach, longest));
        var leaf = new Leaves(study).Size;
        if (rows < ShareOfLeaf * leaf || mostRows < leaf)
        {
            return Of(study.Scenarios, rows, secondsEach);
        }

        // A power of two of leaves merges into a single state.
        var leaves = study.KeepsRows ? 1 : (uint)Math.Clamp(rows / leaf, 1, MostLeaves);
        return Of(study.Scenarios, (double)leaf * (1 << BitOperations.Log2(leaves)), secondsEach);
    }

    /// <summary>It may run timing trials, so call it outside any transaction.</summary>
    public static ChunkPlan For(NewReportJob decision) =>
        decision.Scenarios is { } study ? For(study) : For(decision.Items, decision.SecondsPerItem);

    // An item is never split, so one that takes longer than a chunk should is a chunk by itself.
    private static ChunkPlan For(long items, double secondsToCompute)
    {
        var secondsEach = secondsToCompute + SecondsToStoreRow;
        return Of(items, Math.Min(ItemsPerChunk(items, secondsEach, LongestSeconds), MostItems), secondsEach);
    }

    private static double ItemsPerChunk(long items, double secondsEach, double longestSeconds)
    {
        var seconds = Math.Clamp(secondsEach * items / ChunksToShare, ShortestSeconds, longestSeconds);
        return Math.Max(seconds / secondsEach, Math.Ceiling((double)items / MostChunks));
    }

    private static ChunkPlan Of(long items, double perChunk, double secondsEach) =>
        new((int)Math.Min(items, perChunk), items * secondsEach);
}
