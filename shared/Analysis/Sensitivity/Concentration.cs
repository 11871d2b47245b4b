namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// How few samples carry a sum. When a failure is rare, an input that never happened to switch it looks idle, and an
/// interval made from the changes that were seen would be far too narrow.
/// </summary>
internal record struct Concentration(long Count, long Above0, double Sum, double Squares)
{
    /// <summary>The number of equal samples that would give the same sum as steadily (Kish, 1965).</summary>
    public readonly double Carriers => Squares > 0 ? Sum * Sum / Squares : Count;

    /// <summary>
    /// The share of the sum that an input could own and yet show in no sample, by the rule of three. It is 0 while a
    /// quarter of the samples carry the sum, as they do for any smooth output.
    /// </summary>
    /// <param name="tried">The samples in which the input moved.</param>
    /// <param name="acted">Whether it ever changed the output at all. If not, even the faintest response to the others counts against it.</param>
    public readonly double Unseen(long tried, bool acted) =>
        3
        * Math.Clamp(
            (Count / (tried * Carriers)) - (4.0 / Count),
            0,
            acted ? double.PositiveInfinity : (double)Count / tried / Above0
        );

    public void Add(double size) =>
        this = new(Count + 1, Above0 + (size > 0 ? 1 : 0), Sum + size, Squares + (size * size));
}
