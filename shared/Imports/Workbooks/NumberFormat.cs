namespace VaxPlan.Imports.Workbooks;

/// <summary>A cell's number format (ECMA-376, part 1, 18.8.31): up to three sections, each for some numbers.</summary>
internal sealed partial class NumberFormat
{
    // As long as Excel allows.
    private const int LongestCode = 255;

    private readonly string code;
    private readonly List<FormatSection> sections = [];

    public NumberFormat(string code, ushort index)
    {
        this.code = code;
        Index = index;
        List<string> tokens = [];
        foreach (var token in Token().Matches($"{code};").Select(match => match.Value))
        {
            if (token != ";")
            {
                tokens.Add(token);
                continue;
            }

            // A section with @ is for text.
            if (!tokens.Contains("@"))
            {
                sections.Add(new(tokens));
            }

            tokens = [];
        }
    }

    /// <summary>Its place among the workbook's formats, by which a packed cell names it.</summary>
    public ushort Index { get; }

    /// <summary>Whether it shows any numbers in thousands or millions.</summary>
    public bool Scales => sections.Exists(section => section.Divisor > 1);

    private ExcelNumberFormat.NumberFormat Printer => field ??= new(code);

    public static bool IsGeneral(string code) =>
        code is "" or "@" || code.Length > LongestCode || code.Equals("General", StringComparison.OrdinalIgnoreCase);

    public FormatSection SectionFor(double number)
    {
        if (sections.Count < 2)
        {
            return sections.Count == 1 ? sections[0] : FormatSection.Plain;
        }

        if (sections.Exists(section => section.Condition is not null))
        {
            return sections.Find(section => section.Condition?.Invoke(number) != false) ?? FormatSection.Plain;
        }

        return number switch
        {
            < 0 => sections[1],
            0 when sections.Count > 2 => sections[2],
            _ => sections[0],
        };
    }

    /// <summary>A number or a date as a spreadsheet prints it. Null if it prints nothing that we can tell.</summary>
    public string? Print(object value)
    {
        try
        {
            var printed = Printer.IsValid ? Printer.Format(value, CultureInfo.InvariantCulture).Trim() : "";
            return printed is "" ? null : printed;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library throws various things for a value that its format cannot hold.
            return null;
        }
    }

    // Quoted text, a bracket, a character that is escaped (\), left room for (_) or repeated (*), or any one other.
    [GeneratedRegex(
        """
            "[^"]*"?|\[[^\]]*\]|[\\_*].|General|AM/PM|A/P|.
            """,
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Token();
}
