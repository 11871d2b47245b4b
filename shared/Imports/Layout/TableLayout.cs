namespace VaxPlan.Imports.Layout;

/// <summary>The table in a file: its columns and its rows of data. Whatever it sets aside, it says so.</summary>
internal sealed class TableLayout
{
    private readonly TableRequest request;
    private readonly HeadingRows headings;

    public TableLayout(byte[] bytes, TableRequest request, Limits limits, List<string> notes)
    {
        this.request = request;
        Grid = GridFile.Read(bytes, request, limits, notes, top => HeadingFinder.Fit(top, request));
        if (Grid.Rows.Count == 0)
        {
            throw new InputException(
                request.Field,
                (request.Range is { } range ? $"has nothing in the range {range}." : "is an empty file.")
                    + " It needs a row of headings and then the rows of values."
            );
        }

        headings = new HeadingFinder(Grid, request).Find();
        var end = new Footnotes(Grid, headings, request).FindFirst();
        HeadingRow = Grid.Rows[Math.Max(headings.First, headings.End - 1)].Number;
        NoteSurroundings(Grid.Rows[end..], notes);
        FirstRow = Grid.Rows[headings.First].Number;
        var titles = Grid.Rows[..headings.First].SelectMany(row => row.Cells).Select(cell => cell.Text);
        Title = string.Join(' ', Grid.Captions.Concat(titles));

        // Trimmed in place, since there may be very many.
        Rows = Grid.Rows;
        Rows.RemoveRange(end, Rows.Count - end);
        Rows.RemoveRange(0, headings.End);

        var unheaded = Enumerable
            .Range(0, Rows.Select(row => row.Count).DefaultIfEmpty().Max())
            .Skip(headings.Columns.Count)
            .Select(index => new Column(index, []));
        var filled = FindColumnsWithValues();
        Columns =
        [
            .. headings
                .Columns.Concat(unheaded)
                .Where(column => column.Heading is not "" || filled.Contains(column.Index)),
        ];
    }

    public CellGrid Grid { get; }

    /// <summary>Those with a heading or a value.</summary>
    public List<Column> Columns { get; }

    public List<GridRow> Rows { get; }

    /// <summary>The number of the table's top row, under any title.</summary>
    public int FirstRow { get; }

    /// <summary>All the text above the table.</summary>
    public string Title { get; }

    public int HeadingRow { get; }

    public int HeadingWidth => headings.Width;

    public string ListedHeadings => HeadingsNear(typed: null);

    /// <summary>A refusal shows no notes, so one that quotes text which may be garbled says why.</summary>
    public string WithEncodingAdvice(string message) =>
        Grid.EncodingAdvice is { } advice && !Ascii.IsValid(message) ? $"{message} {advice}" : message;

    /// <summary>The column with this heading or letter. Null if there is none.</summary>
    /// <exception cref="InputException">Several have the heading.</exception>
    public Column? Find(Setting name)
    {
        var found = AllCalled(name.Text);
        if (found.Count > 1)
        {
            var choices = NotedPlaces.Of(found.Select(column => $"{column.Letter} ({column.Shown})"));
            throw name.Wrong($"which heads the {choices.As("column")}. Write the whole heading, or the letter.");
        }

        return found.FirstOrDefault();
    }

    public string HeadingsNear(string? typed) =>
        WithEncodingAdvice(Headings.Listed(Columns.Select(column => column.Heading), typed));

    /// <exception cref="InputException">Not exactly one column has this heading or letter.</exception>
    public Column Get(Setting name) =>
        Find(name) ?? throw name.Wrong($"which is no column of the file. {HeadingsNear(name.Text)}");

    /// <summary>The only column, or the one that is named after the input.</summary>
    public Column? Obvious(string input) =>
        Columns is [var only] ? only : Columns.Find(column => column.OwnName(request) == input);

    public List<Column> AllCalled(string name) =>
        Column.Named(Columns, name) is [_, ..] headed
            ? headed
            : Columns.FindAll(column => column.Letter.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null unless a text file's row may have its cells in the wrong columns.</summary>
    public InputError? FindSlip(GridRow row)
    {
        if (Grid.Delimiter is null)
        {
            return null;
        }

        // A file that was edited by hand may end each line with a separator, which would hide an unquoted 1,200.
        var named = headings.Columns.Count;
        var room = request.Use.Count > 0 || named == 0 ? headings.Width : named;
        if (row.Count > room)
        {
            var stray = Enumerable.Range(room, row.Count - room).First(column => row[column].IsFilled);
            return new(
                $"{request.Field} cell {row.Address(stray)}",
                $"holds {MessageText.Quote(row[stray].Text)} in a column with no heading. Name or delete the column, "
                    + "and quote any cell that holds the separator."
            );
        }

        // Cells that slipped out of a range are not read, so only their count can show it.
        if (Grid.Block.Right < row.Width - 1 && row.Width > headings.Width)
        {
            return new(
                $"{request.Field} row {row.Number}",
                $"has {row.Width} cells where the headings' row has {headings.Width}. Quote any cell that holds the "
                    + "separator."
            );
        }

        if (row.Width < named)
        {
            return new(
                $"{request.Field} row {row.Number}",
                $"has {MessageText.Count(row.Width, "cell")} under {named} headings. Add the missing separators, or "
                    + "delete the row if it is a note."
            );
        }

        return null;
    }

    private HashSet<int> FindColumnsWithValues()
    {
        HashSet<int> filled = [];
        foreach (var row in Rows)
        {
            for (var column = 0; column < row.Count; column++)
            {
                if (!filled.Contains(column) && row[column].IsFilled)
                {
                    filled.Add(column);
                }
            }
        }

        return filled;
    }

    private void NoteSurroundings(List<GridRow> footnotes, List<string> notes)
    {
        static string Span(int first, int last) => first == last ? $"row {first}" : $"rows {first} to {last}";

        var rows = Grid.Rows;
        List<string> taken = [];
        if (headings.First > 0)
        {
            taken.Add($"{Span(rows[0].Number, rows[headings.First - 1].Number)} as a title");
        }

        if (headings.End == headings.First)
        {
            taken.Add($"row {rows[headings.First].Number} as values, with no headings above it");
        }
        else if (headings.End > headings.First + 1)
        {
            taken.Add($"{Span(rows[headings.First].Number, HeadingRow)} as headings");
            if (headings.EndInUnits)
            {
                taken[^1] += $" (row {HeadingRow} is a row of units)";
            }
        }

        if (footnotes is [var first, ..])
        {
            var opening = MessageText.Quote(first[first.FirstFilled].Text);
            taken.Add($"{Span(first.Number, footnotes[^1].Number)} ({opening}) as footnotes, which are skipped");
        }

        if (taken.Count > 0)
        {
            notes.Add($"In {request.Subject}, VaxPlan took {MessageText.List(taken)}.");
        }
    }
}
