using VaxPlan.Studies.Grids;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Formats.Reports;

/// <summary>What a study was given, as tables.</summary>
internal static class InputTables
{
    // A longer list would not fit in its cell, so it is given by its ends.
    private const int MostValuesListed = 8;

    public static Table Inputs(Study study)
    {
        object?[] Row(Input input) =>
            [study.Vocabulary.Label(input), Describe(study, input), input.Meaning, new Code(input.Name)];
        var rows = study.Model.UngroupedInputs.Where(study.Sets).Select(Row);
        return new("Inputs", ["Input", "Value", "Meaning", "In a study file"], [.. rows]);
    }

    /// <summary>A row for each member, with a column for each of its keys.</summary>
    public static Table Members(Study study, InputGroup group)
    {
        object? Cell(GroupMember member, string key) =>
            member.Fields.TryGetValue(key, out var input) && study.Has(input) ? Describe(study, input) : null;
        object?[] Row(GroupMember member, int position) =>
            [position + 1L, member.Name, .. study.Model.KeysOf(group).Select(key => Cell(member, key))];

        // A member's keys are plain words.
        string[] keys = [group.MemberTitle, InputGroup.NameKey, .. study.Model.KeysOf(group)];
        var headings = Array.ConvertAll(keys, key => Titles.Capitalised(key.Replace('_', ' ')));
        return new Table(
            Titles.Capitalised(group.Key),
            headings,
            [.. study.Model.MembersOf(group).Select(Row)]
        ).WithoutEmptyColumns();
    }

    public static string Series(InputSeries series, Binding binding)
    {
        var all = binding.ValuesOf(series);
        var values = string.Join("; ", all.Select(value => UnitFormat.Exact(series.Each.Unit, value)));
        var total = series.Each.Unit.After(UnitFormat.Exact(series.Each.Unit, all.Sum()));
        var span = MessageText.Count(all.Count, binding.Calendar?.Word ?? series.StepTitle);
        var from = binding.Calendar is { Starts: var day } ? $" from {PeriodCalendar.Show(day)}" : "";
        return $"{series.Each.Meaning}, {total} over {span}{from}: {values}.";
    }

    public static Table Rows(Study study, InputTable table, int most)
    {
        object? Cell(TableRow row, Input column) =>
            column.Kind switch
            {
                ValueKind.Text => row.Text(column),
                ValueKind.Date => row.Has(column) ? column.Show(row[column]) : null,
                _ => CellOf(study, column, row[column]),
            };
        object?[] Row(TableRow row) => [.. table.Columns.Select(column => Cell(row, column))];
        var rows = study.Model.Binding.RowsOf(table);
        var title =
            rows.Count > most
                ? $"The first {most} {(table.IsLog ? "rows of " : "")}{table.Key}"
                : Titles.Capitalised(table.Key);
        title += table.NeedsAsOf && study.Model.Binding.AsOf is { } day ? $", as of {PeriodCalendar.Show(day)}" : "";
        return new Table(
            title,
            [.. table.Columns.Select(study.Vocabulary.Label)],
            [.. rows.Take(most).Select(Row)]
        ).WithoutEmptyColumns();
    }

    public static Table Cases(Study study, int most)
    {
        var inputs = study.Cases.Inputs.ToList();
        object? Cell(Input input, int row) =>
            study.UncertaintyOf(input) switch
            {
                ByCaseInput byCase when byCase.Own[row] is { } own => own.Describe(value => Show(study, input, value)),
                ByCaseInput byCase when byCase.In(row) is not null => "shared, as under Inputs",
                _ => CellOf(study, input, study.CaseValue(input, row)),
            };
        object?[] Row(int row) => [study.Cases.Labels?[row], .. inputs.Select(input => Cell(input, row))];
        var rows = Enumerable.Range(0, Math.Min(most, study.Cases.Count)).Select(Row);
        return new Table("Cases", ["Case", .. inputs.Select(study.Vocabulary.Label)], [.. rows]).WithoutEmptyColumns();
    }

    public static Table Correlations(Sample sample)
    {
        static object?[] Row(Correlation pair) => [pair.First.Heading, pair.Second.Heading, pair.Rank];
        return new("Correlations", ["Input", "Moves with", "Rank correlation"], [.. sample.Correlations.Select(Row)]);
    }

    public static Table Draws(Study study, Sample sample, int most)
    {
        var columns = sample.Inputs.OfType<GivenInput>().ToList();
        object?[] Row(int row) => [.. columns.Select(column => CellOf(study, column.Input, column.ValueOf(row)))];
        var rows = Enumerable.Range(0, (int)Math.Min(most, sample.Runs)).Select(Row);
        return new("Draws", [.. columns.Select(column => study.Vocabulary.Label(column.Input))], [.. rows]);
    }

    private static string Describe(Study study, Input input)
    {
        if (study.AxisOf(input) is { } axis)
        {
            return DescribeAxis(study, axis);
        }

        if (study.UncertaintyOf(input) is { } uncertain)
        {
            return uncertain.Describe(value => Show(study, input, value));
        }

        var constant = study.ConstantOf(input);
        if (study.Cases.ValuesOf(input) is { } cells)
        {
            var source = $"from the {MessageText.Count(study.Cases.Count, "case")}";
            var fillsGaps = cells.Any(double.IsNaN) && !double.IsNaN(constant);
            return fillsGaps ? $"{source}, or {Show(study, input, constant)} where they give none" : source;
        }

        return study.Constants.ContainsKey(input)
            ? Show(study, input, constant)
            : $"{Show(study, input, constant)}, by default";
    }

    private static string DescribeAxis(Study study, Axis axis)
    {
        string At(long level) => Show(study, axis.Input, axis[level]);
        return axis.Count <= MostValuesListed
            ? string.Join("; ", Enumerable.Range(0, (int)axis.Count).Select(level => At(level)))
            : $"{axis.Count:N0} values, {At(0)} to {At(axis.Count - 1)}";
    }

    private static object? CellOf(Study study, Input input, double value) =>
        Cells.Of(study.Vocabulary, input, ResultBatch.Box(ResultColumn.Of(input), value));

    private static string Show(Study study, Input input, double value) => $"{CellOf(study, input, value)}";
}
