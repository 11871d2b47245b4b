using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>A grid point's report without its gains.</summary>
/// <param name="Report">Whole, if there is no plan to improve on.</param>
/// <param name="GainsAt">Where the sentences on gains go among its findings. Null if it gets none.</param>
internal sealed record Planned(RecommendationReport Report, int? GainsAt = null);

/// <summary>Either a plan, or some estimates of one input's gain.</summary>
internal sealed record PlanningPiece(Planned? Planned, List<GainEstimate> Estimates);

/// <summary>
/// One grid point of a recommendation. Its first piece is the plan, and the others are its gains, which need no plan.
/// No piece can be cut further, since each step of a search starts from the last.
/// </summary>
internal abstract class PlanningTask(PlanningContext context)
{
    private const double ShareWithoutCurve = 0.5;

    private volatile bool isKnownToGetNoGains;

    protected PlanningContext Context => context;

    protected Planner Planner => context.Planner;

    /// <summary>Those that its one plan or its one budget covers.</summary>
    protected abstract IReadOnlyList<GridPoint> Covered { get; }

    /// <summary>What gains are measured by.</summary>
    protected abstract Goal Goal { get; }

    /// <summary>Whether the plan must keep some mean within a limit.</summary>
    protected abstract bool IsLimited { get; }

    /// <summary>The <see cref="Planner.NominalSeconds"/> of all that it covers.</summary>
    protected abstract double NominalSeconds { get; }

    protected abstract PlanningTimes Times { get; }

    private GainEstimator Estimator => field ??= new(context, Covered, NominalSeconds, IsLimited);

    public static int PiecesIn(PlanningContext context) => 1 + (GainEstimator.PiecesPerInput * context.Learnable.Count);

    public double SecondsOf(int piece) =>
        piece == 0
            ? context.Draws.Count * Times.Advise * (context.IsDetailed ? 1 : ShareWithoutCurve)
            : Estimator.DrawsAppraised(piece - 1) * Times.Appraise;

    public PlanningPiece Run(int piece, CancellationToken cancellation)
    {
        if (piece > 0)
        {
            var estimates = isKnownToGetNoGains ? [] : Estimator.Estimate(piece - 1, CreateAppraiser, cancellation);
            return new(null, estimates);
        }

        var planned = Plan(cancellation);
        isKnownToGetNoGains = planned.GainsAt is null;
        return new(planned, []);
    }

    public RecommendationReport Finish(IReadOnlyList<PlanningPiece> pieces)
    {
        var (report, gainsAt) = pieces[0].Planned!;
        if (gainsAt is not { } at || pieces.Count == 1)
        {
            return report;
        }

        var gains = Estimator.Combine(pieces.SelectMany(piece => piece.Estimates));
        var sentences = new RecommendationFindings(context).OfGains(gains, Goal);

        // The chief gain is part of the headline.
        return WithGains(report, gains.Inputs, findings =>
            [$"{findings[0]} {sentences[0]}", .. findings[1..at], .. sentences.Skip(1), .. findings[at..]]
        );
    }

    protected abstract Planned Plan(CancellationToken cancellation);

    protected abstract Appraiser CreateAppraiser(CancellationToken cancellation);

    protected abstract RecommendationReport WithGains(
        RecommendationReport report,
        List<Information> gains,
        Func<List<string>, List<string>> addSentences
    );
}
