namespace VaxPlan.Imports.Workbooks;

/// <summary>A cell as a sheet's XML has it.</summary>
/// <param name="Column">From 0.</param>
/// <param name="Type">Its <c>t</c>, which is null or <c>n</c> for a number.</param>
/// <param name="Style">Its place among the workbook's styles.</param>
/// <param name="Value">Empty if it has none.</param>
/// <param name="HasFormula">If so, the value is the formula's last result.</param>
internal readonly record struct StoredCell(int Column, string? Type, int Style, string Value, bool HasFormula)
{
    // Under a format with no month or year, anything longer than a month is a date of which little is shown.
    private const int LongestShortDuration = 32;

    // Excel counts a 29 February 1900 that never was, and its last day is 31 December 9999.
    private const int FalseLeapDay = 60;
    private const int DaysToYear10000 = 2_958_466;

    /// <summary>Reads the <c>c</c> element at hand. One that leaves its place unsaid follows the one before.</summary>
    public static StoredCell Read(XmlPart xml, int columnBefore)
    {
        var column = xml["r"] is { } address ? CellRange.ColumnOf(address) : columnBefore + 1;
        if (column is < 0 or >= CellRange.MostColumns)
        {
            throw new InvalidDataException("A cell is outside the sheet.");
        }

        StoredCell cell = new(column, xml["t"], xml.Whole("s") ?? 0, "", HasFormula: false);
        var inside = xml.Inside;
        while (xml.NextElement(inside))
        {
            cell = xml.Name switch
            {
                "f" => cell with { HasFormula = true },
                "v" => cell with { Value = xml.ReadText() },
                "is" => cell with { Type = "inlineStr", Value = xml.ReadRichText() },
                _ => cell,
            };
        }

        return cell;
    }

    /// <summary>What the cell means to someone who sees it in a spreadsheet.</summary>
    public Cell Meaning(Workbook book)
    {
        if (Value is "")
        {
            return HasFormula && Type is not ("str" or "inlineStr") ? Cell.Uncalculated : default;
        }

        var format = Style >= 0 && Style < book.Styles.Count ? book.Styles[Style] : null;
        return Type switch
        {
            "s" => book.Texts[int.Parse(Value)],
            "inlineStr" => Cell.Of(Value),
            "str" => Cell.Of(XmlPart.Unescaped(Value)),
            "b" => Cell.Of($"{Value is "1" or "true"}"),
            "e" => Value == "#N/A" ? Cell.Of(Value) : Cell.Error,
            "d" => OfWrittenDate(format),
            _ => double.TryParse(Value, NumberStyles.Float, null, out var number) && double.IsFinite(number)
                ? OfNumber(number, format, book.DayOffset)
                : Cell.Of(Value),
        };
    }

    private static Cell OfNumber(double number, NumberFormat? format, int dayOffset)
    {
        var section = format?.SectionFor(number) ?? FormatSection.Plain;
        if (section.Whole is { } whole)
        {
            return new(CellKind.Percentage, WithoutNoise(number / whole));
        }

        if (IsDuration(number, section.Shows))
        {
            return new(CellKind.Duration, WithoutNoise(number), format);
        }

        var day = number + dayOffset;
        if (section.Shows == DateParts.None || number < 0 || day >= DaysToYear10000 - 1)
        {
            return new(CellKind.Number, WithoutNoise(number), format);
        }

        return new(CellKind.Date, day < FalseLeapDay ? day + 1 : day, format);
    }

    private static bool IsDuration(double days, DateParts shown) =>
        shown == DateParts.Elapsed
        || (
            shown != DateParts.None && (shown & (DateParts.Year | DateParts.Month)) == 0 && days < LongestShortDuration
        );

    // A formula such as 100*1.1 is stored as 110.00000000000001, where a spreadsheet shows 15 digits and so 110.
    private static double WithoutNoise(double number)
    {
        if (double.IsInteger(number))
        {
            return number + 0;
        }

        var shown = number.ToString("G15");
        return shown == number.ToString("G12") ? double.Parse(shown) : number;
    }

    // Strict files write dates and times in ISO 8601, and not as counts of days.
    private Cell OfWrittenDate(NumberFormat? format)
    {
        if (TimeOnly.TryParse(Value, CultureInfo.InvariantCulture, out var time) && !Value.Contains('-'))
        {
            return new(CellKind.Duration, WithoutNoise(time.ToTimeSpan().TotalDays), format);
        }

        if (!DateTimeOffset.TryParse(Value, null, DateTimeStyles.AssumeUniversal, out var date) || date.Year < 1899)
        {
            return Cell.Of(Value);
        }

        var days = date.DateTime.ToOADate();
        var isDuration = IsDuration(days, format?.SectionFor(days).Shows ?? DateParts.None);
        return isDuration ? new(CellKind.Duration, WithoutNoise(days), format) : new(CellKind.Date, days, format);
    }
}
