namespace VaxPlan.Studies.Tables;

/// <summary>A rectangle of cells, ends included. Rows are numbered from 1 and columns from 0.</summary>
internal sealed partial record CellRange(int Top, int Bottom, int Left, int Right)
{
    /// <summary>As many as a spreadsheet has.</summary>
    public const int MostColumns = 16_384;

    private const int Alphabet = 26;

    public static CellRange All { get; } = new(1, int.MaxValue, 0, MostColumns - 1);

    /// <summary>
    /// Reads <c>A1:D40</c>, or one with open sides: <c>A5:D</c>, <c>A:D</c>, <c>5:40</c>. Null if it is none.
    /// </summary>
    public static CellRange? Parse(string text)
    {
        var match = Corners().Match(text.Replace("$", "").Replace(" ", "").ToUpperInvariant());
        int Row(string name, int open) => int.TryParse(match.Groups[name].Value, out var row) ? row : open;
        int Column(string name, int open) => match.Groups[name].Success ? ColumnOf(match.Groups[name].Value) : open;

        CellRange range = new(
            Row("top", All.Top),
            Row("bottom", All.Bottom),
            Column("left", All.Left),
            Column("right", All.Right)
        );
        var isInOrder = range.Top > 0 && range.Top <= range.Bottom && range.Left <= range.Right;
        return match.Length > 2 && isInOrder && range.Right < MostColumns ? range : null;
    }

    /// <summary>By the letters with which an address begins. It is −1 if there are none.</summary>
    public static int ColumnOf(string address)
    {
        var number = 0;
        for (var at = 0; at < address.Length && char.IsAsciiLetter(address[at]) && number <= MostColumns; at++)
        {
            number = (number * Alphabet) + (char.ToUpperInvariant(address[at]) - 'A' + 1);
        }

        return number - 1;
    }

    public static string Letters(int column) =>
        (column < Alphabet ? "" : Letters((column / Alphabet) - 1)) + (char)('A' + (column % Alphabet));

    public bool Covers(int row, int column) => row >= Top && row <= Bottom && column >= Left && column <= Right;

    public bool Overlaps(CellRange other) =>
        Top <= other.Bottom && other.Top <= Bottom && Left <= other.Right && other.Left <= Right;

    public override string ToString() => $"{Letters(Left)}{Top}:{Letters(Right)}{(Bottom == All.Bottom ? "" : Bottom)}";

    [GeneratedRegex("^(?<left>[A-Z]{1,3})?(?<top>[0-9]{1,8})?:(?<right>[A-Z]{1,3})?(?<bottom>[0-9]{1,8})?$")]
    private static partial Regex Corners();
}
