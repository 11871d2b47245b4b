using System.Text.Json.Nodes;
using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Studies.Tables;
using static VaxPlan.Studies.Schema.SchemaWriter;

namespace VaxPlan.Studies.Schema;

/// <summary>Tables and series, written in the study or read from files.</summary>
internal sealed class TableSchemas(SchemaWriter writer, ValueSchemas values, InputSchemas inputs, FileSchemas files)
{
    /// <summary>A table as <see cref="TableSection"/> reads it.</summary>
    /// <param name="name">Starts the names of its definitions.</param>
    /// <param name="table">What its columns may give.</param>
    public JsonObject Of(string name, TableRequest table) =>
        writer.Either(
            ListOf(Row(name, table, required: []), fewest: 1),
            Grid(name, table),
            File(name, table, moreKeys: []),
            OfType("string")
        );

    public JsonObject Of(string name, InputTable declared)
    {
        TableRequest table = new(declared.Key, declared.Columns) { HasLabels = false };

        // In a log, an empty number beside another is 0.
        var required = declared.Columns.Where(column => column.Required && !(declared.IsLog && column.IsNumeric));
        return writer
            .Either(
                ListOf(Row(name, table, [.. required.Select(column => column.Name)]), fewest: declared.IsLog ? 0 : 1),
                Grid(name, table),
                declared.IsLog ? ByColumn(name, table) : null,
                File(name, table, declared.IsLog ? DatedRequest.Keys : []),
                OfType("string")
            )
            .Meaning($"{declared.Meaning}. Write the rows, or name a file.");
    }

    /// <param name="mayBeDated">Whether the model has logs, and so also takes the series in their form.</param>
    public JsonObject Of(string name, InputSeries series, bool mayBeDated)
    {
        var numbers = writer.ForEditors(values.InList(series.Each));
        TableRequest dated = new(series.Key, [LedgerLogs.Date, LedgerLogs.DosesColumn]) { HasLabels = false };
        var forms = mayBeDated
            ? writer.Either(
                values.ListOf(
                    series.Each,
                    writer.Either(values.InList(series.Each), Row(name, dated, [.. dated.Names])),
                    fewest: 0
                ),
                Grid(name, dated),
                File(name, dated, ColumnFile.KeysOfLog),
                numbers
            )
            : writer.Either(
                ListOf(values.InList(series.Each), fewest: 1, series.Most),
                writer.Named($"{name}File", () => writer.Mapping(ColumnFile.KeysOfLog, files.Setting)),
                numbers
            );
        return forms.Meaning($"A number for each {series.StepTitle}, or a file. {ValueSchemas.Describe(series.Each)}");
    }

    private JsonObject Row(string name, TableRequest table, string[] required) =>
        writer.Named($"{name}Row", () => writer.Mapping(table.Names, key => Cell(table, key), required));

    private JsonObject ByColumn(string name, TableRequest table)
    {
        JsonObject Column(string key)
        {
            var input = table.Inputs.First(each => each.Name == key);
            return ListOf(writer.Either(values.Of(input), OfType("null"))).Meaning(ValueSchemas.Describe(input));
        }

        return writer.Named($"{name}Lists", () => writer.Mapping(table.Names, Column, LedgerLogs.Date.Name));
    }

    private JsonObject Cell(TableRequest table, string key) =>
        table.Inputs.FirstOrDefault(input => input.Name == key) switch
        {
            null => writer.Either(writer.Text(), OfType("null")).Meaning("What the row is called."),
            { } input when table.TakesDistributions => inputs.ValueOrDistribution(input),
            { } input => values.Described(values.Of(input), input),
        };

    private JsonObject Grid(string name, TableRequest table)
    {
        var cell = writer.Either(
            values.OfAnyInput(),
            writer.ForEditors(OfType("boolean")),
            table.TakesDistributions ? inputs.Distribution() : null,
            OfType("null")
        );
        JsonObject Part(string key) =>
            key == "columns"
                ? ListOf(writer.Words([.. table.Names])).Meaning("What each column gives.")
                : ListOf(ListOf(cell), fewest: 1).Meaning("Each has a value for every column.");

        return writer.Named($"{name}Table", () => writer.Mapping(["columns", "rows"], Part, "columns", "rows"));
    }

    private JsonObject File(string name, TableRequest table, IEnumerable<string> moreKeys)
    {
        JsonObject Column(string key) =>
            writer
                .Either(files.Column(), table.TakesDistributions ? inputs.DistributionOfColumns() : null)
                .Meaning($"The heading or letter of the column that gives {key}.");

        JsonObject Setting(string key) =>
            key == "use"
                ? writer
                    .Named($"{name}Columns", () => writer.Mapping(table.Names, Column))
                    .Meaning("Which column gives what. Without it, the headings must be those names.")
                : files.Setting(key);

        var keys = TableRequestParser.FileKeys.Append("use").Union(moreKeys);
        return writer.Named($"{name}File", () => writer.Mapping(keys, Setting));
    }
}
