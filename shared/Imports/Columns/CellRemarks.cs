using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Columns;

/// <summary>Gathers what was assumed of single cells, to give one note for each kind.</summary>
internal sealed class CellRemarks(TableRequest request, FileWarnings fileWarnings)
{
    private readonly NotedPlaces gaps = new();
    private readonly HashSet<string> gapMarks = [];
    private readonly NotedPlaces doubted = new();
    private readonly NotedPlaces inferred = new();
    private readonly NotedPlaces sized = new();
    private readonly NotedPlaces priced = new();
    private char? currency;
    private bool hasAsked;
    private string doubtedReading = "";
    private string doubtedCure = "";
    private string inferredReading = "";
    private string sizedReading = "";

    public NotedPlaces Footnoted { get; } = new();

    public NotedPlaces Rounded { get; } = new();

    public NotedPlaces OtherMark { get; } = new();

    public NotedPlaces AlreadyShares { get; } = new();

    public string DecimalCure(char mark) => request.Written($"decimal: {(mark == '.' ? "point" : "comma")}");

    /// <summary>Offers both readings of the first number that only the user can settle.</summary>
    public void Ask(GridRow row, int column, NumberReadings readings)
    {
        static string Label(double? value, double? other) =>
            $"{value}, {(Math.Abs(value!.Value) > Math.Abs(other!.Value) ? "in the thousands" : "a fraction")}";

        if (!hasAsked)
        {
            fileWarnings.Offer(
                $"Cell {row.Address(column)} holds {MessageText.Printable(row[column].Text)}. Which number is that? "
                    + "The answer holds for the whole file.",
                new(Label(readings.AsPoint, readings.AsComma), "decimal", "point"),
                new(Label(readings.AsComma, readings.AsPoint), "decimal", "comma")
            );
        }

        hasAsked = true;
    }

    public void AddGap(GridRow row, int column)
    {
        gaps.Add(row.Address(column));
        gapMarks.Add(row[column].Text);
    }

    /// <summary>For a cell such as 3.1 M, since some countries write M for a thousand.</summary>
    public void AddSized(GridRow row, int column, double number)
    {
        if (sized.Count == 0)
        {
            sizedReading = $"{MessageText.Quote(row[column].Shown)} in cell {row.Address(column)} is read as {number}.";
        }

        sized.Add(row.Address(column));
    }

    /// <summary>For a cell such as $4.50. Gives the first such cell's sign, which all must share.</summary>
    public char AddCurrency(GridRow row, int column, char sign)
    {
        priced.Add(row.Address(column));
        currency ??= sign;
        return currency.Value;
    }

    /// <summary>For a cell with two readings, of which the ruling took one.</summary>
    public void AddSettled(GridRow row, UsedColumn use, NumberReadings readings, DecimalMarkChoice choice)
    {
        var text = row[use.Index].Text;
        var isCount = use.Input!.IsCount;
        var isPlainFraction = choice.Mark == '.' && !text.Contains(',');
        if (choice.Certainty == Certainty.Certain || (isPlainFraction && !isCount))
        {
            return;
        }

        var other = choice.Mark == '.' ? ',' : '.';
        string Reading() =>
            $"{MessageText.Quote(text)} in cell {row.Address(use.Index)} is read as {readings.Under(choice.Mark)}";
        if (choice.Certainty == Certainty.Assumed && isCount)
        {
            if (doubted.Count == 0)
            {
                Ask(row, use.Index, readings);
                doubtedReading =
                    $"{Reading()} but could mean {readings.Under(other)}, and the file does not settle which.";
                doubtedCure =
                    $"For {readings.Under(other)}, write {DecimalCure(other)}; `decimal: "
                    + $"{(choice.Mark == '.' ? "point" : "comma")}` confirms this reading.";
            }

            doubted.Add(row.Address(use.Index));
            return;
        }

        if (inferred.Count == 0)
        {
            var role = text.Contains(choice.Mark) ? "a decimal mark" : "marking thousands";
            var grounds = choice.Witness is null ? "" : $", going by {choice.Witness}";
            inferredReading = $"{Reading()}, with its {(text.Contains('.') ? "point" : "comma")} as {role}{grounds}.";
        }

        inferred.Add(row.Address(use.Index));
    }

    public void WriteTo(List<string> notes)
    {
        string Likewise(NotedPlaces cells) => cells.Count > 1 ? $" This applies to {cells.As("cell")}." : "";
        void Note(NotedPlaces cells, string what)
        {
            if (cells.Count > 0)
            {
                notes.Add($"In {request.Subject}, {what} in {cells.As("cell")}.");
            }
        }

        if (doubted.Count > 0)
        {
            fileWarnings.Warn($"In {request.Subject}, {doubtedReading}", doubtedCure + Likewise(doubted));
        }

        if (inferred.Count > 0)
        {
            notes.Add($"In {request.Subject}, {inferredReading}{Likewise(inferred)}");
        }

        if (sized.Count > 0)
        {
            var others = sized.Count > 1 ? $" Sizes are read in this way in {sized.As("cell")}." : "";
            notes.Add($"In {request.Subject}, {sizedReading}{others}");
        }

        Note(gaps, $"{MessageText.List(gapMarks.Select(MessageText.Quote), "or")} is read as empty");
        Note(priced, $"the sign {currency} is ignored, and nothing is converted,");
        Note(Footnoted, "a footnote's mark after the number is ignored");
        Note(Rounded, "`times` gives a fraction, which is rounded to a whole number,");
        Note(OtherMark, "a number that does not fit `decimal` is read by its own form");
        Note(AlreadyShares, "`times: 0.01` is not applied to what is already a percentage");
    }
}
