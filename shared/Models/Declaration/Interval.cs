namespace VaxPlan.Models.Declaration;

/// <summary>The legal values of a numeric input.</summary>
internal readonly record struct Interval(double Min, double Max, bool ExcludesMin = false, bool ExcludesMax = false)
{
    public static Interval Positive(double max) => new(0, max, ExcludesMin: true);

    public double Lowest => ExcludesMin ? Math.BitIncrement(Min) : Min;

    public double Highest => ExcludesMax ? Math.BitDecrement(Max) : Max;

    public bool Contains(double value) => value >= Lowest && value <= Highest;

    public override string ToString() =>
        $"{(ExcludesMin ? "above" : "at least")} {Show(Min)} and {(ExcludesMax ? "below" : "at most")} {Show(Max)}";

    private static string Show(double bound) =>
        bound is 0 or (>= 0.001 and < 1e6) ? bound.ToString() : bound.ToString("0.###e0");
}
