namespace VaxPlan.Studies.Sampling;

/// <summary>An input with a distribution over its legal values.</summary>
internal abstract class UncertainInput(Input input)
{
    public Input Input => input;

    /// <summary>The values that can be drawn, in rising order, where they are listed.</summary>
    public virtual IReadOnlyList<double>? Choices => null;

    /// <summary>Whether the distribution has no least value, so that a probability of 0 is no fair draw.</summary>
    public virtual bool HasLowerTail => false;

    /// <summary>Whether different probabilities may give the same value.</summary>
    public virtual bool IsDiscrete => Choices is not null || input.Kind == ValueKind.Whole;

    public double? Constant => Choices is [var only] ? only : null;

    /// <summary>The value at a probability in [0, 1).</summary>
    public abstract double Quantile(double probability);

    /// <summary>Replaces each probability with the very value that <see cref="Quantile"/> gives.</summary>
    public virtual void Quantiles(Span<double> column)
    {
        var previous = double.NaN;
        for (var row = 0; row < column.Length; row++)
        {
            // Most runs of a Saltelli or Morris block leave an input where it was.
            var probability = column[row];
            column[row] = probability == previous ? column[row - 1] : Quantile(probability);
            previous = probability;
        }
    }

    /// <summary>
    /// Where the value drawn at a probability lies, from 0 for the least to 1 for the greatest. Equal values lie
    /// together.
    /// </summary>
    public abstract double Position(double probability);

    /// <summary>In a few words, with numbers as <paramref name="show"/> gives them.</summary>
    public abstract string Describe(Func<double, string> show);

    public abstract void WriteDefinition(Utf8JsonWriter json);
}
