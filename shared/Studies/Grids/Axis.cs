namespace VaxPlan.Studies.Grids;

/// <summary>An input that a grid varies over a list or a range.</summary>
internal abstract class Axis(Input input, long count)
{
    public Input Input => input;

    public long Count => count;

    public abstract double this[long index] { get; }

    public abstract void WriteDefinition(Utf8JsonWriter json);

    public IEnumerable<double> Values()
    {
        for (var level = 0L; level < Count; level++)
        {
            yield return this[level];
        }
    }
}

internal sealed class ListAxis(Input input, List<double> values) : Axis(input, values.Count)
{
    public override double this[long index] => values[(int)index];

    public override void WriteDefinition(Utf8JsonWriter json) => json.WriteValues(Input, values);
}
