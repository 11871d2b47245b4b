namespace VaxPlan.Studies.Tables;

/// <summary>What tables call the rows that sum up their others.</summary>
internal static class SummaryNames
{
    // "Total, all regions" is a name, and anything longer a sentence.
    private const int MostWords = 4;

    private static readonly char[] Separators = [.. " \u00a0\u3000\t\n-_*:：,.()[]"];

    private static readonly HashSet<string> Totals =
    [
        .. "total totals subtotal subtotals totale totales totaal totalt gesamt insgesamt summe razem ogółem".Split(
            ' '
        ),
        .. "toplam jumlah итого всего 合计 合計 总计 總計 総計 小计 小計 합계 총계 المجموع".Split(' '),
    ];

    // These are words of ordinary names too, so they count only alone.
    private static readonly HashSet<string> Others =
    [
        .. "sum all overall average avg mean median maximum max minimum min count".Split(' '),
        .. "standard_deviation std_dev stdev std sd variance".Split(' '),
        .. "moyenne médiane promedio media mediana média mittelwert durchschnitt среднее 平均 中央値".Split(' '),
    ];

    /// <summary>Whether it is no more than a word for a total.</summary>
    public static bool IsTotal(string text) => WordsOf(text) is [var only] && (Totals.Contains(only) || only == "all");

    /// <summary>Such as <c>Average</c>, <c>Grand total</c> or <c>Total (all regions)</c>.</summary>
    public static bool IsSummary(string text) =>
        WordsOf(text) is { Length: <= MostWords } words
        && (words.Any(Totals.Contains) || Others.Contains(string.Join('_', words)));

    private static string[] WordsOf(string text) =>
        text.ToLowerInvariant().Split(Separators, StringSplitOptions.RemoveEmptyEntries);
}
