namespace VaxPlan.Models.Numerics;

/// <summary>Math.NET's stops at a tolerance. Stored studies depend on the bits that a fixed count gives.</summary>
internal static class Bisection
{
    /// <summary>Halves a bracket so many times, and gives the end of it that does not fall short.</summary>
    public static double Search(double from, double to, int halvings, Func<double, bool> fallsShort)
    {
        for (var step = 0; step < halvings; step++)
        {
            var middle = (from + to) / 2;
            if (fallsShort(middle))
            {
                from = middle;
            }
            else
            {
                to = middle;
            }
        }

        return to;
    }
}
