using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>A study's <c>cases</c> or <c>draws</c>: a list of mappings, <c>{columns, rows}</c>, or a file.</summary>
internal sealed class TableSection
{
    private const string Label = "label";

    private readonly string key;
    private readonly Checker check;
    private readonly Dictionary<string, Input> inputs;
    private readonly string[] names;
    private readonly Dictionary<Input, double[]> columns = [];
    private string?[]? labels;
    private int count;

    public TableSection(string key, Node node, Model model, Checker check)
    {
        this.key = key;
        LocateRow = _ => (key, 0);
        this.check = check;
        inputs = model.Inputs.ToDictionary(input => input.Name);
        names = [Label, .. inputs.Keys];
        var parts = node.Entries?.Select(entry => Wording.Name(entry.Key)).ToList() ?? [];
        var isWritten = node.Items is not null || parts.Contains("columns") || parts.Contains("rows");
        IsFromFile = check.Files?.Has(key) == true;
        if (IsFromFile && isWritten)
        {
            check.Fail(key, node.Line, "is written in the study and also comes as a file. Remove one of them.");
        }
        else if (IsFromFile)
        {
            check.Mapping(node.IsScalar ? default : node, key, ["file"]);
            Read(check.Files!.Read(key));
        }
        else if (node.Items is { } list)
        {
            Read(list, node.Line);
        }
        else if (isWritten)
        {
            ReadTable(node);
        }
        else if (!node.IsNull)
        {
            var file = node.Entries?.Find(entry => Wording.Name(entry.Key) == "file").Value ?? node;
            check.Fail(key, node.Line, NotSent(key, file));
        }

        if (
            labels?.OfType<string>().CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is
            { } repeated
        )
        {
            check.Notes.Add(
                $"Several cases have the label {Wording.Quote(repeated)}, so a group or filter by label takes them together."
            );
        }

        Unreadable |= count == 0 && (IsFromFile || !node.IsNull);
        Table =
            count == 0
                ? CaseTable.None
                : new(
                    count,
                    labels,
                    [.. model.Inputs.Where(columns.ContainsKey).Select(input => (input, columns[input]))]
                );
    }

    public CaseTable Table { get; }

    /// <summary>Whether a mistake leaves it unknown which inputs the cases give.</summary>
    public bool Unreadable { get; private set; }

    public Func<int, (string Field, int Line)> LocateRow { get; private set; }

    public bool IsFromFile { get; }

    public static string NotSent(string key, Node file) =>
        file.IsEmpty
            ? $"is empty. List the {key}, name a file of them, or remove the key."
            : $"names the file {file.Describe()}, which did not come with the study. Upload it, or send it as a "
                + $"multipart part named {key}, as `vaxplan submit` does.";

    /// <summary>Says what a file's empty cells stand for.</summary>
    public void NoteGaps(IReadOnlyDictionary<Input, double> constants)
    {
        foreach (var (input, cells) in IsFromFile ? Table.Columns : [])
        {
            var row = Array.FindIndex(cells, double.IsNaN);
            if (row >= 0 && constants.TryGetValue(input, out var constant))
            {
                var first = LocateRow(row).Field.Replace($"{key} ", "");
                check.Notes.Add(
                    $"Where the {key} leave {input.Name} empty, first in {first}, it is the study's {input.Show(constant)}."
                );
            }
        }
    }

    private bool Start(int rows, int line)
    {
        if (rows == 0 || rows > check.Limits.Cases.Value)
        {
            check.Fail(
                key,
                line,
                rows == 0
                    ? "has no rows. Add one, or remove the cases."
                    : $"has more rows than {check.Limits.Cases}. Split the study."
            );
            return false;
        }

        count = rows;
        return true;
    }

    private void Read(List<Node> list, int line)
    {
        LocateRow = row => ($"{key}[{row}]", list[row].Line);
        if (!Start(list.Count, line))
        {
            return;
        }

        for (var row = 0; row < list.Count; row++)
        {
            var before = check.ErrorCount;
            var entries = check.Mapping(list[row], $"{key}[{row}]", names);
            Unreadable |= check.ErrorCount > before;
            foreach (var (name, entry) in entries)
            {
                if (ReadCell(row, name, entry.Value) is { } complaint)
                {
                    check.Fail($"{key}[{row}].{name}", entry.Line, complaint);
                }
            }
        }
    }

    private void ReadTable(Node node)
    {
        var parts = check.Mapping(node, key, ["columns", "rows"]);
        if (
            parts.GetValueOrDefault("columns").Value.Items is { } headings
            && parts.GetValueOrDefault("rows").Value.Items is { } rows
            && rows.TrueForAll(row => row.Items?.Count == headings.Count)
        )
        {
            string Locate(int row, int column) =>
                row < 0 ? $"{key}.columns[{column}]" : $"{key}.rows[{row}]{(column < 0 ? "" : $"[{column}]")}";
            Read(
                new(
                    headings.ConvertAll(heading => heading.Text ?? ""),
                    rows.Count,
                    (row, column) => rows[row].Items![column],
                    Locate,
                    []
                )
            );
        }
        else
        {
            check.Fail(
                key,
                node.Line,
                "must be a list with a mapping for each case, or have `columns` and `rows` with a value for each column in every row."
            );
        }
    }

    private void Read(CaseSheet sheet)
    {
        check.Notes.AddRange(sheet.Notes);
        LocateRow = row => (sheet.Locate(row, -1), 0);
        List<(int Column, string Name)> known = [];
        foreach (var (column, heading) in sheet.Headings.Index())
        {
            var name = Wording.Name(heading);
            var mistake =
                !names.Contains(name)
                    ? $"is {Wording.Quote(heading)}, which matches no input. {Wording.Suggest(name, names)} Rename the column (to label, if it names the cases) or delete it."
                : known.Exists(other => other.Name == name) ? $"is a second column for {name}. Delete one."
                : null;
            if (mistake is null)
            {
                known.Add((column, name));
            }
            else
            {
                Unreadable = true;
                check.Fail(sheet.Locate(-1, column), 0, mistake);
            }
        }

        if (!Start(sheet.Rows, 0))
        {
            return;
        }

        for (var row = 0; row < count; row++)
        {
            foreach (var (column, name) in known)
            {
                var cell = sheet.Cell(row, column);
                if (ReadCell(row, name, cell) is { } complaint)
                {
                    check.Fail($"{sheet.Locate(row, column)} ({name})", cell.Line, complaint);
                }
            }
        }
    }

    private string? ReadCell(int row, string name, Node cell)
    {
        if (name == Label)
        {
            return Checker.ReadText(cell, out (labels ??= new string?[count])[row]);
        }

        if (cell.IsEmpty)
        {
            return null;
        }

        var input = inputs[name];
        if (!columns.TryGetValue(input, out var values))
        {
            Array.Fill(columns[input] = values = new double[count], double.NaN);
        }

        return !cell.IsScalar
            ? $"is {cell.Describe()}, but a case holds one value of each input. Vary it under inputs instead."
            : Checker.ReadValue(cell, input, out values[row]);
    }
}
