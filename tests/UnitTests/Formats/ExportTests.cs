using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;
using ParquetSharp;
using VaxPlan.Engine;
using VaxPlan.Formats.Export;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Formats;

public class ExportTests
{
    private static readonly string[] Labels = ["=1+1", "<b>", "a, \"b\"\nc", "007", "region_x 😀"];

    [Theory]
    [InlineData("parquet", 14_000)]
    [InlineData("xlsx", 40)]
    [InlineData("json", 40)]
    public async Task Each_format_reads_back_to_the_CSV_s_values_with_typed_columns(string format, int values)
    {
        // Every kind of column, with empty cells in each: the last case has no target and too large a reserve.
        var cases = string.Concat(Labels.Select(label => $"{{label: {Quoted(label)}, target_high_fill: 0.9}}, "));
        var study = Given.Study(
            $$"""
            model: allocation
            inputs:
              doses: 9
              high_demand: {from: 0, to: 12, count: {{values}}}
              low_demand: 3
              mechanism: partitioned
            cases: [{{cases}}{reserve: 10}]
            """
        );
        var expected = ReadCsv(new MemoryStream(await study.ExportAsync("csv")), study.Columns);
        Assert.Equal([.. Labels, null], expected.Skip(1).Select(row => row[1]).Distinct());

        using var bytes = new MemoryStream(await study.ExportAsync(format));
        var actual = format switch
        {
            "parquet" => ReadParquet(bytes),
            "xlsx" => ReadWorkbook(bytes),
            _ => ReadJson(bytes),
        };
        Assert.Equal(expected, actual);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-5% demand", "'-5% demand")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("a;=1", "\"a;=1\"")]
    public async Task In_CSV_a_label_never_starts_a_formula(string label, string cell)
    {
        var study = Given.Study(Given.Allocation() + $"cases: [{{label: '{label}'}}]");
        Assert.Contains($"\n0,{cell},", System.Text.Encoding.UTF8.GetString(await study.ExportAsync("csv")));
    }

    [Fact]
    public async Task Excel_s_row_limit_is_refused_beforehand_unless_a_filter_brings_it_under()
    {
        var study = Given.Study(
            Given.Stockpile("stockpile: {from: 1, to: 1048576, step: 1}") + "outputs: [ramp_deficit]"
        );
        var refusal = Assert.Throws<InputException>(() => ExportFormat.Xlsx.CheckFits(study.Scenarios, "format"));
        Assert.Contains("parquet", refusal.Message);

        var filtered = new RowQuery([], Condition.ParseAll(study, ["stockpile>1"]));
        Assert.Equal(1_048_575, await ExportFormat.Xlsx.CountAsync(new ComputedResults(study, 1), filtered, default));
        ExportFormat.Xlsx.CheckFits(1_048_575, "format");
    }

    // YAML has no escapes for the halves of an emoji.
    private static string Quoted(string label) => JsonSerializer.Serialize(label).Replace(@"\uD83D\uDE00", "😀");

    private static List<object?[]> ReadCsv(Stream bytes, IReadOnlyList<ResultColumn> columns)
    {
        static object? Value(string cell, ResultColumn column) =>
            column.Kind switch
            {
                _ when cell is "" => null,
                ValueKind.Word when cell is "'=1+1" => "=1+1",
                ValueKind.Word => cell,
                ValueKind.Boolean => bool.Parse(cell),
                _ => double.Parse(cell),
            };
        using var csv = new CsvHelper.CsvParser(new StreamReader(bytes), CultureInfo.InvariantCulture);
        csv.Read();
        object?[] header = [.. csv.Record!];
        List<object?[]> rows = [header];
        while (csv.Read())
        {
            rows.Add([.. csv.Record!.Zip(columns, Value)]);
        }

        return rows;
    }

    private static List<object?[]> ReadParquet(Stream bytes)
    {
        using var file = new ParquetFileReader(bytes);
        var schema = Enumerable.Range(0, file.FileMetaData.NumColumns).Select(file.FileMetaData.Schema.Column).ToList();
        Assert.Equal(PhysicalType.Int64, schema[0].PhysicalType);
        Assert.Equal(2, file.FileMetaData.NumRowGroups);
        object?[] header = [.. schema.Select(column => column.Name)];
        List<object?[]> rows = [header];
        for (var number = 0; number < file.FileMetaData.NumRowGroups; number++)
        {
            using var group = file.RowGroup(number);
            var count = (int)group.MetaData.NumRows;
            var columns = schema
                .Select((column, i) => ReadColumn(group.Column(i), column.PhysicalType, count))
                .ToList();
            rows.AddRange(Enumerable.Range(0, count).Select(row => columns.Select(column => column[row]).ToArray()));
        }

        return rows;
    }

    private static object?[] ReadColumn(ColumnReader column, PhysicalType type, int count)
    {
        T[] Read<T>() => column.LogicalReader<T>().ReadAll(count);
        return type switch
        {
            PhysicalType.Int64 => [.. Read<long?>().Select(whole => (double?)whole)],
            PhysicalType.Double => [.. Read<double?>()],
            PhysicalType.Boolean => [.. Read<bool?>()],
            _ => [.. Read<string?>()],
        };
    }

    private static List<object?[]> ReadWorkbook(Stream bytes)
    {
        static object? Value(IXLCell cell) =>
            cell.Value switch
            {
                { IsNumber: true } value => value.GetNumber(),
                { IsBoolean: true } value => value.GetBoolean(),
                { IsText: true } value => value.GetText(),
                _ => null,
            };
        using var book = new XLWorkbook(bytes);
        var sheet = book.Worksheet(1);
        Assert.DoesNotContain(sheet.CellsUsed(), cell => cell.HasFormula);
        return [.. sheet.RangeUsed()!.Rows().Select(row => row.Cells().Select(Value).ToArray())];
    }

    private static List<object?[]> ReadJson(Stream bytes)
    {
        var page = JsonDocument.Parse(bytes).RootElement;
        return
        [
            Json.Read<object?[]>(page.GetProperty("columns").GetRawText()),
            .. Json.Read<List<object?[]>>(page.GetProperty("rows").GetRawText()),
        ];
    }
}
