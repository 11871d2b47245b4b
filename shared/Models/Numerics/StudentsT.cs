using MathNet.Numerics.Distributions;

namespace VaxPlan.Models.Numerics;

/// <summary>Student's t distribution, as far as 95% intervals need it.</summary>
internal static class StudentsT
{
    private const double UpperTail = 0.975;

    // The same percentile of the normal distribution.
    private const double Z = 1.959963984540054;

    // From here the series is right to 1e-10, while Math.NET's search only gets slower.
    private const double LeastDegreesForSeries = 100;

    // A search takes time, and an analysis asks for the same percentile many times in a row.
    private static Found? last;

    /// <summary>How many standard errors a 95% interval reaches on each side. Under 1 degree counts as 1.</summary>
    public static double Reach95(double degrees) =>
        degrees >= LeastDegreesForSeries ? BySeries(degrees) : BySearch(Math.Max(1, degrees));

    // Abramowitz and Stegun 26.7.5.
    private static double BySeries(double degrees)
    {
        const double Square = Z * Z;
        var first = Horner.Evaluate([1, 1], Square) / 4;
        var second = Horner.Evaluate([3, 16, 5], Square) / 96;
        var third = Horner.Evaluate([-15, 17, 19, 3], Square) / 384;
        var fourth = Horner.Evaluate([-945, -1920, 1482, 776, 79], Square) / 92160;
        return Z * Horner.Evaluate([1, first, second, third, fourth], 1 / degrees);
    }

    private static double BySearch(double degrees)
    {
        var known = last;
        if (known?.Degrees != degrees)
        {
            known = new(degrees, StudentT.InvCDF(0, 1, degrees, UpperTail));
            last = known;
        }

        return known.Reach;
    }

    private sealed record Found(double Degrees, double Reach);
}
