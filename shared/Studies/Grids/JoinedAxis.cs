namespace VaxPlan.Studies.Grids;

/// <summary>A list that holds ranges, and perhaps single values between them, in the order written.</summary>
internal sealed class JoinedAxis : Axis
{
    private readonly List<Axis> parts;
    private readonly long[] starts;

    /// <param name="parts">Ranges, and lists of one value.</param>
    public JoinedAxis(Input input, List<Axis> parts)
        : base(input, parts.Sum(part => part.Count))
    {
        this.parts = parts;
        starts = new long[parts.Count];
        for (var i = 1; i < starts.Length; i++)
        {
            starts[i] = starts[i - 1] + parts[i - 1].Count;
        }
    }

    public override double this[long index]
    {
        get
        {
            var found = Array.BinarySearch(starts, index);
            var part = found < 0 ? ~found - 1 : found;
            return parts[part][index - starts[part]];
        }
    }

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (var part in parts)
        {
            if (part is RangeAxis)
            {
                part.WriteDefinition(json);
            }
            else
            {
                json.WriteValue(Input, part[0]);
            }
        }

        json.WriteEndArray();
    }
}
