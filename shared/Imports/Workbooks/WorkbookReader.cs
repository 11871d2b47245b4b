namespace VaxPlan.Imports.Workbooks;

/// <summary>
/// Picks a workbook's sheet, and reads it. The XML is read here because a cell's meaning needs its stored number
/// beside its format, and a cell's length must be capped before it is in memory. Streaming libraries give neither.
/// </summary>
internal sealed class WorkbookReader(TableRequest request, Limits limits, List<string> notes)
{
    private const string UsualPath = "xl/workbook.xml";

    public CellGrid Read(byte[] bytes, Func<CellGrid, GridFit> match)
    {
        try
        {
            var text = new TextLimits(request.Field, limits);
            using var package = new Package(bytes, request.Field, limits, text);
            var book = new Workbook(package, PathOfWorkbook(package), text);
            var (sheet, block) = request.Table is { } name
                ? FindTable(book, name)
                : (ChooseSheet(book, match), request.Range);
            return ReadSheet(book, sheet, block, int.MaxValue);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere in the zip and XML readers, with any kind of exception.
            throw new InputException(
                request.Field,
                "cannot be read as a workbook: it is damaged, or of another kind. Save it again as xlsx or CSV."
            );
        }
    }

    private string PathOfWorkbook(Package package)
    {
        var other =
            package.Has("xl/workbook.bin") ? "a binary workbook (xlsb)"
            : package.Has("content.xml") ? "an OpenDocument file (ods)"
            : null;
        if (other is not null)
        {
            throw new InputException(request.Field, $"is {other}, which cannot be read. Save it as xlsx or CSV.");
        }

        return package.LinksOf("").Find(link => link.Kind == "officeDocument")?.Path ?? UsualPath;
    }

    private Sheet ChooseSheet(Workbook book, Func<CellGrid, GridFit> match)
    {
        if (request.Sheet is { } name)
        {
            return Named(book.Sheets, name);
        }

        // Each look at a sheet costs a pass through all of it.
        var visible = book.Sheets.FindAll(sheet => sheet.IsVisible);
        if (visible.Count < 2)
        {
            return visible.FirstOrDefault() ?? book.Sheets[0];
        }

        var fits = visible.ToDictionary(
            sheet => sheet,
            sheet => match(ReadSheet(book, sheet, request.Range, CellGrid.HeaderReach))
        );

        // Without `use`, one name of an input is enough, and the first such sheet is taken.
        int Names(Sheet sheet) => request.Use.Count > 0 ? fits[sheet].Names : Math.Min(1, fits[sheet].Names);
        var most = visible.Max(Names);
        var rivals = visible.FindAll(sheet => Names(sheet) == most);
        var chosen = book.Sheets.Find(sheet => MessageText.Name(sheet.Name) == request.Key)
            ?? rivals.MaxBy(sheet => most > 0 ? 0 : fits[sheet].Numbers)!;
        if (rivals.Count > 1)
        {
            notes.Add(
                $"Of {request.Subject}, only the sheet {chosen.Quoted} was read. To choose another, write "
                    + $"{request.Written("sheet: NAME")}."
            );
        }

        return chosen;
    }

    private static Sheet Named(List<Sheet> sheets, Setting name)
    {
        var visible = sheets.FindAll(sheet => sheet.IsVisible);
        return sheets.Find(sheet => sheet.Name == name.Text)
            ?? sheets.Find(sheet => Headings.Key(sheet.Name) == Headings.Key(name.Text))
            ?? (int.TryParse(name.Text, out var number) ? visible.ElementAtOrDefault(number - 1) : null)
            ?? throw name.Wrong(
                $"but the workbook has only the {NotedPlaces.Of(visible.Select(sheet => sheet.Quoted)).As("sheet")}."
            );
    }

    private (Sheet Sheet, CellRange? Block) FindTable(Workbook book, Setting name)
    {
        var sheets = request.Sheet is { } named ? [Named(book.Sheets, named)] : book.Sheets;
        var tables = sheets.SelectMany(sheet => sheet.Tables.Select(table => (Sheet: sheet, Table: table))).ToList();
        var matches = tables.Where(each => Headings.Key(each.Table.Name) == Headings.Key(name.Text));
        foreach (var (sheet, table) in matches.OrderBy(each => each.Table.Name != name.Text).Take(1))
        {
            return (sheet, table.WithoutTotals);
        }

        var holder = request.Sheet is null ? "the workbook" : $"the sheet {sheets[0].Quoted}";
        var names = NotedPlaces.Of(tables.Select(each => MessageText.Quote(each.Table.Name)));
        throw name.Wrong(
            names.Count > 0
                ? $"but {holder} has only the {names.As("table")}."
                : $"but {holder} has no Excel table. Give its cells instead, as in `range: A1:D40`."
        );
    }

    private CellGrid ReadSheet(Workbook book, Sheet sheet, CellRange? block, int mostRows)
    {
        var survey = new SheetSurvey(book, sheet, limits);
        var cells = block ?? CellRange.All;
        var grid = new CellGrid(request, limits)
        {
            Block = cells,
            Sheet = sheet.Name,
            SheetNames = [.. book.Sheets.Where(each => each.IsVisible || each == sheet).Select(each => each.Name)],
            Tables = sheet.Tables,
            Merges = [.. survey.Merges.Where(merge => cells.Overlaps(merge))],
            Formats = book.Formats,
            ZeroFormulas = survey.HasResults ? [] : survey.ZeroFormulas,
        };
        new SheetReader(book, sheet, survey, grid).Read(mostRows);
        return grid;
    }
}
