using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Surveys;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>
/// One measure of one input as a finite table: the chance of each result in each cell of the input. A result is a
/// narrow interval of readings. Results are numbered in rising order, and Bayes' rule on the table is exact.
/// </summary>
internal sealed class Likelihood
{
    // The intervals' edges are quantiles of this many readings in each cell.
    private const int ReadingsPerCell = 16;

    private const double LeastChance = 1e-12;

    // Keeps the matrices of several measures invertible.
    private const double MostCorrelation = 0.9999;

    // For each result, the chance of it and each cell together.
    private readonly double[][] joint;
    private readonly double[] ends;

    /// <param name="measure">At one size.</param>
    /// <param name="resolution">About how many cells there are, and the most results.</param>
    public Likelihood(UncertainInput input, Measure measure, int resolution)
    {
        Cells = new(input, resolution);
        var error = ErrorModel.Of(measure);
        var edges = measure is ExactMeasure ? [.. Cells.Values.Distinct()] : Edges(error, resolution);
        double[][] all = [.. Enumerable.Range(0, edges.Length + 1).Select(_ => new double[Cells.Count])];
        var chances = new double[all.Length];
        for (var cell = 0; cell < Cells.Count; cell++)
        {
            Array.Clear(chances);
            error.AddChances(Cells.Values[cell], edges, chances);
            for (var result = 0; result < all.Length; result++)
            {
                all[result][cell] = Cells.Chances[cell] * chances[result];
            }
        }

        joint = Array.FindAll(all, result => result.Sum() > LeastChance);
        ends = Partition.Cumulative(Array.ConvertAll(joint, result => result.Sum()));
        Results = [.. ends.Prepend(0).Zip(ends, (from, to) => new Stratum(from, to))];
        Correlation = Math.Clamp(joint.Zip(Results, Covariance).Sum(), 0, MostCorrelation);
    }

    public Partition Cells { get; }

    /// <summary>Each one's span of levels, in the distribution of results.</summary>
    public Stratum[] Results { get; }

    /// <summary>Between the normal scores of the input and of the result: 0 if it tells nothing.</summary>
    public double Correlation { get; }

    public int ResultAt(double level) => Partition.FirstAbove(ends, level);

    /// <summary>The cumulative chances of the results in one cell.</summary>
    public double[] ResultsIn(int cell) => Partition.Cumulative(Array.ConvertAll(joint, result => result[cell]));

    /// <summary>The cumulative chances of the cells once a result is known.</summary>
    /// <param name="prior">What other results say of the input's normal score, if they say anything.</param>
    public double[] Posterior(int result, (double Mean, double Variance)? prior)
    {
        if (prior is not var (mean, variance))
        {
            return Partition.Cumulative(joint[result]);
        }

        // In logs, since the two may be far apart.
        var logs = new double[Cells.Count];
        for (var cell = 0; cell < logs.Length; cell++)
        {
            var score = Cells.Scores[cell];
            var distance = score - mean;
            logs[cell] = Math.Log(joint[result][cell]) + (((score * score) - (distance * distance / variance)) / 2);
        }

        var largest = logs.Max();
        return Partition.Cumulative(Array.ConvertAll(logs, log => Math.Exp(log - largest)));
    }

    private double Covariance(double[] result, Stratum span) =>
        NormalScore.Of(span.Middle) * result.Zip(Cells.Scores, (chance, score) => chance * score).Sum();

    private double[] Edges(ErrorModel error, int resolution)
    {
        var readings = new double[Cells.Count * ReadingsPerCell];
        var weights = new double[readings.Length];
        for (var i = 0; i < readings.Length; i++)
        {
            // Each cell's errors are offset, since the cells of a discrete input share their value.
            var (cell, step) = Math.DivRem(i, ReadingsPerCell);
            var offset = (0.5 + (cell * TimingTrial.GoldenRatio)) % 1;
            readings[i] = error.EdgeAt(Cells.Values[cell], NormalScore.Of((step + offset) / ReadingsPerCell));
            weights[i] = Cells.Chances[cell];
        }

        Array.Sort(readings, weights);
        var levels = Partition.Cumulative(weights);
        return
        [
            .. Partition.Edges(resolution).Select(level => readings[Partition.FirstAbove(levels, level)]).Distinct(),
        ];
    }
}
