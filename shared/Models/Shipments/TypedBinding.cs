using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Shipments;

/// <summary>Lets the regions and logs of a typed call share the tables and the checks of studies.</summary>
internal static class TypedBinding
{
    /// <exception cref="ArgumentException">A row is illegal, or names a region that is not listed.</exception>
    public static Binding Of(ShipmentsScenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        CheckLists(scenario);
        var logs = ShipmentsDeclaration.RegionLogs;
        var regions = RowsOf(RegionTable.Table, scenario.Regions, region =>
            (region.Name, [null, region.People, region.Stock, region.Capacity, region.InTransit])
        );
        var received = RowsOf(logs.Received, scenario.Received, row =>
            (row.Region, [row.Date.DayNumber, null, row.Doses])
        );
        var given = RowsOf(logs.Given, scenario.Given, row =>
            (row.Region, [row.Date.DayNumber, null, row.First, row.Second, row.TurnedAway])
        );
        HashSet<string> listed = [.. scenario.Regions.Select(region => region.Name)];
        CheckNames(logs.Received, received, listed);
        CheckNames(logs.Given, given, listed);

        bool IsPast(TableRow row) => row[LedgerLogs.Date] < scenario.AsOf?.DayNumber;
        var delivery = ShipmentsInputs.Delivery;
        Binding binding = new()
        {
            AsOf = scenario.AsOf,
            Calendar = scenario.AsOf is { } day ? new(scenario.Period, day) : null,
            Series =
            {
                [ShipmentsDeclaration.Deliveries] = [.. scenario.Deliveries.Select(doses => delivery.Checked(doses))],
            },
            Tables =
            {
                [RegionTable.Table] = regions,
                [logs.Received] = received.FindAll(IsPast),
                [logs.Given] = given.FindAll(IsPast),
            },
        };
        return logs.NamesIn(binding).Count is >= 1 and <= LedgerLogs.MostRegions
            ? binding
            : throw new ArgumentException(
                $"regions, or else the logs, must have 1 to {ValueFormat.Whole(LedgerLogs.MostRegions)} names."
            );
    }

    private static void CheckLists(ShipmentsScenario scenario)
    {
        if (scenario.Deliveries?.Count is not (>= 1 and <= ShipmentsInputs.MostPeriods))
        {
            throw new ArgumentException($"deliveries must have 1 to {ValueFormat.Whole(ShipmentsInputs.MostPeriods)}.");
        }

        if (scenario.AsOf is null && (scenario.Received?.Count > 0 || scenario.Given?.Count > 0))
        {
            throw new ArgumentException(
                "as_of is missing, and the logs need it. Give the first day of the period to plan."
            );
        }

        if (scenario.AsOf is { } day && !PeriodCalendar.IsPlausible(day))
        {
            throw new ArgumentException($"as_of is {PeriodCalendar.Show(day)}, which is too far from our time.");
        }

        if (!Enum.IsDefined(scenario.Period))
        {
            throw new ArgumentException("period must be a day, a week or a month.");
        }
    }

    // The cells are in the order of the table's columns, with null for the name.
    private static List<TableRow> RowsOf<T>(
        InputTable table,
        IReadOnlyList<T> rows,
        Func<T, (string Name, double?[] Cells)> read
    )
    {
        TableRow RowOf(T row, int position)
        {
            var (name, cells) = row is null ? ("", []) : read(row);
            if (string.IsNullOrWhiteSpace(name))
            {
                throw new ArgumentException($"{FieldOf(table, position)}{table.NameColumn!.Name} is missing.");
            }

            try
            {
                return new(
                    [.. table.Columns.Zip(cells, (column, cell) => column.Checked(cell))],
                    [.. table.Columns.Select(column => column.Kind == ValueKind.Text ? name : null)]
                );
            }
            catch (ArgumentException illegal)
            {
                throw new ArgumentException(FieldOf(table, position) + illegal.Message, illegal);
            }
        }

        ArgumentNullException.ThrowIfNull(rows, table.Key);
        return [.. rows.Select(RowOf)];
    }

    private static void CheckNames(InputTable log, List<TableRow> rows, HashSet<string> listed)
    {
        var column = log.NameColumn!;
        if (listed.Count > 0 && rows.FindIndex(row => !listed.Contains(row.Text(column)!)) is >= 0 and var stray)
        {
            throw new ArgumentException(
                $"{FieldOf(log, stray)}{column.Name} is \"{ValueFormat.Printable(rows[stray].Text(column)!)}\", "
                    + "which is none of the regions. Spell it as they do, or add it to them."
            );
        }
    }

    /// <summary>What comes before a column's name: "regions[2].".</summary>
    public static string FieldOf(InputTable table, int row) => $"{table.Key}[{ValueFormat.Formatted(row, "0")}].";
}
