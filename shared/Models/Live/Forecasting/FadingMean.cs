namespace VaxPlan.Models.Live.Forecasting;

/// <summary>A mean in which each value counts for less with every later one.</summary>
internal readonly record struct FadingMean(double Value, double Weight)
{
    public bool IsEmpty => Weight == 0;

    /// <param name="value">The newest.</param>
    /// <param name="memory">The share of their weight that the others keep.</param>
    /// <param name="weight">The newest's own, above 0.</param>
    public FadingMean With(double value, double memory, double weight = 1)
    {
        var total = (Weight * memory) + weight;
        return new(Value + ((value - Value) * weight / total), total);
    }
}
