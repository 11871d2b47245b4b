using VaxPlan.Analysis.Estimation;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// Sensitivity from any plain sample, whether or not its inputs are independent. An input's first-order share is
/// Var(E[y | x]) / Var(y). With y centred and scaled so that Σy² = 1, it is estimated as
/// <code>
/// S = Σŷ² − ρ·C
/// </code>
/// ŷ is the fitted <see cref="MainEffect"/> and C what that fit would explain of a random sample by chance. ρ is 1,
/// except under a Sobol design, where <see cref="NoiseFloor"/> measure how much of that chance is left. By the delta
/// method, with residuals r, U = Σr², n rows and k fitted terms, S has the variance Σ(r² − U·y²)² + 2k·(U/n)².
/// </summary>
internal sealed class RankedInputs
{
    // No bell-shaped output has a row that carries more than this many rows' worth of its variance: 4.5 sd, squared.
    private const double OrdinaryRow = 20;

    private readonly Sample sample;
    private readonly List<RankedInput> inputs = [];
    private readonly Ordering ordering;
    private readonly RankCorrelations correlations;
    private readonly NoiseFloor? idle;
    private readonly NoiseFloor? idleOfOwn;
    private readonly double rowsPerGivenDraw;

    // The output that is being explained.
    private readonly double[] y;

    /// <param name="runs">The run of each row.</param>
    /// <param name="values">Each input's value in each row.</param>
    public RankedInputs(Sample sample, long[] runs, double[][] values)
    {
        this.sample = sample;
        ordering = new(runs.Length);
        y = new double[runs.Length];
        correlations = new(runs.Length);
        foreach (var (uncertain, x) in sample.Inputs.Zip(values))
        {
            var isWord = uncertain.Input.Kind == ValueKind.Word;
            ordering.Sort(x);
            inputs.Add(new(ordering, isWord));
            correlations.AddInput(x, ordering, isWord);
        }

        var isEven = sample is { Plan.Design: Design.Sobol, IsGiven: false };
        var places = Enumerable.Range(0, inputs.Count);
        idle = isEven && !places.All(sample.IsOwn) ? new(sample, runs, ordering, ofOwn: false) : null;
        idleOfOwn = isEven && places.Any(sample.IsOwn) ? new(sample, runs, ordering, ofOwn: true) : null;
        rowsPerGivenDraw = RepeatedDraws.RowsPerDraw(sample, runs);
    }

    public List<InputEffect> Explain(double[] output)
    {
        output.CopyTo(y, 0);
        VectorMath.Standardise(y);
        ordering.Sort(output);
        var luck = idle?.LuckWith(y);
        var luckOfOwn = idleOfOwn?.LuckWith(y);
        var directions = correlations.With(ordering);
        var unplaced = Unplaced(y);
        List<InputEffect> effects = [];
        foreach (var (i, input) in inputs.Index())
        {
            var repeats = sample.IsGivenInput(i) ? rowsPerGivenDraw : 1;
            var (share, interval) = FirstOrder(input, sample.IsOwn(i) ? luckOfOwn : luck, repeats);
            var effect = new InputEffect(sample.Inputs[i].Input.Name)
            {
                FirstOrder = share,
                FirstOrderCi = [interval[0], Math.Max(interval[1], Math.Min(1, share + unplaced))],
                Prcc = directions[i],
                PrccCi = directions[i] is { } prcc ? correlations.Interval(prcc, y.Length / repeats) : null,
            };
            effects.Add(effect);
        }

        return effects;
    }

    // No fit can place the variance that one extreme row carries, or the next such row would, so any input may own it.
    private static double Unplaced(double[] y)
    {
        var largest = Math.Max(y.Max(), -y.Min());
        var carried = largest * largest;
        return carried > OrdinaryRow / y.Length ? 2 * carried : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Scatter(MainEffect fit, double[] y)
    {
        var unexplained = 1 - fit.Explained;
        var scatter = 0.0;
        for (var row = 0; row < y.Length; row++)
        {
            var residual = fit.Residual(row, y[row]);
            var influence = (residual * residual) - (unexplained * y[row] * y[row]);
            scatter += influence * influence;
        }

        return scatter;
    }

    private (double Share, double[] Interval) FirstOrder(RankedInput input, ChanceGain? luck, double repeats)
    {
        if (!input.Varies)
        {
            return (0, [0, 0]);
        }

        // A sole input explains everything, since the models have no randomness of their own.
        if (inputs.Count(each => each.Varies) == 1)
        {
            return (1, [1, 1]);
        }

        var fit = new MainEffect(input, y, repeats);
        if (!input.HasFewValues)
        {
            fit.AddJumps(luck?.OfAJump);
        }

        var chanceLeft = luck?.PerTerm < fit.ChancePerTerm ? luck.PerTerm / fit.ChancePerTerm : 1;
        var share = Math.Min(1, fit.Explained - (chanceLeft * fit.Chance()));
        var ofChance = 2 * fit.Terms * fit.ChancePerTerm * fit.ChancePerTerm;
        var error = Math.Sqrt((repeats * Scatter(fit, y)) + ofChance);
        return (share, Intervals.OfShare(share, error, y.Length / repeats));
    }
}
