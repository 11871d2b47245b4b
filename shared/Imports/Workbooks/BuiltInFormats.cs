namespace VaxPlan.Imports.Workbooks;

/// <summary>The formats that a workbook gives by number alone (ECMA-376, part 1, 18.8.30).</summary>
internal static class BuiltInFormats
{
    /// <summary>Where a number's code depends on the language, this is one of the same meaning.</summary>
    public static string CodeOf(int id) =>
        id switch
        {
            1 or 59 => "0",
            2 or 60 => "0.00",
            3 or 5 or 6 or 37 or 38 or 41 or 42 or 61 => "#,##0",
            4 or 7 or 8 or 39 or 40 or 43 or 44 or 62 => "#,##0.00",
            9 or 67 => "0%",
            10 or 68 => "0.00%",
            11 => "0.00E+00",
            12 or 69 => "# ?/?",
            13 or 70 => "# ??/??",
            48 => "##0.0E+0",
            14 or 15 or 16 or (>= 27 and <= 31) or 36 or (>= 50 and <= 54) or 57 or 58 => "yyyy-mm-dd",
            71 or 72 or 73 or 81 => "yyyy-mm-dd",
            17 or 74 => "mmm-yy",
            22 or 77 => "yyyy-mm-dd h:mm",
            46 or 79 => "[h]:mm:ss",

            // 34, 35, 55 and 56 are times in Chinese and dates in Japanese. A date's size tells it from a time.
            (>= 18 and <= 21) or (>= 32 and <= 35) or 45 or 47 or 55 or 56 or 75 or 76 or 78 or 80 => "h:mm:ss",
            _ => "General",
        };
}
