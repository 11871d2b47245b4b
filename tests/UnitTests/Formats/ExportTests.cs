using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;
using ParquetSharp;
using VaxPlan.Engine;
using VaxPlan.Formats.Export;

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
        var study = Given.Study(
            $$$"""
            model: allocation
            inputs: {doses: 9, high_demand: {from: 0, to: 12, count: {{{values}}}}, low_demand: 3, mechanism: partitioned}
            cases: [{{{string.Concat(
                Labels.Select(label =>
                    $"{{label: {JsonSerializer.Serialize(label).Replace(@"\uD83D\uDE00", "😀")}, target_high_fill: 0.9}}, "
                )
            )}}} {reserve: 10}]
            """
        );
        using var csv = new CsvHelper.CsvParser(
            new StreamReader(new MemoryStream(await study.ExportAsync("csv"))),
            CultureInfo.InvariantCulture
        );
        List<object?[]> expected = [];
        while (csv.Read())
        {
            expected.Add([.. csv.Record!.Zip(study.Columns, (cell, column) => cell is "" ? null
                    : csv.Row == 1 || column.IsText
                        ? cell == "'=1+1" ? "=1+1"
                            : cell
                    : bool.TryParse(cell, out var truth) ? truth
                    : (object)double.Parse(cell))]);
        }

        Assert.Equal([.. Labels, null], expected.Skip(1).Select(row => row[1]).Distinct());
        using var bytes = new MemoryStream(await study.ExportAsync(format));
        Assert.Equal(
            expected,
            format switch
            {
                "parquet" => ReadParquet(bytes),
                "xlsx" => ReadWorkbook(bytes),
                _ => ReadJson(bytes),
            }
        );
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-5% demand", "'-5% demand")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("a;=1", "\"a;=1\"")]
    public async Task In_CSV_a_label_never_starts_a_formula(string label, string cell) =>
        Assert.Contains(
            $"\n0,{cell},",
            System.Text.Encoding.UTF8.GetString(
                await Given.Study(Given.Allocation() + $"cases: [{{label: '{label}'}}]").ExportAsync("csv")
            )
        );

    [Fact]
    public async Task Excel_s_row_limit_is_refused_beforehand_unless_a_filter_brings_it_under()
    {
        var study = Given.Study(
            Given.Stockpile("stockpile: {from: 1, to: 1048576, step: 1}") + "outputs: [ramp_deficit]"
        );
        Assert.Contains(
            "parquet",
            Assert.Throws<InputException>(() => ExportFormat.Xlsx.CheckFits(study.Scenarios, "format")).Message
        );
        Assert.Equal(
            1_048_575,
            await ExportFormat.Xlsx.CountAsync(
                new ComputedResults(study, 1),
                new([], Condition.ParseAll(study, ["stockpile>1"])),
                default
            )
        );
        ExportFormat.Xlsx.CheckFits(1_048_575, "format");
    }

    private static List<object?[]> ReadParquet(Stream bytes)
    {
        using var file = new ParquetFileReader(bytes);
        var schema = Enumerable.Range(0, file.FileMetaData.NumColumns).Select(file.FileMetaData.Schema.Column).ToList();
        Assert.Equal((PhysicalType.Int64, 2), (schema[0].PhysicalType, file.FileMetaData.NumRowGroups));
        List<object?[]> rows =
        [
            [.. schema.Select(column => column.Name)],
        ];
        for (var number = 0; number < file.FileMetaData.NumRowGroups; number++)
        {
            using var group = file.RowGroup(number);
            var count = (int)group.MetaData.NumRows;
            var columns = schema
                .Select(
                    (column, i) =>
                        column.PhysicalType switch
                        {
                            PhysicalType.Int64 => Array.ConvertAll(
                                group.Column(i).LogicalReader<long?>().ReadAll(count),
                                value => (object?)(double?)value
                            ),
                            PhysicalType.Double => Array.ConvertAll(
                                group.Column(i).LogicalReader<double?>().ReadAll(count),
                                value => (object?)value
                            ),
                            PhysicalType.Boolean => Array.ConvertAll(
                                group.Column(i).LogicalReader<bool?>().ReadAll(count),
                                value => (object?)value
                            ),
                            _ => group.Column(i).LogicalReader<string?>().ReadAll(count),
                        }
                )
                .ToList();
            rows.AddRange(Enumerable.Range(0, count).Select(row => columns.Select(column => column[row]).ToArray()));
        }

        return rows;
    }

    private static List<object?[]> ReadWorkbook(Stream bytes)
    {
        using var book = new XLWorkbook(bytes);
        Assert.DoesNotContain(book.Worksheet(1).CellsUsed(), cell => cell.HasFormula);
        return
        [
            .. book.Worksheet(1)
                .RangeUsed()!
                .Rows()
                .Select(row =>
                    row.Cells()
                        .Select(cell =>
                            cell.Value switch
                            {
                                { IsNumber: true } value => value.GetNumber(),
                                { IsBoolean: true } value => value.GetBoolean(),
                                { IsText: true } value => (object?)value.GetText(),
                                _ => null,
                            }
                        )
                        .ToArray()
                ),
        ];
    }

    private static List<object?[]> ReadJson(Stream bytes)
    {
        var page = JsonDocument.Parse(bytes).RootElement;
        return
        [
            VaxPlan.Formats.Json.Read<object?[]>(page.GetProperty("columns").GetRawText()),
            .. VaxPlan.Formats.Json.Read<List<object?[]>>(page.GetProperty("rows").GetRawText()),
        ];
    }
}
