using System.Diagnostics;
using VaxPlan.Engine;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Storage.Chunks;

/// <summary>
/// Times a large study at a few places. A model's estimate is a cautious one for ordinary inputs: hard ones can take a
/// hundred times as long, and easy ones a twentieth. Only the size of chunks follows from this, and no result.
/// </summary>
internal static class Trials
{
    // A smaller study is soon over however it is cut, so a trial would only delay its submission.
    private const int FewestToTry = 10_000;

    // Enough rows to fill a kernel's lanes, and enough trials for a median, in a time that a submitter will not notice.
    private const int ShortRows = 32;
    private const int FewestTrials = 3;
    private const int MostShortTrials = 9;
    private const double MostSeconds = 0.05;

    // So short a trial is noisy, and casts doubt on the estimate only when it is this many times slower.
    private const double ClearlySlower = 3;

    // Without rows to store, chunks that are far shorter than planned are most of the database's work. So a study of
    // this many estimated seconds always gets long trials, and may be found faster.
    private const double SecondsWorthLongTrials = 10;
    private const int MostLongTrials = 32;

    // Some hard part may have been missed, and its chunks must not last for ever.
    private const double MostTimesFaster = 20;

    public static double SecondsPerScenario(Study study)
    {
        var estimate = study.SecondsPerScenario;
        if (study.Scenarios < FewestToTry)
        {
            return estimate;
        }

        // The median ignores a pause.
        var batchSize = (int)Math.Min(study.Scenarios, ScenarioEvaluator.BatchSize(study));
        var shortRows = Math.Min(ShortRows, batchSize);
        var briefly = Run(study, shortRows, MostShortTrials);
        var median = briefly[(briefly.Count - 1) / 2];
        var mayBeSlower = median > ClearlySlower * (estimate + ChunkPlan.SecondsToStoreRow);
        var mayBeFaster = !study.KeepsRows && study.Scenarios * estimate >= SecondsWorthLongTrials;
        if (!mayBeSlower && !mayBeFaster)
        {
            return estimate;
        }

        // In a process that has just started, short trials are nearly all fixed costs, and fifty times too slow.
        var longRows = (int)Math.Clamp(MostSeconds / median, shortRows, batchSize);
        var trials = longRows > shortRows ? Run(study, longRows, MostLongTrials) : briefly;

        // A mean, so that hard parts count, but without the slowest, which may have been a pause.
        var mean = trials.SkipLast(1).Average();
        return Math.Max(mean, mayBeFaster ? estimate / MostTimesFaster : estimate);
    }

    // Seconds for each scenario, fastest first.
    private static List<double> Run(Study study, int rows, int mostTrials)
    {
        var scenarios = new ScenarioEvaluator(study, rows);
        var evaluator = study.Model.CreateEvaluator();

        // Untimed, since the first call compiles code and touches new memory.
        scenarios.Evaluate(0, rows, evaluator, CancellationToken.None);
        var clock = Stopwatch.StartNew();
        List<double> trials = [];
        while (trials.Count < FewestTrials || (trials.Count < mostTrials && clock.Elapsed.TotalSeconds < MostSeconds))
        {
            var first = (long)(Hash.Uniform(0, trials.Count) * (study.Scenarios - rows));
            var start = clock.Elapsed;
            scenarios.Evaluate(first, rows, evaluator, CancellationToken.None);
            trials.Add((clock.Elapsed - start).TotalSeconds / rows);
        }

        trials.Sort();
        return trials;
    }
}
