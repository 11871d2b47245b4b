using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>Some of the inner draws, as they would be once a survey had given a result.</summary>
/// <param name="Pairing">Any number. It sets the order in which the measured inputs take their levels.</param>
internal readonly record struct DrawsGiven(SurveyResult Result, int From, int Count, ulong Pairing);

/// <summary>
/// Moves the inner draws of one part of a sample to where a result puts them. A measured input takes the
/// posterior's quantile at each of its levels, and an input that depends on it follows. A result that tells nothing
/// moves nothing.
/// </summary>
internal sealed class PosteriorDraws
{
    // Below this correlation with its input, a result moves the draws too little for their pairing to matter.
    private const double LeastTelling = 0.1;

    private readonly Sample part;
    private readonly NestedDraws prior;
    private readonly IReadOnlyList<Measured> measured;
    private readonly int firstMeasure;
    private readonly JointMeasures? joint;
    private readonly double[][] levels;
    private readonly int pairingBits;
    private readonly List<Follower> followers = [];

    /// <param name="measured">Those of the part's inputs that the survey measures. There may be none.</param>
    /// <param name="firstMeasure">Where their levels start among a result's.</param>
    public PosteriorDraws(Sample part, NestedDraws prior, IReadOnlyList<Measured> measured, int firstMeasure)
    {
        this.part = part;
        this.prior = prior;
        this.measured = measured;
        this.firstMeasure = firstMeasure;
        var dependence = new Dependence(part, measured);
        double[][] before = [.. measured.Select(each => prior.LevelsOf(each.Place))];
        joint = dependence.Joint();
        levels = joint?.OnceMeasured(before) ?? before;

        foreach (var input in Enumerable.Range(0, part.Inputs.Count).Except(measured.Select(each => each.Place)))
        {
            if (dependence.EffectsOn(input) is { } effects)
            {
                double Explained(int draw) =>
                    measured.Select((each, i) => effects[i][each.Likelihood.Cells.CellAt(before[i][draw])]).Sum();
                var rest = prior.LevelsOf(input).Select((level, draw) => NormalScore.Of(level) - Explained(draw));
                followers.Add(new(input, effects, [.. rest]));
            }
        }

        // Flipping bits of a Sobol point's number gives a design as even as the first, but with other errors, which
        // then average out over the results. Inputs that were drawn together must stay together.
        var isTelling = measured.Any(each => each.Likelihood.Correlation > LeastTelling);
        pairingBits = isTelling && followers.Count == 0 && !part.IsGiven ? before[0].Length - 1 : 0;
    }

    /// <summary>The draws with this part's inputs set, in several runs one after the other.</summary>
    public Draws Into(Draws draws, IReadOnlyList<DrawsGiven> runs)
    {
        double[][] columns = [.. part.Inputs.Select(_ => new double[draws.Count])];
        var at = 0;
        foreach (var run in runs)
        {
            for (var input = 0; input < columns.Length; input++)
            {
                Array.Copy(prior.ValuesOf(input), run.From, columns[input], at, run.Count);
            }

            Move(run, columns, at);
            at += run.Count;
        }

        return part.Inputs.Zip(columns).Aggregate(draws, (all, each) => all.With(each.First.Input, each.Second));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(DrawsGiven run, double[][] columns, int at)
    {
        var posteriors = Posteriors(run.Result.Levels[firstMeasure..(firstMeasure + measured.Count)]);
        var flipped = (int)run.Pairing & pairingBits;
        var cells = new int[measured.Count][];
        for (var i = 0; i < cells.Length; i++)
        {
            var (values, column) = (measured[i].Likelihood.Cells.Values, columns[measured[i].Place]);
            cells[i] = new int[run.Count];
            for (var draw = 0; draw < run.Count; draw++)
            {
                cells[i][draw] = Partition.FirstAbove(posteriors[i], levels[i][(run.From + draw) ^ flipped]);
                column[at + draw] = values[cells[i][draw]];
            }
        }

        foreach (var (input, effects, rest) in followers)
        {
            var moved = columns[input].AsSpan(at, run.Count);
            for (var draw = 0; draw < moved.Length; draw++)
            {
                var score = rest[run.From + draw];
                for (var i = 0; i < cells.Length; i++)
                {
                    score += effects[i][cells[i][draw]];
                }

                moved[draw] = NormalScore.Level(score);
            }

            part.Inputs[input].Quantiles(moved);
        }
    }

    private double[][] Posteriors(double[] ofResult)
    {
        static double[] Of(Measured input, MeasureResult result) =>
            input.Likelihood.Posterior(input.Likelihood.ResultAt(result.Level), result.Prior);

        var results = joint?.Results(ofResult) ?? ofResult.Select(level => new MeasureResult(level, Prior: null));
        return [.. measured.Zip(results, Of)];
    }

    /// <param name="Effects">What each cell of each measured input adds to its score.</param>
    /// <param name="Rest">What they leave of its score in each draw.</param>
    private sealed record Follower(int Input, double[][] Effects, double[] Rest);
}
