namespace VaxPlan.Imports.Workbooks;

/// <summary>A worksheet, and the part of the package that holds it.</summary>
internal sealed record Sheet(string Name, bool IsVisible, string Path, List<ExcelTable> Tables)
{
    public string Quoted => MessageText.Quote(Name);
}

/// <summary>What a workbook's sheets share: their list, the texts, the number formats and the first day.</summary>
internal sealed class Workbook
{
    // From 30 December 1899, where days are usually counted from, to 1 January 1904.
    private const int DaysTo1904 = 1462;

    private readonly Package package;

    public Workbook(Package package, string path, TextLimits limits)
    {
        this.package = package;
        var links = package.LinksOf(path);
        ReadSheets(path, links);

        // Some writers leave a part in its usual place without a link to it.
        string? PathOf(string kind) =>
            links.Find(link => link.Kind == kind)?.Path ?? (package.Has($"xl/{kind}.xml") ? $"xl/{kind}.xml" : null);
        if (PathOf("sharedStrings") is { } texts)
        {
            ReadTexts(texts, limits);
        }

        if (PathOf("styles") is { } styles)
        {
            ReadStyles(styles);
        }
    }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>Those that cells give by their place in this list.</summary>
    public List<Cell> Texts { get; } = [];

    /// <summary>Each that a style uses, at the place that is its <see cref="NumberFormat.Index"/>.</summary>
    public List<NumberFormat> Formats { get; } = [];

    /// <summary>The format of each style. Null where it is General.</summary>
    public List<NumberFormat?> Styles { get; } = [];

    /// <summary>How many days later than usual this workbook's day 0 is.</summary>
    public int DayOffset { get; private set; }

    /// <summary>Whether its writer asks for the formulas to be calculated, as one does that cannot do so.</summary>
    public bool AwaitsCalculation { get; private set; }

    public XmlPart Open(Sheet sheet) => package.Open(sheet.Path);

    private void ReadSheets(string path, List<Relationship> links)
    {
        var worksheets = links.Where(link => link.Kind == "worksheet").ToDictionary(link => link.Id);
        using var xml = package.Open(path);
        while (xml.NextElement())
        {
            if (xml.Name == "workbookPr" && xml.IsSet("date1904"))
            {
                DayOffset = DaysTo1904;
            }
            else if (xml.Name == "calcPr")
            {
                AwaitsCalculation = xml.IsSet("fullCalcOnLoad");
            }
            else if (xml.Name == "sheet" && worksheets.Remove(xml.LinkId() ?? "", out var link))
            {
                var name = XmlPart.Unescaped(xml["name"] ?? "");
                var tables = package.LinksOf(link.Path).Where(each => each.Kind == "table").Select(ReadTable);
                Sheets.Add(new(name, xml["state"] is null or "visible", link.Path, [.. tables.OfType<ExcelTable>()]));
            }
        }
    }

    private ExcelTable? ReadTable(Relationship link)
    {
        using var xml = package.Open(link.Path);
        if (!xml.NextElement() || CellRange.Parse(xml["ref"] ?? "") is not { } cells)
        {
            return null;
        }

        return new(xml["displayName"] ?? xml["name"] ?? "", cells, HasTotalsRow: xml.Whole("totalsRowCount") > 0);
    }

    private void ReadTexts(string path, TextLimits limits)
    {
        // What a string takes in memory beside its characters, in characters.
        const int Overhead = 32;

        var characters = 0L;
        using var xml = package.Open(path);
        while (xml.NextElement())
        {
            if (xml.Name == "si")
            {
                Texts.Add(Cell.Of(xml.ReadRichText()));
                characters += Texts[^1].Text.Length + Overhead;
                limits.CheckTotal(characters);
            }
        }
    }

    private void ReadStyles(string path)
    {
        Dictionary<int, string> codes = [];
        List<int> ids = [];
        using var xml = package.Open(path);
        while (xml.NextElement())
        {
            // Conditional formats and named styles have elements of the same names.
            var list = xml.Name;
            var inside = xml.Inside;
            while (list is "numFmts" or "cellXfs" && xml.NextElement(inside))
            {
                if (xml.Name == "numFmt" && xml.Whole("numFmtId") is { } id)
                {
                    codes[id] = xml["formatCode"] ?? "";
                }
                else if (xml.Name == "xf")
                {
                    ids.Add(xml.Whole("numFmtId") ?? 0);
                }
            }
        }

        Dictionary<string, NumberFormat> made = [];
        foreach (var code in ids.Select(id => codes.GetValueOrDefault(id) ?? BuiltInFormats.CodeOf(id)))
        {
            if (!NumberFormat.IsGeneral(code) && !made.ContainsKey(code))
            {
                made[code] = new(code, checked((ushort)Formats.Count));
                Formats.Add(made[code]);
            }

            Styles.Add(made.GetValueOrDefault(code));
        }
    }
}
