using MathNet.Numerics.Integration;

namespace VaxPlan.Models.Numerics;

internal interface IIntegrand
{
    /// <summary>The function at one point in each lane. It is never negative.</summary>
    Lanes At(Lanes x);
}

/// <summary>Gauss-Kronrod integration that keeps halving the panel with the largest error estimate.</summary>
internal static class AdaptiveQuadrature
{
    // Where rounding noise in the integrand hides convergence, this bounds the work.
    private const int MostPanels = 120;
    private const int Order = 15;

    private static readonly (double[] Nodes, double[] Weights, double[] ErrorWeights) Rule = MakeRule();

    /// <summary>
    /// Integrates between sorted <paramref name="edges"/>, which must not hide a feature inside a much wider panel,
    /// until the error estimate is under <paramref name="absolute"/> + <paramref name="relative"/> × the integral.
    /// </summary>
    public static double Integrate<T>(
        in T integrand,
        scoped ReadOnlySpan<double> edges,
        double relative,
        double absolute
    )
        where T : struct, IIntegrand
    {
        Span<Panel> panels = stackalloc Panel[MostPanels];
        var count = 0;
        for (var i = 1; i < edges.Length; i++)
        {
            if (edges[i] > edges[i - 1])
            {
                panels[count++] = Measure(integrand, edges[i - 1], edges[i]);
            }
        }

        while (true)
        {
            double value = 0,
                error = 0;
            var worst = 0;
            for (var i = 0; i < count; i++)
            {
                value += panels[i].Value;
                error += panels[i].Error;
                worst = panels[i].Error > panels[worst].Error ? i : worst;
            }

            if (error <= absolute + (relative * value) || count == MostPanels)
            {
                return value;
            }

            var (from, to, _, _) = panels[worst];
            panels[worst] = Measure(integrand, from, (from + to) / 2);
            panels[count++] = Measure(integrand, (from + to) / 2, to);
        }
    }

    private static Panel Measure<T>(in T integrand, double from, double to)
        where T : struct, IIntegrand
    {
        var half = (to - from) / 2;
        Lanes value = default,
            error = default;
        for (var i = 0; i < Order; i += Lanes.Count)
        {
            var height = integrand.At(
                LaneMath.MulAdd(new Lanes(Rule.Nodes, i), new Lanes(half), new Lanes(from + half))
            );
            value += height * new Lanes(Rule.Weights, i);
            error += height * new Lanes(Rule.ErrorWeights, i);
        }

        return new(from, to, half * Vector.Sum(value), half * Math.Abs(Vector.Sum(error)));
    }

    // Math.NET gives the nodes from 0 upwards, every second one a Gauss node. Padding has no weight.
    private static (double[], double[], double[]) MakeRule()
    {
        var half = new GaussKronrodRule(Order);
        var (nodes, weights, errorWeights) = (new double[Order + 1], new double[Order + 1], new double[Order + 1]);
        for (var i = 0; i < Order; i++)
        {
            var j = Math.Abs(i - (Order / 2));
            nodes[i] = Math.CopySign(half.KronrodAbscissas[j], i - (Order / 2));
            weights[i] = half.KronrodWeights[j];
            errorWeights[i] = weights[i] - (j % 2 == 0 ? half.GaussWeights[j / 2] : 0);
        }

        return (nodes, weights, errorWeights);
    }

    private readonly record struct Panel(double From, double To, double Value, double Error);
}
