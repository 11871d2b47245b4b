namespace VaxPlan.Analysis;

/// <summary>Differences that come from the arithmetic and not from the inputs.</summary>
internal static class Rounding
{
    /// <summary>The models' probabilities and doses carry an absolute error as well as a relative one.</summary>
    public static double Floor(Output output) => output.Unit.Floor;

    public static bool IsConstant(Output output, double min, double max) =>
        max - min <= (1e-14 * Math.Max(Math.Abs(min), Math.Abs(max))) + Floor(output);
}
