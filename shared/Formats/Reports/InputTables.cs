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
        var rows = study.Model.Inputs.Where(study.Has).Select(Row);
        return new("Inputs", ["input", "value", "unit", "meaning"], [.. rows]);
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
