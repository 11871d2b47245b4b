using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using VaxPlan.Models.Live;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Formats.Authoring;

/// <summary>A live study moved on by one period, as a draft for the builder.</summary>
internal sealed partial class NextPeriod
{
    private readonly Study study;
    private readonly LivePlanner live;
    private readonly IReadOnlyDictionary<string, JsonObject> files;

    /// <param name="study">One of which <see cref="Follows"/> holds.</param>
    /// <param name="files">What it had under each key that named a file.</param>
    public NextPeriod(Study study, IReadOnlyDictionary<string, JsonObject> files)
    {
        this.study = study;
        this.files = files;
        live = study.Model.Live!;
        Definition = JsonNode.Parse(StudyDefinition.WriteUtf8(study).Span)!.AsObject();
        MoveDate();
        foreach (var table in study.Model.Declaration.Tables)
        {
            Renew(table);
        }

        ShiftDeliveries();
        foreach (var input in study.Model.Inputs.Where(input => input.HoldsOneDay))
        {
            Forget(input);
        }
    }

    /// <summary>It names the files that are wanted afresh.</summary>
    public JsonObject Definition { get; }

    /// <summary>What was changed, and what is left for the planner to do.</summary>
    public List<string> Reminders { get; } = [];

    private string Before => PeriodCalendar.Show(live.Ledger.AsOf);

    private string PastPeriod => $"the {live.Ledger.PeriodWord} from {Before}";

    public static bool Follows(Study study) => study.Model is { Live: not null, Binding.AsOf: not null };

    // A longer file would be cut off at the last row of the old one.
    private static JsonObject OpenEnded(JsonObject reference)
    {
        var copy = reference.DeepClone().AsObject();
        if (copy["range"]?.ToString() is { } range)
        {
            copy["range"] = LastRow().Replace(range, "");
        }

        return copy;
    }

    [GeneratedRegex(@"(?<=:\s*\$?[A-Za-z]+)\$?\d+\s*$")]
    private static partial Regex LastRow();

    private void MoveDate()
    {
        var next = PeriodCalendar.Show(live.Ledger.FirstDayOf(live.Ledger.Periods + 1));
        Definition[BindingParser.AsOfKey] = next;
        Definition["name"] = study.Name.Replace(Before, next);
        Reminders.Add($"“As of” has moved on from {Before} to {next}.");
    }

    private void Renew(InputTable table)
    {
        var rows = study.Model.Binding.RowsOf(table);
        var counted = table
            .Columns.Where(column => column.HoldsOneDay && rows.Any(row => IsCount(row, column)))
            .ToList();
        if (!table.IsLog && counted.Count == 0)
        {
            return;
        }

        if (files.TryGetValue(table.Key, out var reference))
        {
            AskFor(table.Key, table.IsLog ? $"doses {table.Key}" : table.Key, reference);
        }
        else if (table.IsLog)
        {
            Reminders.Add($"Add the doses {table.Key} in {PastPeriod}.");
        }
        else
        {
            RemoveColumns(table, counted);
            var titles = MessageText.List(counted.Select(column => $"“{column.Heading}”"));
            Reminders.Add($"The {table.Key} no longer have {titles}, as counted on {Before}. Give any new counts.");
        }
    }

    // An empty cell takes its column's default, and is no count.
    private static bool IsCount(TableRow row, Input column) => row.Has(column) && row[column] != column.Default;

    private void AskFor(string key, string title, JsonObject reference)
    {
        Definition[key] = OpenEnded(reference);
        var filter = reference["where"] is null ? "" : " Check that its filter keeps the new rows.";
        Reminders.Add($"Upload the newest file of {title}. It is read as {reference["file"]} was.{filter}");
    }

    private void RemoveColumns(InputTable table, List<Input> columns)
    {
        // A long table is stored as one mapping, with a list for each column.
        var written = Definition[table.Key]!;
        foreach (var mapping in written is JsonArray rows ? rows.ToList() : [written])
        {
            columns.ForEach(column => mapping!.AsObject().Remove(column.Name));
        }
    }

    private void ShiftDeliveries()
    {
        var series = live.Deliveries;
        if (files.TryGetValue(series.Key, out var reference) && reference["date"] is not null)
        {
            AskFor(series.Key, series.Key, reference);
            return;
        }

        var planned = study.Model.Binding.ValuesOf(series);
        var later = planned.Skip(1).DefaultIfEmpty(0);
        Definition[series.Key] = new JsonArray([.. later.Select(doses => JsonValue.Create(doses))]);
        if (planned is [> 0 and var arrived, ..])
        {
            Reminders.Add(
                $"The {ValueFormat.Whole(arrived)} doses of {PastPeriod} have left the {series.Key}. They now count "
                    + "only as doses received or as stock."
            );
        }

        Reminders.Add(
            planned.Count > 1
                ? $"Check the {series.Key}, whose first must now be in hand, and add any that are newly promised."
                : $"Give the {series.Key}, since no more were listed."
        );
    }

    private void Forget(Input input)
    {
        var isDefault = study.Constants.TryGetValue(input, out var value) && value == input.Default;
        if (Definition["inputs"]!.AsObject().Remove(input.Name) && !isDefault)
        {
            Reminders.Add($"“{input.Heading}” was cleared, since it was counted on {Before}. Give a new count.");
        }
        else if (study.Varies(input))
        {
            Reminders.Add($"“{input.Heading}” in the cases or draws was counted on {Before}. Give new counts.");
        }
    }
}
