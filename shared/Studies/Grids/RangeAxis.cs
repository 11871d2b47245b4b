namespace VaxPlan.Studies.Grids;

/// <summary>
/// Evenly spaced values in decimal arithmetic, so that 0.5 to 1 by 0.1 holds exactly the 0.7 that a user types in
/// a filter. With no step, the values divide the span into equal parts, or into equal ratios.
/// </summary>
internal sealed class RangeAxis(Input input, decimal from, decimal to, decimal? step, long count, bool logarithmic)
    : Axis(input, count)
{
    /// <summary>Decimal arithmetic is slow, so values are kept unless they would take over half a megabyte.</summary>
    public const int MostCached = 1 << 16;

    private const int LargestExactPowerOfTen = 22;

    private double[]? cached;

    public override double this[long index]
    {
        get
        {
            if (Count > MostCached)
            {
                return Compute(index);
            }

            cached ??= [.. Enumerable.Range(0, (int)Count).Select(i => Compute(i))];
            return cached[index];
        }
    }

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
        var digitsFit53Bits = bits[2] == 0 && (uint)bits[1] < 1 << 21;
        if (digitsFit53Bits && value.Scale <= LargestExactPowerOfTen)
        {
            return (double)value;
        }

        Span<char> text = stackalloc char[40];
        value.TryFormat(text, out var length);
        return double.Parse(text[..length]);
    }

    private double Compute(long index)
    {
        var value = Exact(index);
        if (Input.Kind == ValueKind.Whole)
        {
            value = Math.Round(value, MidpointRounding.AwayFromZero);
        }

        // Adding 0 turns −0 into 0.
        return NearestDouble(value) + 0;
    }

    private decimal Exact(long index)
    {
        if (step is { } size)
        {
            return from + (index * (to < from ? -size : size));
        }

        if (index == 0)
        {
            return from;
        }

        if (index == Count - 1)
        {
            return to;
        }

        return logarithmic ? ByRatio(index) : from + ((to - from) * index / (Count - 1));
    }

    // Rounded to 13 digits, so that 1 to 1000 in four values passes through exactly 10 and 100.
    private decimal ByRatio(long index)
    {
        var value = (double)from * Math.Pow((double)to / (double)from, (double)index / (Count - 1));
        var rounded = double.Parse(value.ToString("G13"));
        return Math.Clamp((decimal)rounded, Math.Min(from, to), Math.Max(from, to));
    }
}
