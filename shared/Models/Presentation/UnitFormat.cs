namespace VaxPlan.Models.Presentation;

/// <summary>
/// Numbers as their unit is best read: shares as percentages, doses and people whole, and nothing in more digits than
/// the models are sure of. The unit's own name is left to <see cref="Vocabulary"/>.
/// </summary>
internal static class UnitFormat
{
    public const int UsualDigits = 3;

    private const int RowDigits = 4;
    private const int MostDigits = 8;

    // A value of so few digits was typed, or is a step of a range. A drawn one has more.
    private const int TypedDigits = 7;

    // Whatever a step's rounding leaves lies beyond these.
    private const int SoundDigits = 12;

    // The accuracy that docs/models.md promises for an amount near 0.
    private const double LeastAmount = 1e-6;

    // A number that was typed beyond these needs its exponent.
    private const double LeastWrittenOut = 1e-9;
    private const double MostWrittenOut = 1e18;

    // Below this many, a fraction of an input matters, as in 1.5 doses a person.
    private const double ManyToCount = 100;

    /// <summary>An output in one scenario. Someone may act on it, so a count is given to the dose.</summary>
    public static string InRow(Unit unit, double value) =>
        unit switch
        {
            { IsCount: true } => Terse(Count(value, ValueFormat.Whole)),
            { IsShownAsPercent: true } => InTable(unit, value),
            _ => InTable(unit, value, RowDigits),
        };

    /// <summary>A mean or another statistic: "4.44 M", "78.1%".</summary>
    public static string InTable(Unit unit, double value, int digits = UsualDigits) =>
        Terse(
            Rounded(unit, value, digits, number => ValueFormat.Number(RoundedFormat.Rounded(number, digits), digits))
        );

    /// <summary>The same in words: "4.44 million".</summary>
    public static string InSentence(Unit unit, double value, int digits = UsualDigits) =>
        Rounded(unit, value, digits, number => RoundedFormat.Amount(number, digits));

    /// <summary>The value of an input: whole if it was typed, and rounded if it was drawn.</summary>
    public static string Given(Unit unit, double value)
    {
        var isTyped = RoundedFormat.Rounded(value, TypedDigits) == RoundedFormat.Rounded(value, SoundDigits);
        if (isTyped || double.IsInteger(value))
        {
            return Exact(unit, value);
        }

        if (unit.IsShownAsPercent)
        {
            return RoundedFormat.Percent(value, UsualDigits);
        }

        return Math.Abs(value) >= ManyToCount ? ValueFormat.Whole(value) : RoundedFormat.Amount(value, UsualDigits);
    }

    /// <summary>With all its digits, for a limit or a target.</summary>
    public static string Exact(Unit unit, double value)
    {
        if (unit.IsShownAsPercent)
        {
            return $"{Exact(Unit.None, 100 * value)}%";
        }

        if (Math.Abs(value) is (> 0 and < LeastWrittenOut) or > MostWrittenOut)
        {
            return ValueFormat.Number(value, TypedDigits);
        }

        return double.IsInteger(value)
            ? ValueFormat.Whole(value + 0)
            : RoundedFormat.Exactly(RoundedFormat.Rounded(value, SoundDigits));
    }

    /// <summary>A difference between two values, in a table. Between shares it is in percentage points.</summary>
    public static string Gap(Unit unit, double gap, int digits = UsualDigits)
    {
        if (!unit.IsShownAsPercent)
        {
            return InTable(unit, gap, digits);
        }

        // 69.9% and 65.9% are not 3.94 points apart to anyone who reads them.
        var points = 100 * gap;
        return InTable(Unit.None, points, Math.Abs(points) < 10 ? digits - 1 : digits);
    }

    /// <summary>The fewest digits at which the values read differently, if their unit lets them.</summary>
    public static int DigitsApart(Unit unit, params IReadOnlyCollection<double> values)
    {
        int Readings(int digits) => values.Select(value => InTable(unit, value, digits)).Distinct().Count();

        var most = Readings(MostDigits);
        return Enumerable.Range(UsualDigits, MostDigits - UsualDigits + 1).First(digits => Readings(digits) >= most);
    }

    /// <summary>Whether no digit that may be shown tells two values apart.</summary>
    public static bool ReadAlike(Unit unit, double first, double second) =>
        InTable(unit, first, MostDigits) == InTable(unit, second, MostDigits);

    private static string Rounded(Unit unit, double value, int digits, Func<double, string> show)
    {
        if (unit.IsShownAsPercent)
        {
            return RoundedFormat.Percent(value, digits);
        }

        if (unit.IsCount)
        {
            return Count(value, show);
        }

        return Math.Abs(value) switch
        {
            < LeastAmount => "0",
            < 1 => RoundedFormat.Amount(Math.Round(value, MostDigits), digits),
            _ => show(value),
        };
    }

    // In a column, "under 0.0001%" would look larger than the numbers around it.
    private static string Terse(string amount) => amount.Replace("under ", "<").Replace("over ", ">");

    // A shortfall of a third of a dose is not none.
    private static string Count(double value, Func<double, string> show)
    {
        var whole = Math.Round(value, MidpointRounding.AwayFromZero) + 0;
        return whole == 0 && value >= LeastAmount ? "under 1" : show(whole);
    }
}
