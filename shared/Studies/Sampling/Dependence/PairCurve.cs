using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>
/// How the rank correlation of two inputs follows from the correlation r of the normals behind them. For continuous
/// inputs r = 2·sin(π·rank/6). Equal values weaken the link, so for discrete ones it is found by integration.
/// </summary>
internal sealed class PairCurve(UncertainInput first, UncertainInput second)
{
    // Successive Fibonacci numbers give the most even lattice in a square. These are good to about 0.001.
    private const int LatticePoints = 10_946;
    private const int LatticeStep = 6_765;

    // Narrows r to 1e-6, far inside the lattice's error.
    private const int Halvings = 20;

    // With this many equally likely values, ties weaken a correlation by under 0.0001.
    private const int ValuesWithoutTies = 100;

    private static readonly Lazy<double[]> Scores = new(() => Ranks.NormalScores(LatticePoints));

    private readonly Lazy<(double[] First, double[] Second)?> tiedGrades = new(() => TiedGrades(first, second));

    public bool HasTies => tiedGrades.Value is not null;

    public double RankAt(double normal)
    {
        if (normal == 0)
        {
            return 0;
        }

        if (tiedGrades.Value is not { } grades)
        {
            return 6 / Math.PI * Math.Asin(normal / 2);
        }

        var scores = Scores.Value;
        var apart = Math.Sqrt(1 - (normal * normal));
        var sum = 0.0;
        for (var i = 0; i < LatticePoints; i++)
        {
            var score = (normal * scores[i]) + (apart * scores[i * LatticeStep % LatticePoints]);
            var place = Math.Min(LatticePoints - 1, (int)(StandardNormal.Tail(-score) * LatticePoints));
            sum += grades.First[i] * grades.Second[place];
        }

        return sum;
    }

    /// <summary>It is ±1 for a rank correlation that ties put out of reach.</summary>
    public double NormalFor(double rank)
    {
        if (rank is 0 or 1 or -1)
        {
            return rank;
        }

        if (!HasTies)
        {
            return 2 * Math.Sin(Math.PI * rank / 6);
        }

        return Bisection.Search(0, Math.Sign(rank), Halvings, normal => Math.Abs(RankAt(normal)) < Math.Abs(rank));
    }

    private static (double[], double[])? TiedGrades(UncertainInput first, UncertainInput second)
    {
        if (!first.IsDiscrete && !second.IsDiscrete)
        {
            return null;
        }

        var levels = Enumerable.Range(0, LatticePoints).Select(i => (i + 0.5) / LatticePoints).ToArray();
        var ofFirst = Ranks.Grades(first, levels);
        var ofSecond = Ranks.Grades(second, levels);
        return TiesMatter(ofFirst) || TiesMatter(ofSecond) ? (ofFirst, ofSecond) : null;
    }

    private static bool TiesMatter(double[] grades) =>
        grades.CountBy(grade => grade).Any(tie => tie.Value > LatticePoints / ValuesWithoutTies);
}
