namespace VaxPlan.Imports.Columns;

/// <summary>A column of a file, with the texts above it from the top down. The last may be its unit.</summary>
internal sealed partial class Column(int index, List<string> parts, bool endsInUnit = false)
{
    private readonly List<string> parts = parts;

    // The whole heading first, and then its lower rows alone: a title may have been taken for its top.
    private readonly List<string> names = [.. NamesFrom(parts), .. NamesFrom(endsInUnit ? parts[..^1] : [])];

    public int Index => index;

    public string Letter => CellRange.Letters(index);

    public string Heading => names.FirstOrDefault() ?? "";

    /// <summary>What a study can call it.</summary>
    public string Name => Heading is "" ? Letter : Heading;

    public string Shown => Heading is "" ? Letter : Headings.Quote(Heading);

    public bool SaysPercent => Percent().IsMatch(Heading);

    /// <summary>The same column under one more row of headings, which gives its unit.</summary>
    public Column WithUnit(string unit) =>
        unit is "" ? this : new(index, [.. parts, unit is ['(' or '[', ..] ? unit : $"({unit})"], endsInUnit: true);

    /// <summary>The same column, knowing that its lowest heading is a unit if it is this text.</summary>
    public Column EndingIn(string unit) => parts.LastOrDefault() == unit ? new(index, parts, endsInUnit: true) : this;

    /// <summary>The columns that a heading names: by all of it, else by its lower rows, else by any one.</summary>
    public static List<Column> Named(IReadOnlyList<Column> columns, string heading)
    {
        var key = Headings.Key(heading);
        var line = OneLine(heading);
        Func<Column, bool>[] tests =
        [
            column => column.Heading == line,
            column => column.Keys.FirstOrDefault() == key,
            column => column.Keys.Contains(key),
            column => column.PartKeys.Contains(key),
        ];
        return tests.Select(test => columns.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    /// <summary>The label or input that the heading names by itself, as <c>Coverage (%)</c> does.</summary>
    public string? OwnName(TableRequest request)
    {
        foreach (var name in names)
        {
            var key = Headings.Key(name);
            var share = Headings.Key(PercentSuffix().Replace(name, ""));
            bool Fits(Input input) => Headings.Key(input.Name) == (input.IsProportion ? share : key);
            if (
                (request.HasLabels && key == TableRequest.Label ? key : request.Inputs.FirstOrDefault(Fits)?.Name) is
                { } found
            )
            {
                return found;
            }
        }

        return null;
    }

    private List<string> Keys => field ??= names.ConvertAll(Headings.Key);

    private List<string> PartKeys => field ??= parts.ConvertAll(Headings.Key);

    private static IEnumerable<string> NamesFrom(List<string> parts) =>
        parts.Select((_, top) => OneLine(string.Join(' ', parts[top..])));

    private static string OneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    // Not the sign in "95% interval", which says nothing of the unit.
    [GeneratedRegex(@"(?<![0-9] ?)[%％]|(?<![a-z])(per ?cent(age)?|pct)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Percent();

    [GeneratedRegex(@"[(\[]?(\bin )?([%％]|(?<![a-z])(per ?cent(age)?|pct)(?![a-z]))[)\]]?|,", RegexOptions.IgnoreCase)]
    private static partial Regex PercentSuffix();
}
