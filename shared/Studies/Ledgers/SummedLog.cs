using System.Collections;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Studies.Ledgers;

/// <summary>
/// A log with one row for each day and name, in that order, whatever the order that it came in. It is held by column,
/// since it may have a million rows.
/// </summary>
internal sealed class SummedLog : IReadOnlyList<TableRow>
{
    private readonly InputTable table;
    private readonly Origin[] origins;

    // By the columns' indexes. Null for those that hold no numbers, or that the log lacks.
    private readonly double[]?[] sums;

    /// <param name="spellings">The name that each typed one stands for.</param>
    public SummedLog(LogSection log, IReadOnlyDictionary<string, string> spellings)
    {
        table = log.Table;
        var sorted = Array.ConvertAll(log.Rows, row => new Origin(
            log.DayOf(row),
            log.NameOf(row) is { } typed ? spellings[typed] : null,
            row
        ));
        Array.Sort(sorted);
        bool StartsSum(int at) =>
            at == 0 || (sorted[at].Day, sorted[at].Name) != (sorted[at - 1].Day, sorted[at - 1].Name);
        origins = [.. sorted.Where((_, at) => StartsSum(at))];

        double[] Sum(double[] values)
        {
            var totals = new double[origins.Length];
            var row = -1;
            for (var at = 0; at < sorted.Length; at++)
            {
                row += StartsSum(at) ? 1 : 0;
                totals[row] += double.IsNaN(values[sorted[at].Row]) ? 0 : values[sorted[at].Row];
            }

            return totals;
        }

        sums =
        [
            .. table.Columns.Select(column =>
                column.IsNumeric && log.ValuesOf(column) is { } values ? Sum(values) : null
            ),
        ];
    }

    public int Count => origins.Length;

    public IReadOnlyList<Origin> Origins => origins;

    public TableRow this[int index]
    {
        get
        {
            var (numbers, texts) = (new double[sums.Length], new string?[sums.Length]);
            for (var column = 0; column < numbers.Length; column++)
            {
                numbers[column] = sums[column]?[index] ?? double.NaN;
            }

            numbers[LedgerLogs.Date.Index] = origins[index].Day.DayNumber;
            if (table.NameColumn is { } name)
            {
                texts[name.Index] = origins[index].Name;
            }

            return new(numbers, texts);
        }
    }

    /// <summary>0 where the log lacks the column.</summary>
    public double AmountIn(int row, Input column) => sums[column.Index]?[row] ?? 0;

    public IEnumerator<TableRow> GetEnumerator() => Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <param name="Row">The first of the section's rows that went into it.</param>
    internal readonly record struct Origin(DateOnly Day, string? Name, int Row) : IComparable<Origin>
    {
        public int CompareTo(Origin other) =>
            Day != other.Day ? Day.CompareTo(other.Day)
            : string.CompareOrdinal(Name, other.Name) is not 0 and var byName ? byName
            : Row.CompareTo(other.Row);
    }
}
