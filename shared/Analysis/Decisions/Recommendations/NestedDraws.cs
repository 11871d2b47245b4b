using MathNet.Numerics.LinearAlgebra;
using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>
/// Draws of the uncertain inputs once one of them is known. The same Sobol points serve every value of it. An input
/// that depends on the known one follows it in normal scores: z moves by its slope on the known score, times the
/// distance that score was moved. For a Gaussian copula that gives the conditional distribution exactly.
/// </summary>
internal sealed class NestedDraws
{
    // Scores with no more spread than this show no slope.
    private const double LeastSquares = 1e-10;

    private readonly Model model;
    private readonly Sample sample;
    private readonly int count;
    private readonly int strata;
    private readonly ConditionalRows rows;
    private readonly double[][] levels;
    private readonly double[][] values;

    /// <param name="sample">Its uncertain inputs, and how they depend on each other.</param>
    /// <param name="count">Draws in each stratum.</param>
    /// <param name="strata">How many the known input is cut into.</param>
    /// <param name="rows">Those of a given sample to draw from.</param>
    public NestedDraws(Model model, Sample sample, long seed, int count, int strata, ConditionalRows rows)
    {
        this.model = model;
        this.sample = sample;
        this.count = count;
        this.strata = strata;
        this.rows = rows;

        var points = new DesignLevels(new(Design.Sobol, count, seed, Scramble: true), sample.Columns);
        levels = [.. sample.Inputs.Select((_, input) => Each(draw => points.At(draw, sample.ColumnOf(input))))];
        if (sample.NormalCorrelations is { } correlations)
        {
            Correlate(correlations);
        }

        values = [.. sample.Inputs.Select((_, input) => Quantiles(input, LevelsOf(input)))];
    }

    public List<Stratum> StrataOf(int input) => Strata.Of(sample.Inputs[input], strata);

    /// <summary>An input's level in each draw, before anything is known.</summary>
    public double[] LevelsOf(int input) => LevelsOf(input, rows.Spread(count));

    /// <summary>Its values at those levels.</summary>
    public double[] ValuesOf(int input) => values[input];

    /// <summary>The draws once the input is known to be at the middle of a stratum.</summary>
    public Draws Given(int known, Stratum stratum)
    {
        var uncertain = sample.Inputs[known];
        var value = uncertain.Quantile(stratum.Middle);
        if (sample.Inputs.Count == 1)
        {
            return new Draws(model, 1).With(uncertain.Input, value);
        }

        return Build(new(model, count), Columns(known, stratum, spreadsInput: false)).With(uncertain.Input, value);
    }

    /// <summary>The draws of all the strata together, weighted to stand for the whole distribution.</summary>
    /// <param name="known">The input that is cut into strata.</param>
    /// <param name="spreadsInput">Whether it takes values all over each stratum, or only the middle one.</param>
    public Draws Pooled(int known, List<Stratum> all, bool spreadsInput, CancellationToken cancellation)
    {
        var weights = new double[all.Count * count];
        double[][] columns = [.. sample.Inputs.Select(_ => new double[weights.Length])];
        foreach (var (number, stratum) in all.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            weights.AsSpan(number * count, count).Fill(stratum.Width);
            foreach (var (pooled, part) in columns.Zip(Columns(known, stratum, spreadsInput)))
            {
                part.CopyTo(pooled, number * count);
            }
        }

        return Build(new(model, weights.Length) { Weights = weights }, columns);
    }

    /// <summary>Some draws of other inputs, with these beside them, of which nothing is learnt.</summary>
    /// <param name="others">From a design of the same size and seed, on other columns of the sample.</param>
    /// <param name="except">The inputs to leave as they are.</param>
    public Draws Beside(Draws others, Func<Input, bool>? except = null)
    {
        foreach (
            var (uncertain, column) in sample.Inputs.Zip(values).Where(each => except?.Invoke(each.First.Input) != true)
        )
        {
            others = others.Count == 1 ? others.Keep(new int[count]) : others;
            var repeated = new double[others.Count];
            for (var from = 0; from < repeated.Length; from += count)
            {
                column.CopyTo(repeated, from);
            }

            others = others.With(uncertain.Input, repeated);
        }

        return others;
    }

    private static double Slope(double[] scores, double[] on)
    {
        var mean = on.Average();
        var squares = on.Sum(score => (score - mean) * (score - mean));
        return squares < LeastSquares ? 0 : on.Zip(scores, (x, y) => (x - mean) * y).Sum() / squares;
    }

    private Draws Build(Draws blank, double[][] columns) =>
        sample.Inputs.Zip(columns).Aggregate(blank, (draws, each) => draws.With(each.First.Input, each.Second));

    private double[][] Columns(int known, Stratum stratum, bool spreadsInput)
    {
        // A discrete input's value tells only which stratum its level lies in.
        var spread = Array.ConvertAll(levels[known], stratum.At);
        var isSpread = spreadsInput || sample.Inputs[known].IsDiscrete;
        var target = isSpread ? spread : Each(_ => stratum.Middle);

        double[][] columns = [.. values];
        var middleValue = sample.Inputs[known].Quantile(stratum.Middle);
        columns[known] = spreadsInput ? Quantiles(known, spread) : Each(_ => middleValue);

        var isGiven = sample.IsGivenInput(known);
        var followers = Enumerable
            .Range(0, columns.Length)
            .Where(other => other != known && DependsOn(other, known))
            .ToList();
        if (followers.Count == 0)
        {
            return columns;
        }

        var near = isGiven ? rows.Near(known, stratum, count) : [];
        var from = Array.ConvertAll(LevelsOf(known, near), NormalScore.Of);
        var to = Array.ConvertAll(target, NormalScore.Of);
        foreach (var other in followers)
        {
            var scores = Array.ConvertAll(LevelsOf(other, near), NormalScore.Of);
            var slope = sample.NormalCorrelations?[other, known] ?? 0;
            if (isGiven && !rows.AreAlike(known, near))
            {
                slope = Slope(scores, from);
            }

            columns[other] = Quantiles(
                other,
                Each(draw => NormalScore.Level(scores[draw] + (slope * (to[draw] - from[draw]))))
            );
        }

        return columns;
    }

    private bool DependsOn(int input, int known) =>
        sample.IsGivenInput(known)
            ? sample.IsGivenInput(input)
            : sample.NormalCorrelations?[input, known] is not (null or 0);

    private double[] LevelsOf(int input, long[] givenRows) =>
        sample.IsGivenInput(input) ? Array.ConvertAll(givenRows, row => sample.Probability(row, input)) : levels[input];

    private double[] Quantiles(int input, double[] at) => Array.ConvertAll(at, sample.Inputs[input].Quantile);

    private double[] Each(Func<int, double> ofDraw) => [.. Enumerable.Range(0, count).Select(ofDraw)];

    private void Correlate(double[,] correlations)
    {
        var root = NormalScore.Root(Matrix<double>.Build.DenseOfArray(correlations));
        var scores = root * Matrix<double>.Build.DenseOfRowArrays(levels).Map(NormalScore.Of, Zeros.Include);
        scores.Map(NormalScore.Level, Zeros.Include).ToRowArrays().CopyTo(levels, 0);
    }
}
