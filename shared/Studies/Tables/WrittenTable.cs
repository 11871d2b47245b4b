using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Parsing.Distributions;

namespace VaxPlan.Studies.Tables;

/// <summary>
/// A table in the study itself: a list of mappings, <c>{columns, rows}</c>, or a list for each column.
/// </summary>
internal sealed class WrittenTable(TableRequest request, Checker check)
{
    private readonly string key = request.Field;
    private readonly Dictionary<string, Input> inputs = request.Inputs.ToDictionary(input => input.Name);
    private readonly string[] names = [.. request.Names];
    private readonly Dictionary<Input, double[]> columns = [];
    private readonly Dictionary<Input, string?[]> texts = [];
    private readonly CellDistributions distributions = new(request, check);
    private string?[]? labels;
    private int count;
    private bool hasDoubted;

    /// <summary>Whether a mistake leaves it unknown which inputs the table gives.</summary>
    public bool HasUnknownNames { get; private set; }

    public Func<int, (string Field, int Line)> LocateRow { get; private set; } = _ => (request.Field, 0);

    public static bool IsIn(Node node) =>
        node.Items is not null
        || node.Entries?.Exists(entry => MessageText.Name(entry.Key) is "columns" or "rows") == true
        || IsByColumn(node);

    public CaseTable Read(Node node)
    {
        if (node.Items is { } list)
        {
            ReadMappings(list, node.Line);
        }
        else if (IsByColumn(node))
        {
            ReadColumns(node);
        }
        else
        {
            ReadRows(node);
        }

        var given = request.Inputs.Where(columns.ContainsKey).Select(input => (input, columns[input]));
        distributions.WriteNotes(labels);
        return count == 0
            ? CaseTable.None
            : new(count, labels, [.. given]) { Texts = texts, Distributions = distributions.Columns };
    }

    // Only a log has dates. It is stored so, since a list for each of its many rows would cost far more to read.
    private static bool IsByColumn(Node node) =>
        node.Entries?.Exists(entry => MessageText.Name(entry.Key) == "date" && entry.Value.ItemCount is not null)
        == true;

    private void ReadColumns(Node node)
    {
        var lists = check.Mapping(node, key, names);
        if (lists.Values.Select(entry => entry.Value.ItemCount).Distinct().ToList() is not [{ } length])
        {
            check.Fail(
                key,
                node.Line,
                "must have a list of the same length for each column, or a mapping for each row."
            );
            return;
        }

        LocateRow = row => ($"{key}[{row}]", 0);
        Start(length, node.Line);
        foreach (var (name, entry) in lists)
        {
            foreach (var (row, cell) in entry.Value.Items!.Take(count).Index())
            {
                if (ReadCell(row, name, cell) is { } complaint)
                {
                    check.Fail($"{key}.{name}[{row}]", cell.Line, complaint);
                }
            }
        }
    }

    private void ReadMappings(List<Node> list, int line)
    {
        LocateRow = row => ($"{key}[{row}]", list[row].Line);
        Start(list.Count, line);
        for (var row = 0; row < count; row++)
        {
            var before = check.ErrorCount;
            var entries = check.Mapping(list[row], $"{key}[{row}]", names);
            HasUnknownNames |= check.ErrorCount > before;
            foreach (var (name, entry) in entries)
            {
                if (IsDistribution(name, entry.Value))
                {
                    ReadDistribution(row, name, entry.Value, $"{key}[{row}].{name}");
                }
                else if (ReadCell(row, name, entry.Value) is { } complaint)
                {
                    check.Fail($"{key}[{row}].{name}", entry.Line, complaint);
                }
            }
        }
    }

    private void ReadRows(Node node)
    {
        var parts = check.Mapping(node, key, ["columns", "rows"]);
        var headings = parts.GetValueOrDefault("columns").Value.Items;
        var rows = parts.GetValueOrDefault("rows").Value.Items;
        if (headings is null || rows is null || rows.Exists(row => row.ItemCount != headings.Count))
        {
            check.Fail(
                key,
                node.Line,
                "must be a list with a mapping for each row, or have `columns` and `rows` with a value for each "
                    + "column in every row."
            );
            return;
        }

        LocateRow = row => ($"{key}.rows[{row}]", 0);
        var known = ReadHeadings(headings);
        Start(rows.Count, 0);
        for (var row = 0; row < count; row++)
        {
            var cells = rows[row].Items!;
            foreach (var (name, column) in known)
            {
                if (IsDistribution(name, cells[column]))
                {
                    ReadDistribution(row, name, cells[column], $"{key}.rows[{row}][{column}]");
                }
                else if (ReadCell(row, name, cells[column]) is { } complaint)
                {
                    check.Fail($"{key}.rows[{row}][{column}] ({name})", cells[column].Line, complaint);
                }
            }
        }
    }

    private Dictionary<string, int> ReadHeadings(List<Node> headings)
    {
        Dictionary<string, int> known = [];
        var toLabel = request.HasLabels ? " (to label, if it names the rows)" : "";
        foreach (var (column, heading) in headings.Select(heading => heading.Text ?? "").Index())
        {
            var name = MessageText.Name(heading);
            if (!names.Contains(name))
            {
                check.Fail(
                    $"{key}.columns[{column}]",
                    0,
                    $"is {MessageText.Quote(heading)}, which matches no input. {MessageText.Suggest(name, names)} "
                        + $"Rename the column{toLabel} or delete it."
                );
            }
            else if (!known.TryAdd(name, column))
            {
                check.Fail($"{key}.columns[{column}]", 0, $"is a second column for {name}. Delete one.");
            }
        }

        HasUnknownNames = known.Count < headings.Count;
        return known;
    }

    private void Start(int rows, int line)
    {
        if (rows == 0)
        {
            check.Fail(key, line, $"has no rows. Add one, or remove the {key}.");
        }
        else if (rows > request.MostRows(check.Limits).Value)
        {
            check.Fail(key, line, $"has more rows than {request.MostRows(check.Limits)}. Split the study.");
        }
        else
        {
            count = rows;
        }
    }

    private bool IsDistribution(string name, Node cell) =>
        request.TakesDistributions && !cell.IsScalar && name != TableRequest.Label && DistributionParser.IsMeant(cell);

    private void ReadDistribution(int row, string name, Node cell, string field) =>
        distributions.Read(DistributionParser.ReadKeys(cell, field, check), inputs[name], ColumnOf(inputs[name]), row);

    private double[] ColumnOf(Input input)
    {
        if (!columns.TryGetValue(input, out var values))
        {
            values = new double[count];
            Array.Fill(values, double.NaN);
            columns[input] = values;
        }

        return values;
    }

    private string? ReadCell(int row, string name, Node cell)
    {
        if (name == TableRequest.Label)
        {
            labels ??= new string?[count];
            return Checker.ReadText(cell, out labels[row]);
        }

        if (cell.IsEmpty)
        {
            return null;
        }

        var input = inputs[name];
        if (input.Kind == ValueKind.Text)
        {
            var column = texts[input] = texts.GetValueOrDefault(input) ?? new string?[count];
            return Checker.ReadText(cell, out column[row]);
        }

        var values = ColumnOf(input);
        if (!cell.IsScalar)
        {
            var cure = request.HasLabels ? "Vary it under inputs instead." : $"Give one, such as {input.Example}.";
            var or = request.TakesDistributions ? ", or a distribution" : "";
            return $"is {cell.Describe()}, but a row holds one value of each input{or}. {cure}";
        }

        check.CurrencyMarks.Note(cell, input);

        // The first doubtful number stands for the rest, of which a long table may have thousands.
        var complaint = Checker.ReadValue(cell, input, out values[row]);
        var isText = complaint is null && input.IsNumeric && cell.Number is null && !hasDoubted;
        if (isText && AmbiguousNumbers.Of(cell.Text!, input.Unit, values[row]) is { } doubt)
        {
            check.Doubt($"{key}[{row}].{name}", doubt);
            hasDoubted = true;
        }

        return complaint;
    }
}
