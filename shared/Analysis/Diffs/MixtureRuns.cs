using System.Collections.Concurrent;
using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs.Questions;

namespace VaxPlan.Analysis.Diffs;

/// <summary>Asks one question of several studies. A piece is a share of one study's own decision.</summary>
/// <param name="studies">Each makes a study, or null, and has a rough time for its answer.</param>
internal sealed class MixtureRuns(Question question, List<(Func<Study?> Make, double Seconds)> studies, int pieces)
    : SplitDecision<MixtureRuns.Piece, List<List<Reading>>>
{
    // Pieces come nearly in order, and a study's draws take much memory.
    private const int MostKept = 8;

    private readonly ConcurrentDictionary<int, Lazy<Asked?>> kept = [];

    public override string Key => "mixtures";

    protected override int Points => studies.Count;

    protected override int PiecesPerPoint => pieces;

    public override string? WhyTooLong(Limit secondsOfItem) => null;

    protected override double SecondsOfPoint(int point) => studies[point].Seconds;

    protected override double SecondsOfPiece(int point, int piece) => studies[point].Seconds / pieces;

    protected override Piece RunPiece(int point, int piece, CancellationToken cancellation)
    {
        var decision = AskedAt(point)?.Decision;
        int Start(int each) => (int)((long)(decision?.Items ?? 0) * each / pieces);

        var count = Start(piece + 1) - Start(piece);
        return new(count == 0 ? null : decision!.RunPart(Start(piece), count, cancellation));
    }

    protected override List<List<Reading>> Finish(int point, IReadOnlyList<Piece> done, CancellationToken cancellation)
    {
        if (AskedAt(point) is not var (study, decision))
        {
            return
            [
                [],
            ];
        }

        // A part that a worker has stored comes back as JSON.
        object Typed(object part) =>
            part is JsonElement json ? json.Deserialize(decision.PartType, Json.Options)! : part;
        var report = decision.JoinParts(done.Select(piece => piece.Part).OfType<object>().Select(Typed), cancellation);
        kept.TryRemove(point, out _);
        return
        [
            [.. question.Read(study, report)],
        ];
    }

    protected override List<List<Reading>> Join(IReadOnlyList<List<List<Reading>>> points) =>
        [.. points.Select(only => only[0])];

    private Asked? AskedAt(int point)
    {
        foreach (var other in kept.Keys.Where(other => Math.Abs(point - other) > MostKept))
        {
            kept.TryRemove(other, out _);
        }

        return kept.GetOrAdd(point, _ => new(() => Ask(studies[point].Make()))).Value;
    }

    private Asked? Ask(Study? study) =>
        study is not null && CannotAnalyseException.Catch(() => question.DecisionFor(study), out _) is { } decision
            ? new(study, decision)
            : null;

    internal sealed record Piece(object? Part);

    private sealed record Asked(Study Study, Decision Decision);
}
