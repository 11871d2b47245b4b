using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Columns;

/// <summary>A column of the file, what it gives, and how its numbers are scaled.</summary>
/// <param name="input">Null for the label.</param>
/// <param name="times">Multiplies each number.</param>
/// <param name="sign">Set for a term of a sum.</param>
/// <param name="isOfLog">Whether its rows are added up into periods.</param>
internal sealed class UsedColumn(
    Column column,
    Input? input,
    double? times = null,
    int? sign = null,
    bool isOfLog = false
)
{
    public const double PerCent = 0.01;

    /// <summary>A multiplier this large says what the column counts in, as a cell's own size does too.</summary>
    public const double SmallestSize = 1000;

    // Whole numbers up to this add up exactly.
    private const double LargestPart = 1e15;

    public Column Column => column;

    /// <summary>The study's input, or null for the label.</summary>
    public Input? Gives => input;

    /// <summary>What each cell must be. A part of a sum may be negative, or more than the whole may be.</summary>
    public Input? Input { get; } = sign is null && !isOfLog ? input : AsPart(input!);

    public int? Sign => sign;

    public double? Times => times;

    public int Index => column.Index;

    public string Name => input?.Name ?? TableRequest.Label;

    public bool IsNumeric => input is { IsNumeric: true };

    /// <summary>Whether it names the rows, or holds other text.</summary>
    public bool IsText => input is null or { Kind: ValueKind.Text };

    /// <summary>Whether it holds doses, people or money.</summary>
    public bool HoldsAmounts => input is { Unit.TakesMillions: true };

    /// <summary>Whether the heading alone makes its numbers percentages. A multiplier overrides it.</summary>
    public bool IsPercentByHeading { get; } = times is null && input is { IsProportion: true } && column.SaysPercent;

    public static double Scaled(double number, double factor) =>
        factor == 1 ? number : NumberParser.AsTyped(number * factor);

    /// <summary>How to write its entry with some settings, as the cure in a message.</summary>
    public string Written(string settings) =>
        Name.Split('.') is [var whole, var parameter]
            ? $"`{parameter}: {{{settings}}}` in the distribution of {whole}"
            : $"`{Name}: {{{settings}}}` under `use`";

    /// <summary>A size that is only in a cell's format gives way to one that the study states.</summary>
    public NumberReadings Read(Cell cell) =>
        HoldsAmounts && !(cell.HoldsNumber && times >= SmallestSize)
            ? NumberReadings.OfAmount(cell)
            : NumberReadings.Of(cell);

    /// <summary>What a cell's number is multiplied by. A percentage is divided by 100 only once.</summary>
    public double FactorOf(NumberReadings cell)
    {
        var factor = IsPercentByHeading ? PerCent : times ?? 1;
        return cell.IsPercentage && factor == PerCent ? 1 : factor;
    }

    /// <summary>The input's value for a cell that holds a number.</summary>
    public double ValueOf(NumberReadings cell, char mark)
    {
        var number = cell.Under(mark)!.Value;
        return Scaled(number, FactorOf(cell));
    }

    public bool Allows(NumberReadings cell, char mark)
    {
        // A part of a whole number need not be whole, so there only the range can speak.
        var value = ValueOf(cell, mark);
        return double.IsInteger(FactorOf(cell)) ? Input!.Allows(value) : Input!.Range.Contains(value);
    }

    private static Input AsPart(Input whole)
    {
        var most = whole.IsProportion ? whole.Range.Max : LargestPart;
        return whole with { Range = new(-most, most) };
    }
}
