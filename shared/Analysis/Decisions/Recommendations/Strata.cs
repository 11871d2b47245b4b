using VaxPlan.Models.Numerics;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>A span of an input's probability levels.</summary>
internal readonly record struct Stratum(double From, double To)
{
    public double Width => To - From;

    public double Middle => At(0.5);

    public double At(double share) => From + (share * Width);
}

internal static class Strata
{
    // Strata are even in the normal score, so the tails that set a plan are cut finest. Beyond this lies 0.03%.
    private const double Reach = 3.4;

    // An input with up to this many values gets a stratum for each, and is then learnt exactly.
    private const int MostValues = 64;

    // Bisection steps that find where a value's levels end, to within a draw's own resolution.
    private const int Halvings = 40;

    /// <summary>The most that <see cref="Of"/> gives.</summary>
    public static int MostOf(UncertainInput input, int count) =>
        input.Choices is { Count: <= MostValues } values ? values.Count : count;

    public static List<Stratum> Of(UncertainInput input, int count)
    {
        var edges = Enumerable
            .Range(1, count - 1)
            .Select(edge => StandardNormal.Tail(Reach * (1 - (2.0 * edge / count))));
        if (input.Choices is { Count: <= MostValues } values)
        {
            edges = values.Select(value => EndOf(input, value));
        }
        else if (input.IsDiscrete)
        {
            edges = edges.Select(edge => EndOf(input, input.Quantile(edge)));
        }

        var bounds = edges.Prepend(0).Append(1).Distinct().Order().ToList();
        return [.. bounds.Zip(bounds.Skip(1), (from, to) => new Stratum(from, to))];
    }

    private static double EndOf(UncertainInput input, double value) =>
        Bisection.Search(0, 1, Halvings, level => input.Quantile(level) <= value);
}
