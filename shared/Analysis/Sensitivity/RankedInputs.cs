using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// Sensitivity from any plain sample. The first-order index is the correlation ratio over bins of the input, less
/// what chance alone would give (Plischke, Borgonovo and Smith, 2013). The partial rank correlation adds a direction.
/// </summary>
internal sealed class RankedInputs
{
    private readonly Sample sample;
    private readonly (Binning Even, Binning Tailed)[] bins;
    private readonly List<(int Input, Vector<double> Values)> regressors = [];
    private readonly Matrix<double> correlations;

    public RankedInputs(Sample sample, List<double>[] inputs, int[] rows)
    {
        (this.sample, Rows) = (sample, rows);
        bins = new (Binning, Binning)[inputs.Length];
        foreach (var (i, input) in inputs.Index())
        {
            var x = Array.ConvertAll(rows, row => input[row]);
            var ranks = ArrayStatistics.RanksInplace([.. x]);
            bins[i] = (Bin(ranks, splitTails: false), Bin(ranks, splitTails: true));

            // Words have no order, so each but the first is held fixed as its own yes-or-no column.
            var columns =
                sample.Inputs[i].Input.Kind == ValueKind.Word
                    ? x.Distinct().Skip(1).Select(word => Array.ConvertAll(x, value => value == word ? 1.0 : 0))
                    : [ranks];
            regressors.AddRange(columns.Where(_ => bins[i].Even.Count > 1).Select(column => (i, Standardised(column))));
        }

        correlations = Matrix<double>.Build.Dense(regressors.Count + 1, regressors.Count + 1, (i, j) =>
            Math.Max(i, j) < regressors.Count ? regressors[i].Values * regressors[j].Values : 1
        );
    }

    public int[] Rows { get; }

    public List<InputEffect> Explain(double[] y)
    {
        var (last, ranks) = (regressors.Count, Standardised(ArrayStatistics.RanksInplace([.. y])));
        for (var i = 0; i < last; i++)
        {
            correlations[i, last] = correlations[last, i] = regressors[i].Values * ranks;
        }

        // The ridge keeps the inverse finite when one input orders the output perfectly.
        var precision = (correlations + (Matrix<double>.Build.DenseIdentity(last + 1) * 1e-9)).Inverse();
        var centred = Standardised(y).ToArray();
        return
        [
            .. sample.Inputs.Select(
                (uncertain, i) =>
                {
                    var (index, interval) = FirstOrder(centred, i);
                    var at =
                        uncertain.Input.Kind == ValueKind.Word
                            ? -1
                            : regressors.FindIndex(regressor => regressor.Input == i);
                    double? prcc =
                        at < 0
                            ? null
                            : Math.Clamp(
                                -precision[at, last] / Math.Sqrt(precision[at, at] * precision[last, last]),
                                -1,
                                1
                            );
                    return new InputEffect(uncertain.Input.Name)
                    {
                        FirstOrder = index,
                        FirstOrderCi = interval,
                        Prcc = prcc,
                        PrccCi = prcc is { } r
                            ?
                            [
                                .. Estimate
                                    .Interval(
                                        Math.Atanh(r),
                                        Math.Sqrt(1.06 / Math.Max(1, y.Length - last - 2)),
                                        y.Length
                                    )
                                    .Select(Math.Tanh),
                            ]
                            : null,
                    };
                }
            ),
        ];
    }

    // Centred, with squares that sum to 1.
    private static Vector<double> Standardised(double[] values)
    {
        var shifted = Vector<double>.Build.DenseOfArray(values) - values[0];
        return (shifted - (shifted.Sum() / values.Length)).Normalize(2);
    }

    // Bins of equal counts, with ties together. An input with few values gets a bin for each.
    private static Binning Bin(double[] ranks, bool splitTails)
    {
        var wanted = Math.Min(ranks.Length / 4, (int)(1.5 * Math.Cbrt(ranks.Length)));
        var few = ranks.Distinct().Take((2 * wanted) + 1).Count() <= Math.Min(2 * wanted, ranks.Length / 4);
        Dictionary<double, int> numbers = [];
        var bin = Array.ConvertAll(ranks, rank =>
        {
            // The outermost bins are halved again and again towards the ends, down to a pair of rows.
            var (even, fromEnd) = (
                Math.Floor((rank - 1) * wanted / ranks.Length),
                Math.Min(rank, ranks.Length + 1 - rank)
            );
            var key =
                few ? rank
                : splitTails && (even == 0 || even == wanted - 1)
                    ? even + (Math.Ceiling(Math.Log2(Math.Max(2, fromEnd))) / 64)
                : even;
            return numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
        });
        return new(bin, numbers.Count);
    }

    private (double Index, double[] Interval) FirstOrder(double[] y, int input)
    {
        // A sole input explains everything, since the models have no randomness of their own.
        if (bins[input].Even.Count > 1 && bins.Count(each => each.Even.Count > 1) == 1)
        {
            return (1, [1, 1]);
        }

        // A rare failure lives in an input's far tail, which an even bin would blur. Elsewhere finer bins only add noise.
        var (even, tailed) = (CorrelationRatio(y, bins[input].Even), CorrelationRatio(y, bins[input].Tailed));
        var (index, interval) = tailed.Index > even.Index + (20.0 / y.Length) ? tailed : even;

        // No bin can place the variance that a single extreme row carries, so any input may own it.
        return (index, [interval[0], Math.Max(interval[1], Math.Min(1, index + (2 * y.Max(value => value * value))))]);
    }

    private (double Index, double[] Interval) CorrelationRatio(double[] y, Binning binning)
    {
        var (bin, count) = binning;
        var (sums, sizes, n) = (new double[count], new int[count], y.Length);
        for (var row = 0; row < n; row++)
        {
            sums[bin[row]] += y[row];
            sizes[bin[row]]++;
        }

        var unexplained = 1 - sums.Zip(sizes, (sum, size) => sum * sum / size).Sum();
        var scatter = 0.0;
        for (var row = 0; row < n; row++)
        {
            var residual = y[row] - (sums[bin[row]] / sizes[bin[row]]);
            var influence = (residual * residual) - (unexplained * y[row] * y[row]);
            scatter += influence * influence;
        }

        var index = count == 1 ? 0 : Math.Min(1, 1 - (unexplained * (n - 1) / (n - count)));
        var interval = Estimate.ShareInterval(index, Math.Sqrt(scatter + (2.0 * (count - 1) / n / n)), n);

        // Sobol points leave less to chance than random ones, so the truth may lie as high as the uncorrected ratio.
        return (
            index,
            sample.Plan.Design == Design.Sobol ? [interval[0], Math.Max(interval[1], 1 - unexplained)] : interval
        );
    }

    private sealed record Binning(int[] Bin, int Count);
}
