using System.Text.Json;

namespace VaxPlan.Studies;

/// <summary>
/// Evenly spaced values in decimal arithmetic, so that 0.5 to 1 by 0.1 holds exactly the 0.7 that a user types in
/// a filter. With no step, the values divide the span into equal parts, or into equal ratios.
/// </summary>
internal sealed class RangeAxis(Input input, decimal from, decimal to, decimal? step, long count, bool logarithmic)
    : Axis(input, count)
{
    private const int MostCached = 1 << 16;

    private double[]? cached;

    public override double Largest => Math.Max(Compute(0), Compute(Count - 1));

    public override double this[long index] =>
        Count > MostCached
            ? Compute(index)
            : (cached ??= [.. Enumerable.Range(0, (int)Count).Select(i => Compute(i))])[index];

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("from", from);
        json.WriteNumber("to", to);
        json.WriteNumber(step is null ? "count" : "step", step ?? Count);
        if (logarithmic)
        {
            json.WriteString("scale", "log");
        }

        json.WriteEndObject();
    }

    // The cast divides the digits by a power of ten, which rounds correctly only while both are exact doubles.
    private static double NearestDouble(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        if (bits[2] == 0 && (uint)bits[1] < 1 << 21 && value.Scale <= 22)
        {
            return (double)value;
        }

        Span<char> text = stackalloc char[40];
        value.TryFormat(text, out var length);
        return double.Parse(text[..length]);
    }

    private double Compute(long index)
    {
        var value =
            step is { } size ? from + (index * (to < from ? -size : size))
            : index == 0 ? from
            : index == Count - 1 ? to
            : logarithmic ? Math.Clamp((decimal)Ratio(index), Math.Min(from, to), Math.Max(from, to))
            : from + ((to - from) * index / (Count - 1));
        return NearestDouble(Input.Kind == ValueKind.Whole ? Math.Round(value, MidpointRounding.AwayFromZero) : value)
            + 0;
    }

    // Rounded to 13 digits, so that 1 to 1000 in four values passes through exactly 10 and 100.
    private double Ratio(long index) =>
        double.Parse(((double)from * Math.Pow((double)to / (double)from, (double)index / (Count - 1))).ToString("G13"));
}
