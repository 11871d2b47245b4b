using SpreadCheetah.Styling;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Export;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>What a study was given, one table under another.</summary>
internal static class InputsSheet
{
    // In letters. The first table has an input's title, its value and its meaning.
    private const int WideColumn = 42;
    private const int OtherColumn = 22;
    private const int WideColumns = 3;

    public static Sheet Of(Study study)
    {
        var rows = Rows(study);
        var columns = Enumerable.Range(0, rows.Max(row => row.Length));
        return new("Inputs", [.. columns.Select(column => column < WideColumns ? WideColumn : OtherColumn)], rows);
    }

    private static List<SheetCell[]> Rows(Study study)
    {
        var (declared, binding) = (study.Model.Declaration, study.Model.Binding);
        var rows = RowsOf(WithNumbers(study, InputTables.Inputs(study))).ToList();
        foreach (var table in FurtherTables(study))
        {
            rows.AddRange([
                [],
                [SheetCell.Title(table.Title)],
                .. RowsOf(table),
            ]);
        }

        foreach (var series in declared.Series)
        {
            rows.AddRange([], [SheetCell.Title(series.Each.Heading), CellOf(InputTables.Series(series, binding))]);
        }

        if (study.Sample is { } sample)
        {
            rows.AddRange(
                [],
                [SheetCell.Title("Sampling"), CellOf(Sections.HowSampled(study, sample).Replace("`", ""))]
            );
        }

        return rows;
    }

    private static List<Table> FurtherTables(Study study)
    {
        var (declared, binding) = (study.Model.Declaration, study.Model.Binding);
        List<Table> tables = [.. declared.Groups.Select(group => InputTables.Members(study, group))];
        if (study.Budgets.Count > 0)
        {
            var budget = study.Vocabulary["budget"];
            var sums = study.Budgets.Select(sum => new[] { Cells.Of(study.Vocabulary, budget, sum) });
            tables.Add(new("Budget", [study.Vocabulary.Label(budget)], [.. sums]));
        }

        if (study.Cases.Exists)
        {
            var title = study.Cases.Count > Grid.MostEntries ? $"The first {Grid.MostEntries:N0} cases" : "Cases";
            tables.Add(InputTables.Cases(study, Grid.MostEntries) with { Title = title });
        }

        var given = declared.Tables.Where(table => binding.RowsOf(table).Count > 0);
        tables.AddRange(given.Select(table => InputTables.Rows(study, table, Grid.MostEntries)));
        tables.AddRange(study.Sample is { Correlations.Count: > 0 } sample ? [InputTables.Correlations(sample)] : []);
        tables.AddRange(study.Surveys.Count > 0 ? [SurveyBlocks.Given(study)] : []);
        return tables;
    }

    // The report describes every input in words, but a spreadsheet should hold a number as one.
    private static Table WithNumbers(Study study, Table inputs)
    {
        IReadOnlyList<object?> Row(Input input, IReadOnlyList<object?> row) =>
            input.IsNumeric && !study.Varies(input) && study.Constants.TryGetValue(input, out var value)
                ? [row[0], new Shown(value, $"{row[1]}"), .. row.Skip(2)]
                : row;
        return inputs with { Rows = [.. study.Model.UngroupedInputs.Where(study.Sets).Zip(inputs.Rows, Row)] };
    }

    private static IEnumerable<SheetCell[]> RowsOf(Table table) =>
        [
            [.. table.Headings.Select(SheetCell.Heading)],
            .. table.Rows.Select(row => row.Select(CellOf).ToArray()),
        ];

    private static SheetCell CellOf(object? cell) =>
        cell switch
        {
            Shown shown => new(shown.Value, FormatOf(shown)) { Alignment = HorizontalAlignment.Left },
            double or long => new(cell) { Alignment = HorizontalAlignment.Left },
            _ => SheetCell.Prose(cell?.ToString()) with { Alignment = HorizontalAlignment.Left },
        };

    private static string FormatOf(Shown number)
    {
        var decimals = number.Text.Contains('.') ? ".0#####" : "";
        return number.Text.EndsWith('%') ? $"0{decimals}%" : $"#,##0{decimals}";
    }
}
