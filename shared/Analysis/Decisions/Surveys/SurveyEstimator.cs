using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Surveys;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>The same as an <see cref="Appraiser"/>, where each row of the cases has draws of its own.</summary>
internal delegate PossibleAppraisal? CasesAppraiser(Func<int, Draws> uncertainOf);

/// <summary>
/// The value of one survey of one size to a plan, which is its expected value of sample information:
/// L(all draws) − E[L(draws given its result)]. As for an input's own gain, every result gets the same inner draws,
/// and the first term pools them.
/// </summary>
internal sealed class SurveyEstimator
{
    // Results to plan for: strata of one smooth measure, or else Sobol points or finer strata.
    private const int StrataOfOne = 32;
    private const int PointsOfSeveral = 256;
    private const int FewestPoints = 64;

    // Under a limit, the pooled draws come from this many times as many results.
    private const int MostBlocks = 32;

    // A survey leaves more inputs uncertain than exact knowledge does, and gains less, so it takes more inner draws.
    private const int TimesInnerDraws = 4;

    // Nominal seconds of one core for all the surveys of a study, and pooled draws of all the cases: 4 MB a column.
    private const double AllowedSeconds = 24;
    private const int MostPooled = 1 << 19;

    // Of each likelihood. It follows the inner draws, which are few where the plans or the cases are many.
    private const int LeastResolution = 128;
    private const int MostResolution = 512;

    // Rough times, which never change a result.
    private const double SecondsToMoveDraw = 5e-8;
    private const double SecondsPerLikelihood = 6e-8;

    private readonly PlanningContext context;
    private readonly GainEstimator gains;
    private readonly Survey survey;
    private readonly List<Unknown> unknowns;
    private readonly bool isLimited;
    private readonly int results;
    private readonly int innerDraws;

    /// <param name="survey">At one size.</param>
    /// <param name="cases">How many one appraisal covers.</param>
    /// <param name="searchSeconds">The nominal time for each draw of an appraisal.</param>
    /// <param name="isLimited">Whether the plan must keep some mean within a limit.</param>
    public SurveyEstimator(
        PlanningContext context,
        GainEstimator gains,
        Survey survey,
        int cases,
        double searchSeconds,
        Func<Unknown, bool> isLimited
    )
    {
        this.context = context;
        this.gains = gains;
        this.survey = survey;
        unknowns = context.Learnable.FindAll(unknown => survey.MeasureOf(unknown.Distribution.Input) is not null);
        this.isLimited = unknowns.Exists(unknown => isLimited(unknown));

        var seconds = AllowedSeconds / context.Points / context.SurveySizes.Count;
        var affordable = Math.Min(seconds / (GainEstimator.PassesOverDraws * searchSeconds), MostPooled / cases);

        // A limit on a tail is owed more to the inner draws, and its pooled draws have further results anyway.
        var mostPoints = this.isLimited ? PointsOfSeveral / 2 : PointsOfSeveral;
        var points = PowerOfTwo(affordable / GainEstimator.FewestInnerDraws, FewestPoints, mostPoints);

        // Where an input has few values, the plan may jump as the result passes some point.
        results = unknowns is [{ Distribution.Choices: null }] ? StrataOfOne : points;
        var wanted = gains.InnerDraws * (unknowns.Count == 1 || this.isLimited ? TimesInnerDraws : 1);
        innerDraws = PowerOfTwo(affordable / results, GainEstimator.FewestInnerDraws, wanted);
    }

    // Knowing one input exactly is that input's own gain.
    private bool NeedsPlans => unknowns.Count > 1 || (unknowns is [var only] && MeasureOf(only) is not ExactMeasure);

    private int Resolution => Math.Clamp(innerDraws, LeastResolution, MostResolution);

    /// <param name="piece">0 for the whole design, and 1 for its sections.</param>
    /// <param name="secondsToAppraise">For each draw.</param>
    public double SecondsOf(int piece, double secondsToAppraise)
    {
        var draws = 2.0 * ResultsOf(piece) * innerDraws;
        var seconds = draws * (secondsToAppraise + (unknowns.Count * SecondsToMoveDraw));
        return NeedsPlans ? seconds + (unknowns.Count * Resolution * Resolution * SecondsPerLikelihood) : 0;
    }

    /// <inheritdoc cref="SecondsOf" path="/param[@name='piece']"/>
    public List<GainEstimate> Estimate(int piece, Func<CasesAppraiser> createAppraiser, CancellationToken cancellation)
    {
        if (!NeedsPlans)
        {
            return [];
        }

        var measures = unknowns.ConvertAll(unknown =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new Measured(unknown.Place, new(unknown.Distribution, MeasureOf(unknown), Resolution));
        });
        return [.. GainEstimator.DesignsOf(piece).Select(number => GainOn(number, measures, createAppraiser()))];
    }

    /// <summary>The gain, and the chance of a result after which no plan meets the goal.</summary>
    /// <param name="estimates">Those of both pieces.</param>
    /// <param name="ofInputs">Each input's own.</param>
    public (Information Gain, double OutOfReach) Combine(GainEstimate[] estimates, Gains ofInputs)
    {
        if (unknowns.Count == 0)
        {
            return (new(survey.Name, 0, [0, 0]), 0);
        }

        var perfect = unknowns is [var only] ? ofInputs.Inputs[context.Learnable.IndexOf(only)] : null;
        if (!NeedsPlans)
        {
            return (perfect!, ofInputs.OutOfReach[perfect!]);
        }

        // With no limit to keep, nothing beats exact knowledge, so an estimate above that is only error.
        var gain = GainEstimator.WithInterval(survey.Name, estimates, isLimited);
        return (isLimited ? gain : gain.AtMost(perfect), estimates[0].OutOfReach);
    }

    private static int PowerOfTwo(double wanted, int least, int most) =>
        1 << BitOperations.Log2((uint)Math.Clamp(wanted, least, most));

    private Measure MeasureOf(Unknown unknown) => survey.MeasureOf(unknown.Distribution.Input)!;

    // Points err more as a sample does than strata do, so a section has fewer of them.
    private int ResultsOf(int design) => design == 0 ? results : results / (unknowns.Count > 1 ? 4 : 2);

    private GainEstimate GainOn(int number, List<Measured> measures, CasesAppraiser appraise)
    {
        var shared = PosteriorOf(number, measures, row: null);
        var own = context.CasesWithOwn.ToDictionary(row => row, row => PosteriorOf(number, measures, row));
        PossibleAppraisal? Appraise(List<DrawsGiven> runs)
        {
            var weights = runs.Count > 1 ? WeightsOf(runs) : null;
            var draws = shared.Into(new(context.Study.Model, runs.Sum(run => run.Count)) { Weights = weights }, runs);
            return appraise(row => own.TryGetValue(row, out var ofCase) ? ofCase.Into(draws, runs) : draws);
        }

        var count = number == 0 ? innerDraws : innerDraws / GainEstimator.Sections;
        var likelihoods = measures.ConvertAll(each => each.Likelihood);
        var seed = gains.SeedOf(number);
        var planned = ResultDesign
            .Of(likelihoods, ResultsOf(number), seed)
            .Select((result, i) => new DrawsGiven(result, 0, count, Hash.Of((ulong)seed, i)))
            .ToList();

        // A limit on a tail needs the results between those too. Each block of the inner draws gets its own.
        var blocks = Math.Min(MostBlocks, count);
        IEnumerable<DrawsGiven> Block(int block) =>
            ResultDesign
                .Block(likelihoods, ResultsOf(number), seed, block, blocks)
                .Select(
                    (result, i) =>
                        new DrawsGiven(result, block * count / blocks, count / blocks, Hash.Of((ulong)seed, i))
                );
        var ignorant = Appraise(isLimited ? [.. Enumerable.Range(0, blocks).SelectMany(Block)] : planned);
        return GainEstimate.Of(ignorant, planned.Select(run => (run.Result.Weight, Appraise([run]))));
    }

    private static double[] WeightsOf(List<DrawsGiven> runs) =>
        [.. runs.SelectMany(run => Enumerable.Repeat(run.Result.Weight, run.Count))];

    // The unknowns of one part of the sample lie together.
    private PosteriorDraws PosteriorOf(int number, List<Measured> measures, int? row)
    {
        var first = Math.Max(0, unknowns.FindIndex(unknown => unknown.Case == row));
        var ofPart = measures.GetRange(first, unknowns.Count(unknown => unknown.Case == row));
        return new(gains.PartOf(row), gains.Design(number, row, innerDraws), ofPart, first);
    }
}
