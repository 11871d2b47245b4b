using VaxPlan.Analysis.Decisions.Surveys;
using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>A grid point's report without its gains.</summary>
/// <param name="Report">Whole, if there is no plan to improve on.</param>
/// <param name="GainsAt">Where the sentences on gains go among its findings. Null if it gets none.</param>
internal sealed record Planned(RecommendationReport Report, int? GainsAt = null);

/// <summary>Either a plan, or some estimates of the gain of one input or survey.</summary>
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
    public int Pieces => FirstOfSurveys + (GainEstimator.PiecesPerInput * context.SurveySizes.Count);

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

    private int FirstOfSurveys => 1 + (GainEstimator.PiecesPerInput * context.Learnable.Count);

    private List<SurveyEstimator> Surveys =>
        field ??= context.SurveySizes.ConvertAll(survey => new SurveyEstimator(
            context,
            Estimator,
            survey,
            Covered.Count,
            NominalSeconds,
            IsLimited
        ));

    public double SecondsOf(int piece)
    {
        if (piece >= Pieces || context.UncertainGoal is not null)
        {
            return 0;
        }

        if (piece < FirstOfSurveys)
        {
            return SecondsOfPlanOrInput(piece);
        }

        var (survey, part) = Math.DivRem(piece - FirstOfSurveys, GainEstimator.PiecesPerInput);
        return Surveys[survey].SecondsOf(part, Times.Appraise);
    }

    public PlanningPiece Run(int piece, CancellationToken cancellation)
    {
        if (piece > 0)
        {
            var isIdle = isKnownToGetNoGains || piece >= Pieces;
            return new(null, isIdle ? [] : Estimate(piece, cancellation));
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

        var gains = Estimator.Combine(pieces.Take(FirstOfSurveys).SelectMany(piece => piece.Estimates));
        var (surveys, ofSurveys) = ValueSurveys(pieces, gains);
        var ofInputs = gains.Inputs.Count > 0 ? new RecommendationFindings(context).OfGains(gains, Goal) : [];

        // The chief gain is part of the headline.
        return WithGains(report, gains.Inputs, surveys, findings =>
            [
                string.Join(' ', ofInputs.Take(1).Prepend(findings[0])),
                .. findings[1..at],
                .. ofSurveys,
                .. ofInputs.Skip(1),
                .. findings[at..],
            ]
        );
    }

    protected virtual double SecondsOfPlanOrInput(int piece) =>
        piece == 0
            ? context.Draws.Count * Times.Advise * (context.IsDetailed ? 1 : ShareWithoutCurve)
            : Estimator.DrawsAppraised(piece - 1) * Times.Appraise;

    protected abstract Planned Plan(CancellationToken cancellation);

    /// <summary>Whether the plan must keep some mean within a limit, as far as learning this changes it.</summary>
    protected abstract bool IsLimited(Unknown learnt);

    /// <param name="learnt">What the draws that it gets will differ in.</param>
    /// <param name="design">The number of the design that they come from.</param>
    protected abstract Appraiser CreateAppraiser(Unknown learnt, int design, CancellationToken cancellation);

    protected abstract CasesAppraiser CreateAppraiser(CancellationToken cancellation);

    protected abstract RecommendationReport WithGains(
        RecommendationReport report,
        List<Information> gains,
        List<SurveyValue>? surveys,
        Func<List<string>, List<string>> addSentences
    );

    private List<GainEstimate> Estimate(int piece, CancellationToken cancellation)
    {
        if (piece < FirstOfSurveys)
        {
            Appraiser AppraiserOn(int design) => CreateAppraiser(Estimator.UnknownOf(piece - 1), design, cancellation);
            return Estimator.Estimate(piece - 1, AppraiserOn, cancellation);
        }

        var (survey, part) = Math.DivRem(piece - FirstOfSurveys, GainEstimator.PiecesPerInput);
        return Surveys[survey].Estimate(part, () => CreateAppraiser(cancellation), cancellation);
    }

    private (List<SurveyValue>?, List<string>) ValueSurveys(IReadOnlyList<PlanningPiece> pieces, Gains ofInputs)
    {
        var study = context.Study;
        var words = new SurveyFindings(study.Vocabulary, Goal.Judged, gain =>
            Planner.DescribeGain(Goal, gain, study.Currency)
        );
        var combined = Surveys
            .Zip(pieces.Skip(FirstOfSurveys).Chunk(GainEstimator.PiecesPerInput))
            .Select(each => each.First.Combine([.. each.Second.SelectMany(piece => piece.Estimates)], ofInputs))
            .ToList();

        List<SurveyValue> values = [];
        List<string> sentences = [];
        foreach (var survey in study.Surveys)
        {
            var sizes = combined[..survey.AtEachSize().Count()];
            combined.RemoveRange(0, sizes.Count);
            values.Add(SurveyValue.Of(survey, Goal.Judged, sizes.ConvertAll(size => size.Gain)));
            sentences.Add(words.Of(values[^1], sizes[^1].OutOfReach));
        }

        return (values.Count > 0 ? values : null, sentences);
    }
}
