namespace VaxPlan.Analysis.Estimation;

/// <summary>Differences that come from the arithmetic and not from the inputs.</summary>
internal static class Rounding
{
    // Some fifty roundings of a double.
    private const double RelativeError = 1e-14;

    /// <summary>The models' probabilities and doses carry an absolute error as well as a relative one.</summary>
    public static double Floor(Output output) => output.Unit.Floor;

    public static bool IsConstant(Output output, double min, double max)
    {
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        return max - min <= (RelativeError * size) + Floor(output);
    }
}
