namespace VaxPlan.Models.Calculators;

/// <summary>What a calculator shows for one scenario, in this order. All text is plain text, never markup.</summary>
internal sealed class CalculatorAnswer
{
    /// <summary>What the reader must know before trusting the rest, a sentence or two each.</summary>
    public List<string> Notices { get; } = [];

    public List<Tile> Tiles { get; } = [];

    public List<AnswerChart> Charts { get; } = [];

    public List<AnswerTable> Tables { get; } = [];

    /// <summary>The words that it uses, which are explained at its foot.</summary>
    public List<Term> Terms { get; } = [];
}

/// <summary>One headline figure.</summary>
/// <param name="Name">For scripts and tests: usually the name of the output that it shows.</param>
/// <param name="Value">For scripts and tests: the number behind the text, with all its digits.</param>
internal sealed record Tile(string Name, double Value)
{
    public required string Label { get; init; }

    public required string Text { get; init; }

    /// <summary>A quieter line below the figure.</summary>
    public string Detail { get; init; } = "";
}

/// <summary>A line chart.</summary>
/// <param name="Name">For scripts and tests.</param>
internal sealed record AnswerChart(string Name, string Title)
{
    public required string XTitle { get; init; }

    public required string YTitle { get; init; }

    /// <summary>Says how the values across are written, as a share is in percent.</summary>
    public Unit XUnit { get; init; } = Unit.None;

    public Unit YUnit { get; init; } = Unit.None;

    public required IReadOnlyList<ChartLine> Lines { get; init; }

    /// <summary>Where the scenario itself lies.</summary>
    public ChartMark? Mark { get; init; }

    /// <summary>Whether the level 0 matters enough to be drawn, even when no line comes near it.</summary>
    public bool ShowsZero { get; init; }
}

internal sealed record ChartLine(string Name, IReadOnlyList<(double X, double Y)> Points);

internal sealed record ChartMark(string Name, double X, double Y);

/// <summary>A table with a cell for each heading in every row.</summary>
/// <param name="Name">For scripts and tests.</param>
internal sealed record AnswerTable(string Name, string Title)
{
    public required IReadOnlyList<string> Headings { get; init; }

    public required IReadOnlyList<IReadOnlyList<TableCell>> Rows { get; init; }

    /// <summary>A last row that adds up the others.</summary>
    public IReadOnlyList<TableCell>? Total { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>Text, with the number behind it if there is one.</summary>
internal sealed record TableCell(string Text, double? Value = null);
