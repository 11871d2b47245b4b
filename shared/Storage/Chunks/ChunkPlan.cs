using System.Diagnostics;
using System.Numerics;
using VaxPlan.Engine;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Storage.Chunks;

/// <summary>How a job is cut into chunks.</summary>
internal readonly record struct ChunkPlan(int Size, int Count, double Seconds)
{
    // Long enough to hide a chunk's few round trips, short enough that a new study is soon served.
    private const double LongestSeconds = 0.5;
    private const double ShortestSeconds = 0.05;

    // A chunk costs the database the same however long it is, and without rows that is nearly all that it costs.
    private const double LongestSecondsWithoutRows = 2;

    // A decision's part is held in memory, and stored as one value.
    private const int MostItems = 50_000;

    // A chunk of this share of a leaf is made a whole one, whose state is far smaller than its raw outputs.
    private const double ShareOfLeaf = 0.25;

    // Keeps a chunk's size within an int.
    private const int MostLeaves = 1 << 13;

    // About what the usual analyses take.
    private const double SecondsToAnalyseRow = 2e-8;

    // A study is submitted with a row for each chunk.
    private const int MostChunks = 200_000;

    // Even a short study gets some dozens of chunks, so that several workers can share it.
    private const int ChunksToShare = 64;

    // About what binary COPY takes, which for a fast model is more than the arithmetic.
    private const double SecondsToStoreRow = 1e-6;

    // A smaller study is soon over however it is cut, so a trial would only delay its submission.
    private const int FewestToTry = 10_000;

    // Enough rows to fill a kernel's lanes, and enough trials for a median, in a time that a submitter will not notice.
    private const int TrialRows = 32;
    private const int FewestTrials = 3;
    private const int MostTrials = 9;
    private const double TrialSeconds = 0.05;

    // So short a trial is noisy, and overrules the model's estimate only when it is this many times slower.
    private const double ClearlySlower = 3;

    /// <summary>For a study, or a further pass over one that keeps no rows.</summary>
    public static ChunkPlan For(Study study)
    {
        var secondsEach = SecondsPerScenario(study) + (study.KeepsRows ? SecondsToStoreRow : SecondsToAnalyseRow);
        var longest = study.KeepsRows ? LongestSeconds : LongestSecondsWithoutRows;
        var rows = ItemsPerChunk(study.Scenarios, secondsEach, longest);
        var leaf = new Leaves(study).Size;
        if (rows < ShareOfLeaf * leaf)
        {
            return Of(study.Scenarios, rows, secondsEach);
        }

        // A power of two of leaves merges into a single state.
        var leaves = study.KeepsRows ? 1 : (uint)Math.Clamp(rows / leaf, 1, MostLeaves);
        return Of(study.Scenarios, (double)leaf * (1 << BitOperations.Log2(leaves)), secondsEach);
    }

    /// <summary>An item is never split, so one that takes longer than a chunk should is a chunk by itself.</summary>
    public static ChunkPlan For(long items, double secondsToCompute)
    {
        var secondsEach = secondsToCompute + SecondsToStoreRow;
        return Of(items, Math.Min(ItemsPerChunk(items, secondsEach, LongestSeconds), MostItems), secondsEach);
    }

    /// <summary>
    /// The model's estimate is for ordinary inputs, and hard ones can take a hundred times as long, so a large study is
    /// tried at a few places. The cut changes no result.
    /// </summary>
    public static double SecondsPerScenario(Study study)
    {
        var estimate = study.SecondsPerScenario;
        if (study.Scenarios < FewestToTry)
        {
            return estimate;
        }

        var measured = MeasureSecondsPerScenario(study);
        return measured > ClearlySlower * (estimate + SecondsToStoreRow) ? measured : estimate;
    }

    private static double ItemsPerChunk(long items, double secondsEach, double longestSeconds)
    {
        var seconds = Math.Clamp(secondsEach * items / ChunksToShare, ShortestSeconds, longestSeconds);
        return Math.Max(seconds / secondsEach, Math.Ceiling((double)items / MostChunks));
    }

    private static ChunkPlan Of(long items, double perChunk, double secondsEach)
    {
        var size = (int)Math.Min(items, perChunk);
        var count = checked((int)((items + size - 1) / size));
        return new(size, count, size * secondsEach);
    }

    // The median ignores a pause or a first call's compiling.
    private static double MeasureSecondsPerScenario(Study study)
    {
        var rows = Math.Min(TrialRows, ScenarioEvaluator.BatchSize(study));
        var scenarios = new ScenarioEvaluator(study, rows);
        var evaluator = study.Model.CreateEvaluator();
        var clock = Stopwatch.StartNew();
        List<double> trials = [];
        while (trials.Count < FewestTrials || (trials.Count < MostTrials && clock.Elapsed.TotalSeconds < TrialSeconds))
        {
            var first = (long)(Hash.Uniform(0, trials.Count) * (study.Scenarios - rows));
            var start = clock.Elapsed;
            scenarios.Evaluate(first, rows, evaluator, CancellationToken.None);
            trials.Add((clock.Elapsed - start).TotalSeconds / rows);
        }

        trials.Sort();
        return trials[(trials.Count - 1) / 2];
    }
}
