using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Parsing.Distributions;

namespace VaxPlan.Studies.Tables;

/// <summary>
/// An entry of <c>use</c> that names a column for each parameter of a distribution. Each column is read as an input of
/// its own, such as <c>outage_mean_days.p5</c>, so units, <c>times</c> and percentages work as for any other.
/// </summary>
internal sealed class DistributionColumns
{
    private const string Times = "times";

    // Room for a column for each year of a long record.
    private const int MostListed = 100;

    private readonly Family family;
    private readonly List<Part> parts = [];

    private DistributionColumns(Input input, Family family)
    {
        Input = input;
        this.family = family;
    }

    public Input Input { get; }

    public IEnumerable<ColumnUse> Uses => parts.SelectMany(part => part.Uses);

    /// <summary>Null after a mistake.</summary>
    public static DistributionColumns? Parse(Node node, string field, Input input, Checker check)
    {
        var before = check.ErrorCount;
        var entries = node.Entries!.ToLookup(entry => MessageText.Name(entry.Key) == Times);
        if (DistributionParser.ReadKeys(Node.Of([.. entries[false]], node.Line), field, check) is not { } parameters)
        {
            return null;
        }

        if (parameters.NameAFile)
        {
            parameters.Fail("file", "cannot name another file here. List this one's columns under `values`.");
        }
        else if (!input.IsNumeric && !parameters.Keys.Contains("values"))
        {
            parameters.Fail("distribution", $"must be choice or observed, since {input.Name} takes words.");
        }

        var times = ColumnUseParser.ReadTimes(entries[true].FirstOrDefault().Value, field, input, check);
        var columns = new DistributionColumns(input, parameters.Family);
        foreach (var key in check.ErrorCount == before ? parameters.Keys : [])
        {
            columns.AddParts(key, parameters.Given[key].Value, parameters.FieldOf(key), times, check);
        }

        return check.ErrorCount == before ? columns : null;
    }

    /// <summary>The input's column: a number where a row allows only one, and otherwise NaN.</summary>
    /// <param name="file">With a column for each parameter.</param>
    /// <param name="distributions">Takes each row's.</param>
    public FileColumn Read(FileTable file, TableRequest request, CellDistributions distributions, Checker check)
    {
        var sources = parts.ConvertAll(part => new Source(
            part,
            file.Columns.FirstOrDefault(column => column.Input == part.Input)
        ));
        var ofFile = sources.FindAll(source => source.Column is not null);
        var cells = new double[file.RowNumbers.Length];
        if (ofFile.Count == 0)
        {
            var first = parts[0].Uses[0].Heading!;
            first.Fail($"which is no column of the file. {Headings.Listed(file.Headings)}", check);
            return new(Input, "", cells);
        }

        foreach (var part in sources.Except(ofFile).Select(source => source.Part))
        {
            check.Notes.Add(
                $"In {request.Subject}, no column is headed {MessageText.Quote(part.Uses[0].Heading!.Text)}, so that "
                    + $"is the value of {part.Input.Name} in every row."
            );
        }

        for (var row = 0; row < cells.Length; row++)
        {
            var number = file.RowNumbers[row];
            string Locate(string key) => $"{request.Field} row {number} ({Input.Name}{(key is "" ? "" : ".")}{key})";

            cells[row] = double.NaN;
            var empty = ofFile.FindAll(source => double.IsNaN(source[row]));
            if (empty.Count == ofFile.Count)
            {
                continue;
            }

            if (empty.Find(source => IsNeeded(source.Part.Key)) is { } lacking)
            {
                check.Fail(Locate(""), 0, Lack(lacking, ofFile.Except(empty).First(), number, request));
                cells[row] = 0;
                continue;
            }

            var node = NodeOf(sources.Except(empty), row);
            distributions.Read(DistributionParser.ReadKeys(node, Locate(""), check, Locate), Input, cells, row);
        }

        return new(Input, ofFile[0].Column!.Letter, cells);
    }

    private static bool IsList(string key) => key is "values" or "weights";

    private static string Lack(Source lacking, Source given, int number, TableRequest request) =>
        $"has its {given.Part.Name} in cell {given.Column!.Letter}{number}, but no {lacking.Part.Name} in cell "
        + $"{lacking.Column!.Letter}{number}. Fill that in, or empty both to take what `inputs` gives. To leave out "
        + $"rows with empty cells, write {request.Written("incomplete: skip")}.";

    // A cut may be left out, and so may any one observation.
    private bool IsNeeded(string key) => family.Name != "observed" && (IsList(key) || !family.Optional.Contains(key));

    private void AddParts(string key, Node node, string field, double? times, Checker check)
    {
        if (!IsList(key))
        {
            AddPart(key, key, node, field, times, check);
        }
        else if (node.Items is not { Count: > 0 and <= MostListed } items)
        {
            check.Fail(field, node.Line, $"must list from 1 to {MostListed} columns, as in `[HEADING, HEADING]`.");
        }
        else
        {
            foreach (var (index, item) in items.Index())
            {
                AddPart(key, $"{key}[{index}]", item, $"{field}[{index}]", times, check);
            }
        }
    }

    private void AddPart(string key, string name, Node node, string field, double? times, Checker check)
    {
        var like = DistributionParser.LikeOf(key, Input);
        var input = Widened(key, like) with { Name = $"{Input.Name}.{name}", Default = null };
        var before = check.ErrorCount;
        var uses = ColumnUseParser.InUse(node, field, input, check).FindAll(use => use.Heading is not null);
        if (uses.Count == 0 && check.ErrorCount == before)
        {
            check.Fail(field, node.Line, "names no column. Give a heading of the file, or a column's letter.");
        }

        // A number is a heading if the file has one like it, as it may for a year or for 95%.
        var value = 0.0;
        var isNumber = node.IsScalar && like.IsNumeric && Scalars.ReadNumber(node, like, out value) is null;
        var scale = like == Input ? times : null;
        uses = uses.ConvertAll(use => use with { Times = use.Times ?? scale, MayBeAbsent = isNumber });
        parts.Add(new(key, name, input, uses, NumberParser.AsTyped(value * (scale ?? 1))));
    }

    // A mean need not be whole, a spread may be 0, and the distribution's own checks know what its shape may be.
    private Input Widened(string key, Input like) =>
        key switch
        {
            _ when IsList(key) => like,
            _ when like != Input => like with { Range = new(double.MinValue, double.MaxValue) },
            _ => like with { Kind = ValueKind.Number, Range = new(Math.Min(0, like.Range.Min), like.Range.Max) },
        };

    private Node NodeOf(IEnumerable<Source> given, int row)
    {
        Node Cell(Source source) =>
            source.Part.Input.IsNumeric ? Node.Of(source[row], 0) : Node.Of(source.Part.Input.Show(source[row]), 0);

        var entries = given
            .GroupBy(source => source.Part.Key, Cell)
            .Select(cells => new Entry(cells.Key, 0, IsList(cells.Key) ? Node.Of([.. cells], 0) : cells.First()));
        return Node.Of([new Entry("distribution", 0, Node.Of(family.Name, 0)), .. entries], 0);
    }

    /// <summary>A parameter, or one item of a list of them.</summary>
    /// <param name="Key">The parameter's.</param>
    /// <param name="Name">The same, with any place in its list.</param>
    /// <param name="Input">What its cells are read as.</param>
    /// <param name="Uses">Its column, or the terms of its sum.</param>
    /// <param name="Number">Its value in every row, if it is a number that heads no column.</param>
    private sealed record Part(string Key, string Name, Input Input, List<ColumnUse> Uses, double Number);

    private sealed record Source(Part Part, FileColumn? Column)
    {
        public double this[int row] => Column?.Values[row] ?? Part.Number;
    }
}
