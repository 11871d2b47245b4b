using MathNet.Numerics.LinearAlgebra;
using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// Partial rank correlations, which say which way an input moves the output while the others are held. With P the
/// inverse of the correlation matrix of the inputs' and the output's ranks, that of input i is −Pᵢᵧ / √(Pᵢᵢ·Pᵧᵧ). Its
/// interval is Fisher's, on the scale of atanh, with variance 1.06 / (n − 2 − k) for n rows and k inputs.
/// </summary>
internal sealed class RankCorrelations(int rows)
{
    // Keeps the inverse finite when one input orders the output, or another input, perfectly.
    private const double Ridge = 1e-9;

    // Ranks scatter this much more than normal values do.
    private const double VarianceOfRanks = 1.06;

    private readonly List<double[]> regressors = [];

    // Each input's place among the regressors. A word has no direction, and neither has an input that does not vary.
    private readonly List<int?> places = [];

    private readonly double[] outputRanks = new double[rows];

    // The last row and column are the output's.
    private Matrix<double>? correlations;

    /// <summary>Every input is added, in order, before any output is taken.</summary>
    public void AddInput(double[] values, Ordering ordered, bool isWord)
    {
        var hasDirection = !isWord && ordered.Sorted[0] != ordered.Sorted[^1];
        places.Add(hasDirection ? regressors.Count : null);
        if (hasDirection)
        {
            var ranks = new double[values.Length];
            ordered.Rank(ranks);
            AddRegressor(ranks);
        }
        else if (isWord)
        {
            // Words have no order, so each but the first is held fixed as its own yes-or-no column.
            foreach (var word in values.Distinct().Skip(1))
            {
                AddRegressor(Array.ConvertAll(values, value => value == word ? 1.0 : 0));
            }
        }
    }

    /// <summary>Each input's correlation with an output, if it has one.</summary>
    public List<double?> With(Ordering output)
    {
        var last = regressors.Count;
        correlations ??= AmongInputs();
        output.Rank(outputRanks);
        VectorMath.Standardise(outputRanks);
        Correlate(correlations, last, outputRanks);
        var precision = correlations.Inverse();
        double Partial(int i) => -precision[i, last] / Math.Sqrt(precision[i, i] * precision[last, last]);
        return places.ConvertAll<double?>(place => place is { } i ? Math.Clamp(Partial(i), -1, 1) : null);
    }

    public double[] Interval(double correlation, double draws)
    {
        var error = Math.Sqrt(VarianceOfRanks / Math.Max(1, draws - regressors.Count - 2));
        return Array.ConvertAll(Intervals.Of95(Math.Atanh(correlation), error, draws), Math.Tanh);
    }

    private void AddRegressor(double[] values)
    {
        VectorMath.Standardise(values);
        regressors.Add(values);
    }

    private Matrix<double> AmongInputs()
    {
        var matrix = Matrix<double>.Build.DenseIdentity(regressors.Count + 1) * (1 + Ridge);
        for (var i = 0; i < regressors.Count; i++)
        {
            Correlate(matrix, i, regressors[i]);
        }

        return matrix;
    }

    // Fills one row and column of the matrix, up to its diagonal.
    private void Correlate(Matrix<double> matrix, int place, double[] values)
    {
        for (var i = 0; i < place; i++)
        {
            var correlation = VectorMath.Dot(regressors[i], values);
            matrix[i, place] = correlation;
            matrix[place, i] = correlation;
        }
    }
}
