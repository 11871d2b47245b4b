using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <param name="Level">In the distribution of one measure's results.</param>
/// <param name="Prior">What the other results say of its input's score, if they say anything.</param>
internal readonly record struct MeasureResult(double Level, (double Mean, double Variance)? Prior);

/// <summary>
/// What measures of correlated inputs tell of each other. For this alone, the normal scores of the inputs and of the
/// results are taken to be jointly normal, as they are for normal readings of normal inputs.
/// </summary>
internal sealed class JointMeasures
{
    // Keeps inputs that move as one invertible.
    private const double Shrinkage = 1e-6;

    // A narrower prior would fall between the cells.
    private const double LeastVariance = 1e-3;

    private readonly Matrix<double> rootOfResults;
    private readonly Matrix<double> toPosterior;
    private readonly List<(Vector Slopes, double Variance)> fromOthers;

    /// <param name="correlations">Of the measured inputs' scores.</param>
    public JointMeasures(Matrix<double> correlations, IReadOnlyList<Likelihood> measures)
    {
        var identity = Matrix<double>.Build.DenseIdentity(measures.Count);
        var inputs = Invertible(correlations);
        var told = Matrix<double>.Build.DenseOfDiagonalArray([.. measures.Select(each => each.Correlation)]);
        var across = inputs * told;
        var results = (told * across) + identity - (told * told);
        rootOfResults = NormalScore.Root(results);

        var left = inputs - (across * results.Solve(across.Transpose()));
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(left.Diagonal().Map(each => 1 / Math.Sqrt(each)));
        toPosterior = NormalScore.Root(scale * left * scale) * NormalScore.Root(inputs).Inverse();

        (Vector, double) FromOthers(int measure)
        {
            var others = results.Clone();
            others.SetRow(measure, identity.Row(measure));
            others.SetColumn(measure, identity.Row(measure));
            var covariances = across.Row(measure);
            covariances[measure] = 0;
            var slopes = others.Solve(covariances);
            return (slopes, Math.Max(LeastVariance, 1 - (slopes * covariances)));
        }

        fromOthers = [.. Enumerable.Range(0, measures.Count).Select(FromOthers)];
    }

    public static Matrix<double> Invertible(Matrix<double> correlations) =>
        ((1 - Shrinkage) * correlations) + (Shrinkage * Matrix<double>.Build.DenseIdentity(correlations.RowCount));

    /// <summary>Levels of the measured inputs, with no more dependence than the results leave between them.</summary>
    public double[][] OnceMeasured(double[][] levels)
    {
        var scores = Matrix<double>.Build.DenseOfRowArrays(levels).Map(NormalScore.Of, Zeros.Include);
        return (toPosterior * scores).Map(NormalScore.Level, Zeros.Include).ToRowArrays();
    }

    /// <param name="independent">Levels that do not yet depend on each other.</param>
    public IEnumerable<MeasureResult> Results(double[] independent)
    {
        var scores = rootOfResults * Vector.Build.Dense(Array.ConvertAll(independent, NormalScore.Of));
        foreach (var (score, (slopes, variance)) in scores.Zip(fromOthers))
        {
            yield return new(NormalScore.Level(score), (slopes * scores, variance));
        }
    }
}
