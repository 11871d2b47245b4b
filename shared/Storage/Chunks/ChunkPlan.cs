using System.Diagnostics;
using VaxPlan.Engine;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Storage.Chunks;

/// <summary>How a study is cut into jobs.</summary>
internal readonly record struct ChunkPlan(int Size, int Count, double Seconds)
{
    // Long enough to hide a chunk's few round trips, short enough that a new study is soon served.
    private const double LongestSeconds = 0.5;
    private const double ShortestSeconds = 0.05;

    // A worker holds a chunk's rows in memory.
    private const int MostRows = 50_000;

    // A study is submitted with a row for each chunk.
    private const int MostChunks = 200_000;
    private const double SecondsToStoreRow = 1e-6;
    private const int FewestToTry = 10_000;

    public static ChunkPlan For(Study study)
    {
        var each = SecondsPerScenario(study) + SecondsToStoreRow;

        // Even a short study gets some dozens of chunks, so that several workers can share it.
        var seconds = Math.Clamp(each * study.Scenarios / 64, ShortestSeconds, LongestSeconds);
        var size = (int)
            Math.Min(
                study.Scenarios,
                Math.Clamp(Math.Max(seconds / each, Math.Ceiling((double)study.Scenarios / MostChunks)), 1, MostRows)
            );
        return new(size, checked((int)((study.Scenarios + size - 1) / size)), size * each);
    }

    // The model's estimate is for ordinary inputs, and hard ones can take a hundred times as long, so a large study is
    // tried at a few places. The median ignores a pause or a first call's compiling. The cut changes no result.
    private static double SecondsPerScenario(Study study)
    {
        var (estimate, rows) = (study.SecondsPerScenario, Math.Min(32, ScenarioEvaluator.BatchSize(study)));
        if (study.Scenarios < FewestToTry)
        {
            return estimate;
        }

        var (scenarios, evaluator, clock) = (
            new ScenarioEvaluator(study, rows),
            study.Model.CreateEvaluator(),
            Stopwatch.StartNew()
        );
        List<double> tried = [];
        while (tried.Count < 9 && (tried.Count < 3 || clock.Elapsed.TotalSeconds < 0.05))
        {
            var start = clock.Elapsed;
            scenarios.Evaluate(
                (long)(Hash.Uniform(0, tried.Count) * (study.Scenarios - rows)),
                rows,
                evaluator,
                CancellationToken.None
            );
            tried.Add((clock.Elapsed - start).TotalSeconds / rows);
        }

        var measured = tried.Order().ElementAt((tried.Count - 1) / 2);
        return measured > 3 * (estimate + SecondsToStoreRow) ? measured : estimate;
    }
}
