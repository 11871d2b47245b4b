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

    /// <summary>Cases may differ in this, and any later piece is empty.</summary>
    public int Pieces => 1 + (GainEstimator.PiecesPerInput * context.Learnable.Count);

    protected PlanningContext Context => context;

    protected Planner Planner => context.Planner;

    /// <summary>Those that its one plan or its one budget covers.</summary>
    protected abstract IReadOnlyList<GridPoint> Covered { get; }

    /// <summary>What gains are measured by.</summary>
    protected abstract Goal Goal { get; }

    /// <summary>The <see cref="Planner.NominalSeconds"/> of all that it covers.</summary>
    protected abstract double NominalSeconds { get; }

    protected abstract PlanningTimes Times { get; }

    protected GainEstimator Estimator => field ??= new(context, Covered, NominalSeconds, IsLimited);

    public virtual double SecondsOf(int piece)
    {
        if (piece >= Pieces || context.UncertainGoal is not null)
        {
            return 0;
        }

        return piece == 0
            ? context.Draws.Count * Times.Advise * (context.IsDetailed ? 1 : ShareWithoutCurve)
            : Estimator.DrawsAppraised(piece - 1) * Times.Appraise;
    }

    public PlanningPiece Run(int piece, CancellationToken cancellation)
    {
        if (piece > 0)
        {
            Appraiser AppraiserOn(int design) => CreateAppraiser(Estimator.UnknownOf(piece - 1), design, cancellation);

            var isIdle = isKnownToGetNoGains || piece >= Pieces;
            return new(null, isIdle ? [] : Estimator.Estimate(piece - 1, AppraiserOn, cancellation));
        }

        var planned = Plan(cancellation);
        isKnownToGetNoGains = planned.GainsAt is null;
        return new(planned, []);
    }

    public RecommendationReport Finish(IReadOnlyList<PlanningPiece> pieces)
    {
        var (report, gainsAt) = pieces[0].Planned!;
        if (gainsAt is not { } at || Pieces == 1)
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

    /// <summary>Whether the plan must keep some mean within a limit, as far as learning this changes it.</summary>
    protected abstract bool IsLimited(Unknown learnt);

    /// <param name="learnt">What the draws that it gets will differ in.</param>
    /// <param name="design">The number of the design that they come from.</param>
    protected abstract Appraiser CreateAppraiser(Unknown learnt, int design, CancellationToken cancellation);

    protected abstract RecommendationReport WithGains(
        RecommendationReport report,
        List<Information> gains,
        Func<List<string>, List<string>> addSentences
    );
}
