using System.Diagnostics;
using VaxPlan.Engine;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Storage.Chunks;

/// <summary>How a job is cut into chunks.</summary>
internal readonly record struct ChunkPlan(int Size, int Count, double Seconds)
{
    // Long enough to hide a chunk's few round trips, short enough that a new study is soon served.
    private const double LongestSeconds = 0.5;
    private const double ShortestSeconds = 0.05;

    // A worker holds a chunk's rows in memory.
    private const int MostRows = 50_000;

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

    public static ChunkPlan For(Study study) => For(study.Scenarios, SecondsPerScenario(study));

    /// <summary>An item is never split, so one that takes longer than a chunk should is a chunk by itself.</summary>
    public static ChunkPlan For(long items, double secondsToCompute)
    {
        var secondsEach = secondsToCompute + SecondsToStoreRow;
        var seconds = Math.Clamp(secondsEach * items / ChunksToShare, ShortestSeconds, LongestSeconds);
        var fewestRows = Math.Ceiling((double)items / MostChunks);
        var rows = Math.Clamp(Math.Max(seconds / secondsEach, fewestRows), 1, MostRows);
        var size = (int)Math.Min(items, rows);
        var count = checked((int)((items + size - 1) / size));
        return new(size, count, size * secondsEach);
    }

    // The model's estimate is for ordinary inputs, and hard ones can take a hundred times as long, so a large study is
    // tried at a few places. The cut changes no result.
    private static double SecondsPerScenario(Study study)
    {
        var estimate = study.SecondsPerScenario;
        if (study.Scenarios < FewestToTry)
        {
            return estimate;
        }

        var measured = MeasureSecondsPerScenario(study);
        return measured > ClearlySlower * (estimate + SecondsToStoreRow) ? measured : estimate;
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
