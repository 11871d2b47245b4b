using System.Numerics;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Merging;
using VaxPlan.Engine;
using VaxPlan.Storage.Chunks;
using VaxPlan.Studies;
using VaxPlan.Studies.Jobs;

namespace VaxPlan.Benchmarks.Estimates;

/// <summary>The processor time of a job and of its longest chunk, cut and computed as the platform would.</summary>
internal sealed record MeasuredWork(double Seconds, double LongestChunk)
{
    private const double SecondsForStudy = 1.4;
    private const double SecondsForDecision = 0.8;
    private const double SecondsForLongestChunk = 0.3;

    // A longer chunk is sampled in pieces, so that a sample has many.
    private const double SecondsOfPiece = 0.04;

    // Only whole leaves are analysed, so they are not cut unless their analysis is the lesser part.
    private const double MostSecondsOfLeaf = 0.3;

    public static MeasuredWork Of(Study study)
    {
        var (chunk, planned) = ChunkPlan.For(study);
        var pass = AnalysisRequests.Illustrated.Plan(study);
        var rows = new MatchingRows(pass);
        var model = study.Model.CreateEvaluator();
        byte[] Compute(ScenarioRange part) =>
            new PartialResult(pass, rows.Gather(part, model, onRows: null, default)).Write();

        var all = new PartialResult(pass);
        var piece = Math.Min(chunk, PieceOf(planned / study.Scenarios, pass.Leaves.Size));
        var sample = new EvenSample(new(0, study.Scenarios), piece, SecondsForStudy, part => all.Read(Compute(part)));
        var report =
            sample.IsWhole && !pass.NeedsOrderedScan ? EvenSample.Time(() => pass.Report(all.Collapse(), null)) : 0;
        return new(sample.Seconds + report, Longest(sample, study.Scenarios, chunk, piece, part => Compute(part)));
    }

    public static MeasuredWork Of(Decision decision)
    {
        var job = new NewReportJob(
            ReportJobKind.Recommendation,
            decision.Key,
            "",
            decision.Items,
            decision.SecondsPerItem
        );
        var chunk = ChunkPlan.For(job).Size;
        var piece = (long)Math.Clamp(SecondsOfPiece / decision.SecondsPerItem, 1, chunk);
        void Compute(ScenarioRange part) => decision.RunPart((int)part.First, (int)part.Length, default);
        var sample = new EvenSample(new(0, decision.Items), piece, SecondsForDecision, Compute);

        // The platform refuses such a decision, so it has no chunks. The command line still computes it.
        var isRefused = decision.WhyTooLong(Limits.Default.UnsplitSeconds) is not null;
        return new(sample.Seconds, isRefused ? 0 : Longest(sample, decision.Items, chunk, piece, Compute));
    }

    private static long PieceOf(double secondsEach, long leaf)
    {
        var rows = Math.Max(1, SecondsOfPiece / secondsEach);
        return leaf * secondsEach > MostSecondsOfLeaf
            ? (long)rows
            : leaf << BitOperations.Log2((ulong)Math.Max(1, rows / leaf));
    }

    // The chunk that holds the slowest piece gets a sample of its own.
    private static double Longest(EvenSample sample, long items, long chunk, long piece, Action<ScenarioRange> compute)
    {
        if (piece == chunk)
        {
            return sample.Pieces.Max(each => each.Seconds);
        }

        var first = sample.Pieces.MaxBy(each => each.Seconds).Part.First / chunk * chunk;
        return new EvenSample(
            new(first, Math.Min(items, first + chunk)),
            piece,
            SecondsForLongestChunk,
            compute
        ).Seconds;
    }
}
