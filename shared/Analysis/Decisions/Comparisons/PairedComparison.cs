using VaxPlan.Analysis.Decisions.Surveys;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <param name="Values">A column for each of the criteria's outputs. NaN is no value.</param>
/// <param name="FirstProblem">What is wrong in its first impossible draw, if it has one.</param>
internal sealed record OptionRun(double[][] Values, string? FirstProblem)
{
    public bool HasValues(int draw) => Array.TrueForAll(Values, column => !double.IsNaN(column[draw]));
}

/// <summary>
/// The arithmetic of a comparison. A score is the output, negated where less is better. An option's regret in a draw
/// is the best eligible score there less its own, and the best option's mean regret is the value of perfect
/// information.
/// </summary>
internal sealed class PairedComparison
{
    // Scores within this share of each other, or within their unit's floor, differ only by rounding.
    private const double Rounding = 1e-12;

    private readonly Criteria criteria;
    private readonly CancellationToken cancellation;
    private readonly double[][]?[] values;
    private readonly List<int> eligible;
    private readonly double[] chancesBest;
    private readonly double[] meanRegrets;
    private readonly double[] bestScores;

    /// <summary>Takes over the runs' columns, and changes them.</summary>
    public PairedComparison(
        Criteria criteria,
        Draws draws,
        IReadOnlyList<OptionRun> runs,
        CancellationToken cancellation
    )
    {
        this.cancellation = cancellation;
        this.criteria = criteria;
        Runs = runs;

        // An option that is never possible drops out. One that sometimes is takes those draws from all the others.
        var all = Enumerable.Range(0, draws.Count);
        var entered = runs.Where(run => all.Any(run.HasValues)).ToList();
        int[] shared = entered.Count == 0 ? [] : [.. all.Where(draw => entered.TrueForAll(run => run.HasValues(draw)))];
        LosesDraws = [.. runs.Select(run => entered.Contains(run) && !all.All(run.HasValues))];
        SharedDraws = shared;
        Shared = draws.Keep(shared);
        values =
        [
            .. runs.Select(run => shared.Length > 0 && entered.Contains(run) ? KeepInPlace(run.Values, shared) : null),
        ];

        eligible = [.. Enumerable.Range(0, runs.Count).Where(Meets)];
        chancesBest = new double[runs.Count];
        meanRegrets = new double[runs.Count];
        bestScores = BestScores();
        Judge();

        var ranked = eligible.OrderBy(option => meanRegrets[option]).ToList();
        Best = ranked.Count > 0 ? ranked[0] : null;
        Next = ranked.Count > 1 ? ranked[1] : null;
    }

    public IReadOnlyList<OptionRun> Runs { get; }

    /// <summary>The draws in which every option that is ever possible has its values.</summary>
    public Draws Shared { get; }

    /// <summary>Their positions among all the draws.</summary>
    public int[] SharedDraws { get; }

    /// <summary>For each option, whether it has values in some draws but not in all.</summary>
    public bool[] LosesDraws { get; }

    public int? Best { get; }

    /// <summary>The second best of the eligible options.</summary>
    public int? Next { get; }

    public double? PerfectInformation => Best is { } best ? meanRegrets[best] : null;

    /// <summary>The best option's mean score less the next one's.</summary>
    public double Edge => meanRegrets[Next!.Value] - meanRegrets[Best!.Value];

    /// <summary>The sampling error of that, from their differences in the same draws.</summary>
    public double EdgeMargin =>
        SamplingError.OfMean(Shared, Each(draw => Score(Best!.Value, draw) - Score(Next!.Value, draw)));

    public bool IsTooClose => Next is not null && Edge <= EdgeMargin;

    public OptionResult ResultOf(int option, Dictionary<string, object?> name)
    {
        if (values[option] is not { } columns)
        {
            return new(name, null, null, Meets: false, ChanceBest: 0, null, []);
        }

        var mean = Shared.Mean(columns[0]);
        var margin = SamplingError.OfMean(Shared, columns[0]);
        var meets = eligible.Contains(option);
        var required = criteria.Requirements.Select(each => each.Column.Output!).Distinct();
        return new(
            name,
            mean,
            double.IsFinite(margin) ? [mean - margin, mean + margin] : null,
            meets,
            chancesBest[option],
            meets ? meanRegrets[option] : null,
            required.ToDictionary(output => output.Name, output => Shared.Mean(Column(option, output)))
        );
    }

    /// <summary>Whether other draws could well put the option's mean on the other side of a requirement.</summary>
    public bool IsBorderline(int option, Condition requirement)
    {
        var column = Column(option, requirement.Column.Output!);
        return Math.Abs(Shared.Mean(column) - requirement.Number) < SamplingError.OfMean(Shared, column);
    }

    /// <param name="drawn">The input in all the draws, shared or not.</param>
    public Information InformationOn(Input input, double[] drawn, bool isOnlyInput)
    {
        cancellation.ThrowIfCancellationRequested();
        var best = Best!.Value;
        if (!isOnlyInput)
        {
            var binned = new BinnedInformation(Shared, [.. eligible.Prepend(best).Select(Judged)], criteria.Sign);
            return binned.On(input, Array.ConvertAll(SharedDraws, draw => drawn[draw]));
        }

        // To know the only uncertain input is to know everything.
        return InformationOnAll(input.Name);
    }

    /// <param name="measures">With their values in all the draws, shared or not.</param>
    public Information InformationFrom(string survey, IEnumerable<MeasuredDraws> measures, long seed)
    {
        var shared = measures.Select(each =>
            each with
            {
                Values = Array.ConvertAll(SharedDraws, draw => each.Values[draw]),
            }
        );
        double[][] options = [.. eligible.Prepend(Best!.Value).Distinct().Select(Judged)];
        return new RegressedInformation(Shared, [.. shared], seed).Gain(survey, options, criteria.Sign, cancellation);
    }

    /// <summary>The <see cref="PerfectInformation"/>, with its interval.</summary>
    public Information InformationOnAll(string name)
    {
        var best = Best!.Value;
        var gain = meanRegrets[best];
        var margin = SamplingError.OfMean(Shared, Each(draw => bestScores[draw] - Score(best, draw)));
        margin = double.IsFinite(margin) ? margin : gain;
        return new(name, gain, [Math.Max(0, gain - margin), gain + margin]);
    }

    private static double[][] KeepInPlace(double[][] columns, int[] kept)
    {
        foreach (var column in columns)
        {
            for (var draw = 0; draw < kept.Length; draw++)
            {
                column[draw] = column[kept[draw]];
            }
        }

        return columns;
    }

    private double[] Column(int option, Output output) => values[option]![criteria.Outputs.IndexOf(output)];

    private double[] Judged(int option) => values[option]![0];

    private double Score(int option, int draw) => criteria.Sign * Judged(option)[draw];

    private double[] Each(Func<int, double> ofDraw) => [.. Enumerable.Range(0, Shared.Count).Select(ofDraw)];

    private bool Meets(int option) =>
        values[option] is not null && criteria.Requirements.TrueForAll(each => each.Holds(MeanToTest(option, each)));

    // A mean of equal values can miss that value by its rounding, which must not fail a requirement of it.
    private double MeanToTest(int option, Condition requirement)
    {
        var mean = Shared.Mean(Column(option, requirement.Column.Output!));
        return Math.Abs(mean - requirement.Number) <= Rounding * Math.Abs(mean) ? requirement.Number : mean;
    }

    private double[] BestScores()
    {
        var best = Each(_ => double.NegativeInfinity);
        foreach (var option in eligible)
        {
            for (var draw = 0; draw < best.Length; draw++)
            {
                best[draw] = Math.Max(best[draw], Score(option, draw));
            }
        }

        return best;
    }

    // One option at a time, which reads memory in order. The workers cannot share this out.
    private void Judge()
    {
        var ties = Array.ConvertAll(bestScores, best => criteria.Output.Unit.Floor + (Rounding * Math.Abs(best)));
        var winners = new int[Shared.Count];
        foreach (var option in eligible)
        {
            for (var draw = 0; draw < winners.Length; draw++)
            {
                winners[draw] += bestScores[draw] - Score(option, draw) <= ties[draw] ? 1 : 0;
            }
        }

        foreach (var option in eligible)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var draw = 0; draw < winners.Length; draw++)
            {
                var regret = bestScores[draw] - Score(option, draw);
                if (regret <= ties[draw])
                {
                    chancesBest[option] += 1.0 / winners[draw] / Shared.Count;
                }
                else
                {
                    meanRegrets[option] += regret / Shared.Count;
                }
            }
        }
    }
}
