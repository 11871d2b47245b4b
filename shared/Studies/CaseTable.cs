using System.Text.Json;

namespace VaxPlan.Studies;

/// <summary>Inputs that go together, a row for each case. NaN is an empty cell.</summary>
internal sealed record CaseTable(int Count, string?[]? Labels, IReadOnlyList<(Input Input, double[] Values)> Columns)
{
    // Above this the definition names each input once instead of in every row.
    private const int MostAsMappings = 200;

    /// <summary>A study without cases has one, which changes nothing.</summary>
    public static CaseTable None { get; } = new(1, null, []);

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
        var asTable = Count > MostAsMappings;
        if (asTable)
        {
            json.WriteStartObject();
            json.WriteStartArray("columns");
            foreach (
                var name in Columns.Select(column => column.Input.Name).Prepend("label").Skip(Labels is null ? 1 : 0)
            )
            {
                json.WriteStringValue(name);
            }

            json.WriteEndArray();
            json.WritePropertyName("rows");
        }

        json.WriteStartArray();
        for (var row = 0; row < Count; row++)
        {
            WriteRow(json, row, asTable);
        }

        json.WriteEndArray();
        if (asTable)
        {
            json.WriteEndObject();
        }
    }

    private void WriteRow(Utf8JsonWriter json, int row, bool asList)
    {
        void Name(string name)
        {
            if (!asList)
            {
                json.WritePropertyName(name);
            }
        }

        (asList ? (Action)json.WriteStartArray : json.WriteStartObject)();
        if (Labels is not null)
        {
            Name("label");
            json.WriteStringValue(Labels[row]);
        }

        foreach (var (input, values) in Columns.Where(column => asList || !double.IsNaN(column.Values[row])))
        {
            Name(input.Name);
            json.WriteValue(input, values[row]);
        }

        (asList ? (Action)json.WriteEndArray : json.WriteEndObject)();
    }
}
