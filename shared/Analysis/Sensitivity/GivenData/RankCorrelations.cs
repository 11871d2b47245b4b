using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// Partial rank correlations, which say which way an input moves the output while the others are held. With P the
/// inverse of the correlation matrix of the inputs' and the output's ranks, that of input i is −Pᵢᵧ / √(Pᵢᵢ·Pᵧᵧ). Its
/// interval is Fisher's, on the scale of atanh, with variance 1.06 / (n − 2 − k) for n rows and k inputs.
/// </summary>
internal sealed class RankCorrelations
{
    // Keeps the inverse finite when one input orders the output, or another input, perfectly.
    private const double Ridge = 1e-9;

    // Ranks scatter this much more than normal values do.
    private const double VarianceOfRanks = 1.06;

    private readonly List<double[]> regressors = [];

    // Each input's place among the regressors. A word has no direction, and neither has an input that does not vary.
    private readonly int?[] places;

    // The last row and column are the output's.
    private readonly Matrix<double> correlations;

    public RankCorrelations(IReadOnlyList<Input> inputs, double[][] values)
    {
        places = new int?[inputs.Count];
        foreach (var (i, x) in values.Index())
        {
            if (inputs[i].Kind == ValueKind.Word)
            {
                // Words have no order, so each but the first is held fixed as its own yes-or-no column.
                regressors.AddRange(x.Distinct().Skip(1).Select(word => Standardised(Indicator(x, word))));
            }
            else if (x.AsSpan().ContainsAnyExcept(x[0]))
            {
                places[i] = regressors.Count;
                regressors.Add(Standardised(Ranks(x)));
            }
        }

        correlations = Matrix<double>.Build.DenseIdentity(regressors.Count + 1) * (1 + Ridge);
        for (var i = 0; i < regressors.Count; i++)
        {
            Correlate(i, regressors[i]);
        }
    }

    /// <summary>Centred, with squares that sum to 1. A large offset costs no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Standardised(double[] values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value - values[0];
        }

        var mean = sum / values.Length;
        var centred = new double[values.Length];
        for (var row = 0; row < values.Length; row++)
        {
            centred[row] = values[row] - values[0] - mean;
        }

        Vectors.Scale(centred, 1 / Math.Sqrt(Vectors.Dot(centred, centred)));
        return centred;
    }

    /// <summary>Each input's correlation with an output, if it has one.</summary>
    public double?[] With(double[] y)
    {
        var last = regressors.Count;
        Correlate(last, Standardised(Ranks(y)));
        var precision = correlations.Inverse();
        double Partial(int i) => -precision[i, last] / Math.Sqrt(precision[i, i] * precision[last, last]);
        return Array.ConvertAll<int?, double?>(places, place => place is { } i ? Math.Clamp(Partial(i), -1, 1) : null);
    }

    public double[] Interval(double correlation, double rows)
    {
        var error = Math.Sqrt(VarianceOfRanks / Math.Max(1, rows - regressors.Count - 2));
        return Array.ConvertAll(Intervals.Of95(Math.Atanh(correlation), error, rows), Math.Tanh);
    }

    private static double[] Ranks(double[] values) => ArrayStatistics.RanksInplace([.. values]);

    private static double[] Indicator(double[] words, double word) =>
        Array.ConvertAll(words, value => value == word ? 1.0 : 0);

    // Fills one row and column of the matrix, up to its diagonal.
    private void Correlate(int place, double[] values)
    {
        for (var i = 0; i < place; i++)
        {
            var correlation = Vectors.Dot(regressors[i], values);
            correlations[i, place] = correlation;
            correlations[place, i] = correlation;
        }
    }
}
