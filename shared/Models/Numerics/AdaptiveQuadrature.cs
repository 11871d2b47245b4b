using MathNet.Numerics.Integration;

namespace VaxPlan.Models.Numerics;

internal interface IIntegrand
{
    /// <summary>The function at one point in each lane. It is never negative.</summary>
    Lanes At(Lanes x);
}

/// <summary>
/// Integration by the 15-point Gauss-Kronrod rule, which keeps halving the panel with the largest error estimate, as
/// QUADPACK's QAG does. The estimate is the gap to the 7-point Gauss rule, and so errs far on the safe side.
/// </summary>
internal static class AdaptiveQuadrature
{
    // Where rounding noise in the integrand hides convergence, this bounds the work.
    private const int MostPanels = 120;
    private const int Order = 15;

    private static readonly KronrodRule Rule = MakeRule();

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
            var value = 0.0;
            var error = 0.0;
            var worst = 0;
            for (var i = 0; i < count; i++)
            {
                value += panels[i].Value;
                error += panels[i].Error;
                if (panels[i].Error > panels[worst].Error)
                {
                    worst = i;
                }
            }

            if (error <= absolute + (relative * value) || count == MostPanels)
            {
                return value;
            }

            var halved = panels[worst];
            var middle = (halved.From + halved.To) / 2;
            panels[worst] = Measure(integrand, halved.From, middle);
            panels[count++] = Measure(integrand, middle, halved.To);
        }
    }

    private static Panel Measure<T>(in T integrand, double from, double to)
        where T : struct, IIntegrand
    {
        var half = (to - from) / 2;
        var value = Lanes.Zero;
        var error = Lanes.Zero;
        for (var i = 0; i < Order; i += Lanes.Count)
        {
            var x = LaneMath.MulAdd(new Lanes(Rule.Nodes, i), new Lanes(half), new Lanes(from + half));
            var height = integrand.At(x);
            value += height * new Lanes(Rule.Weights, i);
            error += height * new Lanes(Rule.ErrorWeights, i);
        }

        return new(from, to, half * Vector.Sum(value), half * Math.Abs(Vector.Sum(error)));
    }

    // Math.NET gives the nodes from 0 upwards, every second one a Gauss node. One more node, of no weight,
    // fills the last vector.
    private static KronrodRule MakeRule()
    {
        var half = new GaussKronrodRule(Order);
        var nodes = new double[Order + 1];
        var weights = new double[Order + 1];
        var errorWeights = new double[Order + 1];
        for (var i = 0; i < Order; i++)
        {
            var j = Math.Abs(i - (Order / 2));
            nodes[i] = Math.CopySign(half.KronrodAbscissas[j], i - (Order / 2));
            weights[i] = half.KronrodWeights[j];
            var gaussWeight = j % 2 == 0 ? half.GaussWeights[j / 2] : 0;
            errorWeights[i] = weights[i] - gaussWeight;
        }

        return new(nodes, weights, errorWeights);
    }

    private readonly record struct KronrodRule(double[] Nodes, double[] Weights, double[] ErrorWeights);

    private readonly record struct Panel(double From, double To, double Value, double Error);
}
