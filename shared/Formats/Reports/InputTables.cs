using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Formats.Reports;

/// <summary>What a study was given, as tables.</summary>
internal static class InputTables
{
    // A longer list would not fit in its cell, so it is given by its ends.
    private const int MostValuesListed = 8;

    // Enough to show a value as it was typed.
    private const int Digits = 10;

    public static Table Inputs(Study study)
    {
        object?[] Row(Input input) => [input.Name, Describe(study, input), input.Unit.Name, input.Meaning];
        var rows = study
            .Model.Inputs.Where(input => study.Has(input) && study.Model.Group?.Locate(input) is null)
            .Select(Row);
        return new("Inputs", ["input", "value", "unit", "meaning"], [.. rows]);
    }

    /// <summary>A row for each member, which ties its name to the names of its inputs.</summary>
    public static Table Members(Study study, InputGroup group)
    {
        object? Cell(GroupMember member, string key) =>
            member.Fields.FirstOrDefault(each => each.Key == key)?.Input is { } input && study.Has(input)
                ? Describe(study, input)
                : null;
        object?[] Row(GroupMember member, int position) =>
            [position + 1L, member.Name, .. group.FieldKeys.Select(key => Cell(member, key))];

        string[] headings = [group.MemberTitle, InputGroup.NameKey, .. group.FieldKeys];
        return new Table(Titles.Capitalised(group.Key), headings, [.. group.Members.Select(Row)]).WithoutEmptyColumns();
    }

    public static string Series(InputSeries series)
    {
        var values = string.Join("; ", series.Values.Select(value => Show(series.Each, value)));
        var total = Show(series.Each, series.Values.Sum()) + series.Each.Unit.Suffix;
        return $"{series.Each.Meaning}, {total} over {Wording.Count(series.Values.Count, series.StepTitle)}: {values}.";
    }

    public static Table Cases(Study study, int most)
    {
        var inputs = study.Cases.Columns.Select(column => column.Input).ToList();
        object? Cell(Input input, int row) => ResultBatch.Box(ResultColumn.Of(input), study.CaseValue(input, row));
        object?[] Row(int row) => [study.Cases.Labels?[row], .. inputs.Select(input => Cell(input, row))];
        var rows = Enumerable.Range(0, Math.Min(most, study.Cases.Count)).Select(Row);
        return new Table("Cases", ["label", .. inputs.Select(input => input.Name)], [.. rows]).WithoutEmptyColumns();
    }

    public static Table Correlations(Sample sample)
    {
        static object?[] Row(Correlation pair) => [pair.First.Name, pair.Second.Name, pair.Rank];
        return new("Correlations", ["input", "moves with", "rank correlation"], [.. sample.Correlations.Select(Row)]);
    }

    public static Table Draws(Sample sample, int most)
    {
        var columns = sample.Inputs.OfType<GivenInput>().ToList();
        object?[] Row(int row) =>
            [.. columns.Select(column => ResultBatch.Box(ResultColumn.Of(column.Input), column.ValueOf(row)))];
        var rows = Enumerable.Range(0, (int)Math.Min(most, sample.Runs)).Select(Row);
        return new("Draws", [.. columns.Select(column => column.Input.Name)], [.. rows]);
    }

    private static string Describe(Study study, Input input)
    {
        if (study.AxisOf(input) is { } axis)
        {
            return DescribeAxis(axis);
        }

        if (study.UncertaintyOf(input) is { } uncertain)
        {
            return uncertain.Describe(value => Show(input, value));
        }

        var constant = study.ConstantOf(input);
        if (study.Cases.ValuesOf(input) is { } cells)
        {
            var source = $"from the {Wording.Count(study.Cases.Count, "case")}";
            var fillsGaps = cells.Any(double.IsNaN) && !double.IsNaN(constant);
            return fillsGaps ? $"{source}, or {Show(input, constant)} where they give none" : source;
        }

        return study.Constants.ContainsKey(input) ? Show(input, constant) : $"{Show(input, constant)} (default)";
    }

    private static string DescribeAxis(Axis axis)
    {
        string At(long level) => Show(axis.Input, axis[level]);
        return axis.Count <= MostValuesListed
            ? string.Join(", ", Enumerable.Range(0, (int)axis.Count).Select(level => At(level)))
            : $"{axis.Count:N0} values, {At(0)} to {At(axis.Count - 1)}";
    }

    private static string Show(Input input, double value) =>
        input.Kind == ValueKind.Word ? input.Show(value) : Readable.Number(value, Digits);
}
