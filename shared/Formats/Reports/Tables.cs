using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Formats.Reports;

/// <summary>Each analysis as a table, the same in a terminal, a page and a report.</summary>
internal static class Tables
{
    public static Table Rows(IEnumerable<string> columns, IReadOnlyList<object?[]> rows) =>
        new Table("Results", [.. columns], rows).WithoutEmptyColumns();

    public static Table Summary(Dictionary<string, OutputSummary> summary) =>
        new Table(
            "Summary",
            ["output", "mean", "sd", "min", "p5", "p50", "p95", "max"],
            [
                .. summary
                    .Where(output => output.Value.Mean is not null)
                    .Select(output =>
                    {
                        var of = output.Value;
                        var show = Readable.Distinguishing([.. new[] { of.Min, of.Max }.OfType<double>()]);
                        Shown? Cell(double? value) => value is { } number ? new(number, show(number)) : null;
                        return new object?[]
                        {
                            output.Key,
                            Cell(of.Mean),
                            of.Sd is { } sd ? new Shown(sd, Readable.Number(sd)) : null,
                            Cell(of.Min),
                            Cell(of.P5),
                            Cell(of.P50),
                            Cell(of.P95),
                            Cell(of.Max),
                        };
                    }),
            ]
        ).WithoutEmptyColumns();

    /// <summary>The mean of each output that differs between the groups; for a word or boolean, its commonest value.</summary>
    public static Table Groups(List<GroupSummary> groups)
    {
        static object? Centre(OutputSummary summary) =>
            summary.Shares is { Count: > 0 } shares && shares.MaxBy(share => share.Value) is var (word, share)
                ? share == 1
                    ? word
                    : $"{word} ({Readable.Percent(share)})"
                : summary.Mean is { } mean
                    ? new Shown(mean, Math.Abs(mean) < 1e-9 ? "0" : Readable.Number(mean, 4))
                    : null;
        var keys = groups.FirstOrDefault()?.At.Keys.ToList() ?? [];
        var outputs = groups
            .FirstOrDefault()
            ?.Summary.Keys.Except(keys)
            .Where(name => groups.Count == 1 || groups.DistinctBy(group => Centre(group.Summary[name])).Count() > 1)
            .ToList()
            ?? [];
        string[] impossible = groups.Exists(group => group.Invalid > 0) ? ["impossible"] : [];
        return new(
            "Means by group",
            [.. keys, .. impossible, .. outputs],
            [
                .. groups.Select(group =>
                    (object?[])
                        [
                            .. group.At.Values,
                            .. impossible.Select(_ => new Shown(
                                group.Invalid,
                                $"{group.Invalid:N0} of {group.Scenarios:N0}"
                            )),
                            .. outputs.Select(name => Centre(group.Summary[name])),
                        ]
                ),
            ]
        );
    }

    public static Table Sensitivity(OutputSensitivity result)
    {
        static Shown? Cell(double? value, double[]? interval, Func<double, string> show) =>
            value is { } number
                ? new(number, show(number) + (interval is [var low, var high] ? $" ({show(low)} to {show(high)})" : ""))
                : null;
        static string Share(double value) => (Math.Round(value, 3) + 0).ToString("0.000");
        static string Size(double value) => Readable.Number(value);
        return new Table(
            $"Sensitivity of {result.Output}",
            [
                "input",
                "first order",
                "total",
                "rank correlation",
                "mu*",
                "mu",
                "sigma",
                "low input",
                "high input",
                "at low",
                "at high",
                "swing",
            ],
            [
                .. result
                    .Inputs.OrderByDescending(effect => effect.Importance)
                    .Select(effect =>
                        new object?[]
                        {
                            effect.Input,
                            Cell(effect.FirstOrder, effect.FirstOrderCi, Share),
                            Cell(effect.Total, effect.TotalCi, Share),
                            Cell(effect.Prcc, effect.PrccCi, Share),
                            Cell(effect.MuStar, effect.MuStarCi, Size),
                            Cell(effect.Mu, effect.MuCi, Size),
                            Cell(effect.Sigma, effect.SigmaCi, Size),
                            effect.LowInput,
                            effect.HighInput,
                            Cell(effect.Low, null, Size),
                            Cell(effect.High, null, Size),
                            Cell(effect.Swing, null, Size),
                        }
                    ),
            ]
        ).WithoutEmptyColumns();
    }

    public static Table Boxes(string title, List<Box> boxes) =>
        new(
            title,
            ["where", "failures covered", "fail there", "of all scenarios"],
            [
                .. boxes.Select(box =>
                    (object?[])
                        [
                            box.Description,
                            .. new[] { box.Coverage, box.Density, box.Support }.Select(share => new Shown(
                                share,
                                Readable.Percent(share)
                            )),
                        ]
                ),
            ]
        );

    public static Table Inputs(Study study)
    {
        string? Describe(Input input) =>
            study.AxisOf(input) is { } axis
                ? axis.Count <= 8
                    ? string.Join(", ", Enumerable.Range(0, (int)axis.Count).Select(level => Value(input, axis[level])))
                    : $"{axis.Count:N0} values, {Value(input, axis[0])} to {Value(input, axis[axis.Count - 1])}"
                : study.UncertaintyOf(input) is { } uncertain
                    ? uncertain.Describe(value => Value(input, value))
                    : study.Cases.ValuesOf(input) is { } cells
                        ? $"from the {Wording.Count(study.Cases.Count, "case")}"
                            + (
                                cells.Any(double.IsNaN) && study.ConstantOf(input) is not double.NaN and var otherwise
                                    ? $", or {Value(input, otherwise)} where they give none"
                                    : ""
                            )
                        : study.Has(input)
                            ? Value(input, study.ConstantOf(input))
                                + (study.Constants.ContainsKey(input) ? "" : " (default)")
                            : null;
        return new(
            "Inputs",
            ["input", "value", "unit", "meaning"],
            [
                .. study
                    .Model.Inputs.Where(study.Has)
                    .Select(input => new object?[] { input.Name, Describe(input), input.Unit.Name, input.Meaning }),
            ]
        );
    }

    public static Table Cases(Study study, int most) =>
        new Table(
            "Cases",
            ["label", .. study.Cases.Columns.Select(column => column.Input.Name)],
            [
                .. Enumerable
                    .Range(0, Math.Min(most, study.Cases.Count))
                    .Select(row =>
                        (object?[])
                            [
                                study.Cases.Labels?[row],
                                .. study.Cases.Columns.Select(column =>
                                    ResultBatch.Box(ResultColumn.Of(column.Input), study.CaseValue(column.Input, row))
                                ),
                            ]
                    ),
            ]
        ).WithoutEmptyColumns();

    private static string Value(Input input, double value) =>
        input.Kind == ValueKind.Word ? input.Show(value) : Readable.Number(value, 10);
}
