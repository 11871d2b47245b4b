namespace VaxPlan.Studies.Grids;

/// <summary>Inputs that go together, a row for each case. NaN is an empty cell.</summary>
internal sealed record CaseTable(int Count, string?[]? Labels, IReadOnlyList<(Input Input, double[] Values)> Columns)
{
    // Above this the definition names each input once instead of in every row.
    private const int MostAsMappings = 200;

    /// <summary>A study without cases has one, which changes nothing.</summary>
    public static CaseTable None { get; } = new(1, null, []);

    /// <summary>The columns of text, which only a model's own tables have.</summary>
    public Dictionary<Input, string?[]> Texts { get; init; } = [];

    public bool Exists => !ReferenceEquals(this, None);

    /// <summary>The inputs that it takes to tell the cases apart: none if each has a label of its own.</summary>
    public IReadOnlyList<Input> NamingInputs =>
        field ??=
            Labels?.OfType<string>().Distinct().Count() == Count ? [] : [.. Columns.Select(column => column.Input)];

    public double[]? ValuesOf(Input input)
    {
        for (var i = 0; i < Columns.Count; i++)
        {
            if (ReferenceEquals(Columns[i].Input, input))
            {
                return Columns[i].Values;
            }
        }

        return null;
    }

    public void WriteDefinition(Utf8JsonWriter json)
    {
        if (Count > MostAsMappings)
        {
            WriteAsRows(json);
        }
        else
        {
            WriteAsMappings(json);
        }
    }

    private void WriteAsMappings(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        for (var row = 0; row < Count; row++)
        {
            json.WriteStartObject();
            if (Labels is not null)
            {
                json.WriteString("label", Labels[row]);
            }

            foreach (var (input, values) in Columns.Where(column => !double.IsNaN(column.Values[row])))
            {
                json.WritePropertyName(input.Name);
                json.WriteValue(input, values[row]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteAsRows(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteStartArray("columns");
        if (Labels is not null)
        {
            json.WriteStringValue("label");
        }

        foreach (var (input, _) in Columns)
        {
            json.WriteStringValue(input.Name);
        }

        json.WriteEndArray();
        json.WriteStartArray("rows");
        for (var row = 0; row < Count; row++)
        {
            json.WriteStartArray();
            if (Labels is not null)
            {
                json.WriteStringValue(Labels[row]);
            }

            foreach (var (input, values) in Columns)
            {
                json.WriteValue(input, values[row]);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
