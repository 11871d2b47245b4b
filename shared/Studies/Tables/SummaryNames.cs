namespace VaxPlan.Studies.Tables;

/// <summary>How plainly a row's name says that it sums up other rows.</summary>
internal enum SummaryHint
{
    None,

    /// <summary>
    /// Such as <c>Week total</c>, <c>All regions</c> or <c>Total shutdown</c>. Its number must show it.
    /// </summary>
    MayBeTotal,

    /// <summary>Such as <c>Max</c> or <c>Average length</c>, which is one at the foot of a table.</summary>
    MayBeStatistic,

    /// <summary>Such as <c>Grand total</c>.</summary>
    Total,

    /// <summary>Such as <c>Median</c>.</summary>
    Statistic,
}

/// <summary>What tables call the rows that sum up their others.</summary>
internal static class SummaryNames
{
    // "Total, all regions" is a name, and anything longer a sentence.
    private const int MostWords = 4;

    private static readonly char[] Separators = [.. " \u00a0\u3000\t\n-_*:：,.()[]"];

    private static readonly HashSet<string> Totals = Words(
        "total totals subtotal subtotals sum totale totales totaal totalt gesamt insgesamt summe razem ogółem toplam "
            + "jumlah итого всего 合计 合計 总计 總計 総計 小计 小計 합계 총계 المجموع"
    );

    private static readonly HashSet<string> Qualifiers = Words("grand sub all overall general général generale");

    private static readonly HashSet<string> Wholes = Words("all overall national nationwide country 全国");

    private static readonly HashSet<string> Statistics = Words(
        "average mean median maximum minimum moyenne médiane promedio mediana mittelwert durchschnitt среднее 平均 中央値"
    );

    // Each is also a name or a code.
    private static readonly HashSet<string> ShortStatistics = Words(
        "avg max min count std stdev deviation variance media média"
    );

    public static SummaryHint Of(string name)
    {
        var words = name.ToLowerInvariant().Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length is 0 or > MostWords)
        {
            return SummaryHint.None;
        }

        if (words.Any(Totals.Contains))
        {
            return words.All(word => Totals.Contains(word) || Qualifiers.Contains(word))
                ? SummaryHint.Total
                : SummaryHint.MayBeTotal;
        }

        if (words.Any(word => Statistics.Contains(word) || ShortStatistics.Contains(word)))
        {
            return words is [var only] && Statistics.Contains(only)
                ? SummaryHint.Statistic
                : SummaryHint.MayBeStatistic;
        }

        return Wholes.Contains(words[0]) ? SummaryHint.MayBeTotal : SummaryHint.None;
    }

    /// <summary>Whether it is no more than "National" or "All regions".</summary>
    public static bool IsWhole(string name) =>
        name.ToLowerInvariant().Split(Separators, StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var only] => Wholes.Contains(only) && only != "all",
            [var first, var second] => (first == "all" && second.EndsWith('s'))
                || (Wholes.Contains(first) && Totals.Contains(second)),
            _ => false,
        };

    public static bool IsPlain(string name) => Of(name) is SummaryHint.Total or SummaryHint.Statistic;

    private static HashSet<string> Words(string spaced) => [.. spaced.Split(' ')];
}
