using VaxPlan.Studies.Sampling;

namespace VaxPlan.UnitTests.Analysis;

/// <summary>A function with the distributions of its inputs, and their first-order shares in closed form.</summary>
internal sealed record KnownShares(string[] Inputs, Func<double[], double> Function, double[] FirstOrder)
{
    private const string Normal = "{distribution: normal, mean: 0, sd: 1}";

    private static readonly string Unit = Toy.Uniform(0, 1);

    public static Dictionary<string, KnownShares> ByName { get; } =
        new()
        {
            ["sum"] = Sum(Unit, 9, 3, 1, 0),
            ["sum of normals"] = Sum(Normal, 3, 2, 1, 0.3, 0, 0),
            ["sum of twelve"] = Sum(Unit, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 0, 0),
            ["sum of skewed"] = Sum("{distribution: lognormal, mean: 1, sd: 0.5}", 3, 1, 0),
            ["sum of choices"] = Sum("{distribution: choice, values: [1, 2, 3, 5, 8, 13, 21]}", 4, 1, 0),
            ["Ishigami"] = new(Copies(Toy.Uniform(-Math.PI, Math.PI), 3), Toy.Ishigami, [0.313905, 0.442411, 0]),
            ["G"] = G(78, 12, 0.5, 2, 97, 33),
            ["rough G"] = G(0, 0, 0, 0, 0, 0),
            ["pure interaction"] = new(Copies(Toy.Uniform(-1, 1), 3), x => x[0] * x[1], [0, 0, 0]),
            ["corner"] = Corner(0.37, 0.61),
            ["small corner"] = Corner(0.2, 0.3),
            ["threshold"] = Threshold(0.43, slope: 0.5),
            ["faint threshold"] = Threshold(0.43, slope: 4),
            ["sum over a limit"] = new(Copies(Unit, 3), x => x[0] + x[1] > 1 ? 1 : 0, [1.0 / 3, 1.0 / 3, 0]),
            ["steep risk"] = SteepRisk(),
        };

    /// <summary>The rank correlation of x0 and x1.</summary>
    public double Rank { get; private init; }

    /// <summary>x0 + x2 of three standard normals, in which x1 plays no part but moves with x0.</summary>
    public static KnownShares Proxy(double rank)
    {
        var r = 2 * Math.Sin(Math.PI * rank / 6);
        return new(Copies(Normal, 3), x => x[0] + x[2], [0.5, r * r / 2, 0.5]) { Rank = rank };
    }

    public Study Study(Design design, int samples, int seed)
    {
        var study = Toy.Study(Inputs, Function, design, samples, seed);
        return Rank == 0 ? study : Toy.Correlated(study, Rank);
    }

    private static string[] Copies(string input, int count) => [.. Enumerable.Repeat(input, count)];

    private static KnownShares Sum(string input, params double[] weights)
    {
        var variance = weights.Sum(weight => weight * weight);
        double Function(double[] x) => weights.Select((weight, i) => weight * x[i]).Sum();
        return new(Copies(input, weights.Length), Function, [.. weights.Select(weight => weight * weight / variance)]);
    }

    // Sobol's function: a product of factors with mean 1, each of which has a kink.
    private static KnownShares G(params double[] a)
    {
        var parts = Array.ConvertAll(a, each => 1 / (3 * (1 + each) * (1 + each)));
        var variance = Product(parts.Select(part => 1 + part)) - 1;
        double Function(double[] x) => Product(a.Select((each, i) => (Math.Abs((4 * x[i]) - 2) + each) / (1 + each)));
        return new(Copies(Unit, a.Length), Function, [.. parts.Select(part => part / variance)]);
    }

    private static KnownShares Corner(double p, double q)
    {
        var variance = p * q * (1 - (p * q));
        double[] shares = [q * q * p * (1 - p) / variance, p * p * q * (1 - q) / variance, 0];
        return new(Copies(Unit, 3), x => x[0] < p && x[1] < q ? 1 : 0, shares);
    }

    private static KnownShares Threshold(double p, double slope)
    {
        var ofJump = p * (1 - p);
        var share = ofJump / (ofJump + (slope * slope / 12));
        return new(Copies(Unit, 2), x => (x[0] < p ? 1 : 0) + (slope * x[1]), [share, 1 - share]);
    }

    // Whether 0.96·x0 + 0.28·x1 is above 0. Two draws that share an input with weight w both are with the chance
    // 1/4 + asin(w²) / 2π.
    private static KnownShares SteepRisk()
    {
        static double Share(double weight) => 2 * Math.Asin(weight * weight) / Math.PI;
        return new(Copies(Normal, 2), x => (0.96 * x[0]) + (0.28 * x[1]) > 0 ? 1 : 0, [Share(0.96), Share(0.28)]);
    }

    private static double Product(IEnumerable<double> factors) => factors.Aggregate((left, right) => left * right);
}
