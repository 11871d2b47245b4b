namespace VaxPlan.Models.Numerics;

internal static class Horner
{
    /// <summary>A polynomial, from its constant term up. Math.NET's takes no span.</summary>
    public static double Evaluate(ReadOnlySpan<double> coefficients, double x)
    {
        var sum = 0.0;
        for (var i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = double.MultiplyAddEstimate(sum, x, coefficients[i]);
        }

        return sum;
    }
}
