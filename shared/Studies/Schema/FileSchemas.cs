using System.Text.Json.Nodes;

namespace VaxPlan.Studies.Schema;

/// <summary>The keys that say how a file is to be read, as <see cref="Tables.TableRequestParser"/> has them.</summary>
internal sealed class FileSchemas(SchemaWriter writer, ValueSchemas values)
{
    public JsonObject Setting(string key) =>
        key switch
        {
            "file" => writer.Text().Meaning("A CSV file or a workbook, by its path from the study's folder."),
            "sheet" => writer.Text().Meaning("A sheet's name, or its number among the visible ones."),
            "where" => Texts().Meaning("Conditions that a row must all meet, such as Region = North."),
            "range" => writer.Text().Meaning("The only cells to read, such as A5:D."),
            "table" => writer.Text().Meaning("The name of the Excel table to read."),
            "decimal" => writer.Words(["point", "comma"]).Meaning("The file's decimal mark."),
            "date_order" => writer.Words(["day_first", "month_first"]).Meaning("How to read a date like 06/07/2021."),
            "incomplete" => Rule("rows with an empty cell"),
            "totals" => Rule("rows of totals and averages"),
            "hidden" => Rule("hidden and filtered rows"),
            "encoding" => writer.Text().Meaning("The file's code page, such as shift_jis."),
            "column" => Summed(["sum", "less"], "ColumnSum").Meaning("A heading, a column's letter, or a sum."),
            "times" => values.Plain(Interval.Positive(double.PositiveInfinity)).Meaning("Multiplies each number."),
            "sum" => Texts().Meaning("The columns to add up."),
            "less" => Texts().Meaning("The columns to take away."),
            "date" => writer.Text().Meaning("The column of dates, weeks or months."),
            "running_total" => writer.Truth().Meaning("Whether the numbers are totals so far."),
            "region" => Texts().Meaning("The columns whose names each have their own running total, or none."),
            _ => [],
        };

    /// <summary>An entry of <c>use</c>.</summary>
    public JsonObject Column() => Summed(["column", "times", "sum", "less"], "ColumnUse");

    private JsonObject Summed(string[] keys, string name) =>
        writer.Either(writer.Text(), writer.Named(name, () => writer.Mapping(keys, Setting)));

    private JsonObject Texts() => writer.ListOrOne(() => writer.Text());

    private JsonObject Rule(string rows) => writer.Words(["skip", "keep"]).Meaning($"What to do with {rows}.");
}
