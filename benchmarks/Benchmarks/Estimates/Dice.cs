namespace VaxPlan.Benchmarks.Estimates;

/// <summary>Seeded choices for making up a study.</summary>
internal sealed class Dice(int seed) : Random(seed)
{
    public bool Chance(double probability) => NextDouble() < probability;

    public double Between(double low, double high) => low + ((high - low) * NextDouble());

    /// <summary>Each factor of ten is equally likely.</summary>
    public double Magnitude(double low, double high) => low * Math.Pow(high / low, NextDouble());

    public T OneOf<T>(params IReadOnlyList<T> options) => options[Next(options.Count)];

    public List<T> SomeOf<T>(IEnumerable<T> options, int most) => [.. options.OrderBy(_ => Next()).Take(most)];
}
