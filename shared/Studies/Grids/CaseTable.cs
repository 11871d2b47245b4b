using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Grids;

/// <summary>Inputs that go together, a row for each case. NaN is an empty cell.</summary>
internal sealed record CaseTable(int Count, string?[]? Labels, IReadOnlyList<(Input Input, double[] Values)> Columns)
{
    /// <summary>Above this the definition names each input once instead of in every row.</summary>
    public const int MostAsMappings = 200;

    /// <summary>A study without cases has one, which changes nothing.</summary>
    public static CaseTable None { get; } = new(1, null, []);

    /// <summary>The columns of text, which only a model's own tables have.</summary>
    public Dictionary<Input, string?[]> Texts { get; init; } = [];

    /// <summary>While a study is read: the cells that hold a distribution, which are NaN in their columns.</summary>
    public Dictionary<Input, UncertainInput?[]> Distributions { get; init; } = [];

    /// <summary>
    /// Once it is read: the inputs that are uncertain in some case. They are in its sample, and not among the columns.
    /// </summary>
    public IReadOnlyList<ByCaseInput> Uncertain { get; init; } = [];

    /// <summary>All that the cases give, certain or not, in the model's order.</summary>
    public IEnumerable<Input> Inputs =>
        Columns
            .Select(column => column.Input)
            .Concat(Uncertain.Select(each => each.Input))
            .OrderBy(input => input.Index);

    public bool Exists => !ReferenceEquals(this, None);

    /// <summary>The inputs that it takes to tell the cases apart: none if each has a label of its own.</summary>
    public IReadOnlyList<Input> NamingInputs =>
        field ??=
            Labels?.OfType<string>().Distinct().Count() == Count ? [] : [.. Columns.Select(column => column.Input)];

    /// <summary>Whether a row has a value or a distribution in one of the columns.</summary>
    public bool Gives(Input input, int row) =>
        !double.IsNaN(ValuesOf(input)?[row] ?? double.NaN) || DistributionIn(row, input) is not null;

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

    public UncertainInput? DistributionIn(int row, Input input) =>
        Distributions.Count == 0 ? null : Distributions.GetValueOrDefault(input)?[row];

    public IEnumerable<int> Gaps(Input input) => Enumerable.Range(0, Count).Where(row => !Gives(input, row));

    public void WriteDefinition(Utf8JsonWriter json)
    {
        var all = Columns
            .Select(column => new Cells(column.Input, column.Values, Own: null))
            .Concat(Uncertain.Select(column => new Cells(column.Input, column.Cells, column.Own)))
            .OrderBy(column => column.Input.Index)
            .ToList();
        if (Count > MostAsMappings)
        {
            WriteAsRows(json, all);
        }
        else
        {
            WriteAsMappings(json, all);
        }
    }

    private void WriteAsMappings(Utf8JsonWriter json, List<Cells> columns)
    {
        json.WriteStartArray();
        for (var row = 0; row < Count; row++)
        {
            json.WriteStartObject();
            if (Labels is not null)
            {
                json.WriteString("label", Labels[row]);
            }

            foreach (var column in columns.Where(column => column.Has(row)))
            {
                json.WritePropertyName(column.Input.Name);
                column.Write(json, row);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteAsRows(Utf8JsonWriter json, List<Cells> columns)
    {
        json.WriteStartObject();
        json.WriteStartArray("columns");
        if (Labels is not null)
        {
            json.WriteStringValue("label");
        }

        foreach (var column in columns)
        {
            json.WriteStringValue(column.Input.Name);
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

            foreach (var column in columns)
            {
                column.Write(json, row);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private sealed record Cells(Input Input, IReadOnlyList<double> Values, IReadOnlyList<UncertainInput?>? Own)
    {
        public bool Has(int row) => Own?[row] is not null || !double.IsNaN(Values[row]);

        public void Write(Utf8JsonWriter json, int row)
        {
            if (Own?[row] is { } distribution)
            {
                distribution.WriteDefinition(json);
            }
            else
            {
                json.WriteValue(Input, Values[row]);
            }
        }
    }
}
