using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

/// <summary>Values by public name, as a study's row has them. A word is its index.</summary>
internal sealed class Row : Dictionary<string, double>
{
    public Row() { }

    private Row(Row other)
        : base(other) { }

    public string? Problem { get; private set; }

    public static List<Row> ReadReference(string file, Model model)
    {
        var lines = File.ReadAllLines(Repository.PathOf($"tests/UnitTests/Reference/{file}"))
            .Select(line => line.Split(','))
            .ToList();
        return [.. lines.Skip(1).Select(cells => Read(lines[0], cells, model))];
    }

    /// <summary>Evaluates the rows as one batch. Names that are not inputs are ignored.</summary>
    public static List<Row> Evaluate(Model model, IReadOnlyList<Row> rows, IEnumerable<Output>? outputs = null)
    {
        var wanted = (outputs ?? model.Outputs.Where(output => !output.OnRequest)).ToList();
        var batch = new ModelBatch(model, wanted, rows.Count) { Count = rows.Count };
        foreach (var input in model.Inputs)
        {
            for (var i = 0; i < rows.Count; i++)
            {
                batch[input][i] = rows[i].GetValueOrDefault(input.Name, batch[input][i]);
            }
        }

        model.CreateEvaluator().Evaluate(batch, CancellationToken.None);
        var results = new List<Row>();
        for (var i = 0; i < rows.Count; i++)
        {
            var result = new Row { Problem = batch.Problems[i] };
            foreach (var output in wanted)
            {
                result[output.Name] = batch[output]![i];
            }

            results.Add(result);
        }

        return results;
    }

    public Row With(params (string Name, double Value)[] changes)
    {
        var copy = new Row(this);
        foreach (var (name, value) in changes)
        {
            copy[name] = value;
        }

        return copy;
    }

    public void Expect(string name, double expected, double tolerance, Row inputs)
    {
        if (!(Math.Abs(this[name] - expected) <= tolerance))
        {
            Assert.Fail($"{name} is {this[name]}, not {expected} ± {tolerance}, for {inputs}");
        }
    }

    public void Expect(bool holds, string what, Row inputs)
    {
        if (!holds)
        {
            Assert.Fail($"Expected that {what}. Inputs: {inputs}. Outputs: {this}");
        }
    }

    public override string ToString() => string.Join(", ", this.Select(pair => $"{pair.Key}: {pair.Value}"));

    private static Row Read(string[] names, string[] cells, Model model)
    {
        var row = new Row();
        foreach (var (name, cell) in names.Zip(cells))
        {
            if (cell != "" && name != "label")
            {
                row[name] = ReadCell(name, cell, model);
            }
        }

        return row;
    }

    private static double ReadCell(string name, string cell, Model model)
    {
        if (double.TryParse(cell, out var number))
        {
            return number;
        }

        if (bool.TryParse(cell, out var truth))
        {
            return truth ? 1 : 0;
        }

        return model.Inputs.Single(input => input.Name == name).Words.ToList().IndexOf(cell);
    }
}
