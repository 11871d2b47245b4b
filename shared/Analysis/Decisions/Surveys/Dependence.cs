using MathNet.Numerics.LinearAlgebra;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>An input that a survey measures.</summary>
/// <param name="Place">Among the inputs of its part of the sample.</param>
internal sealed record Measured(int Place, Likelihood Likelihood);

/// <summary>
/// How the inputs of a sample depend on the measured ones, in normal scores. A copula says so exactly. For given
/// draws, the mean of each score is fitted to the rows as a cubic in each measured input.
/// </summary>
internal sealed class Dependence(Sample sample, IReadOnlyList<Measured> measured)
{
    private const int MostRows = 8192;
    private const int FewestRowsForCubic = 256;

    // Keeps the fit defined where an input has fewer values than the cubic has terms.
    private const double Ridge = 1e-8;

    private readonly long[] rows = sample.IsGiven
        ? [.. Enumerable.Range(0, (int)Math.Min(sample.Runs, MostRows)).Select(position => sample.FairRun(position))]
        : [];

    /// <summary>Null if no two measured inputs depend on each other.</summary>
    public JointMeasures? Joint() =>
        measured.Any(one => measured.Any(other => other != one && AreLinked(one.Place, other.Place)))
            ? new(Correlations(), [.. measured.Select(each => each.Likelihood)])
            : null;

    /// <summary>What each cell of each measured input adds to another input's score. Null if none does.</summary>
    public double[][]? EffectsOn(int input)
    {
        if (!measured.Any(each => AreLinked(each.Place, input)))
        {
            return null;
        }

        if (sample.IsGivenInput(input))
        {
            return Fitted(input);
        }

        var covariances = CreateVector.Dense(measured.Count, each => Correlation(measured[each].Place, input));
        var slopes = JointMeasures.Invertible(Correlations()).Solve(covariances);
        return
        [
            .. measured.Zip(slopes, (each, slope) => Array.ConvertAll(each.Likelihood.Cells.Scores, z => slope * z)),
        ];
    }

    // Cells that share a value share a score, since ties among the rows are ranked at random.
    private static double[] ScoresOfValues(Partition cells)
    {
        var byValue = Enumerable.Range(0, cells.Count).ToLookup(cell => cells.Values[cell]);
        var scores = byValue.ToDictionary(
            alike => alike.Key,
            alike =>
                alike.Sum(cell => cells.Chances[cell] * cells.Scores[cell]) / alike.Sum(cell => cells.Chances[cell])
        );
        return Array.ConvertAll(cells.Values, value => scores[value]);
    }

    private bool AreLinked(int one, int other) =>
        sample.IsGivenInput(one)
            ? sample.IsGivenInput(other)
            : sample.NormalCorrelations?[one, other] is not (null or 0);

    private Matrix<double> Correlations() =>
        CreateMatrix.Dense(measured.Count, measured.Count, (i, j) =>
            i == j ? 1 : Correlation(measured[i].Place, measured[j].Place)
        );

    private double Correlation(int one, int other)
    {
        if (!sample.IsGivenInput(one) || !sample.IsGivenInput(other))
        {
            return sample.NormalCorrelations?[one, other] ?? 0;
        }

        return rows.Length > 1 ? MathNet.Numerics.Statistics.Correlation.Pearson(ScoresOf(one), ScoresOf(other)) : 0;
    }

    private double[] ScoresOf(int input) =>
        Array.ConvertAll(rows, row => NormalScore.Of(sample.Probability(row, input)));

    private double[][] Fitted(int input)
    {
        var powers = Enumerable.Range(1, rows.Length >= FewestRowsForCubic ? 3 : 1).ToList();
        var terms = measured
            .Where(each => sample.IsGivenInput(each.Place))
            .SelectMany(each =>
            {
                var scores = ScoresOfValues(each.Likelihood.Cells);
                return powers.Select(power => (Of: each, ByCell: Array.ConvertAll(scores, z => Math.Pow(z, power))));
            })
            .ToList();
        var columns = terms.Select(term =>
            Array.ConvertAll(rows, row =>
                term.ByCell[term.Of.Likelihood.Cells.CellAt(sample.Probability(row, term.Of.Place))]
            )
        );
        var design = CreateMatrix.DenseOfColumnArrays(columns.Append(Array.ConvertAll(rows, _ => 1.0)));
        var ridge = Ridge * rows.Length * CreateMatrix.DenseIdentity<double>(design.ColumnCount);
        var factors = (design.TransposeThisAndMultiply(design) + ridge).Solve(
            design.TransposeThisAndMultiply(CreateVector.Dense(ScoresOf(input)))
        );

        double[] EffectsOf(Measured each)
        {
            var own = terms.Zip(factors).Where(term => term.First.Of == each).ToList();
            var cells = Enumerable.Range(0, each.Likelihood.Cells.Count);
            return [.. cells.Select(cell => own.Sum(term => term.Second * term.First.ByCell[cell]))];
        }

        return [.. measured.Select(EffectsOf)];
    }
}
