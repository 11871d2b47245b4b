using VaxPlan.Analysis.Sensitivity;

namespace VaxPlan.Formats.Reports;

/// <summary>One output's sensitivity as a table, in the measures of its method and the largest effect first.</summary>
internal static class SensitivityTable
{
    /// <summary>With one input that varies, there is nothing to rank, though a tornado still shows its swing.</summary>
    public static bool Suits(Study study) =>
        study.Sample is { } sample ? sample.Inputs.Count > 1 || !sample.IsFair : GridSection.IsCrossed(study);

    /// <summary>A design of matched runs is chosen for what it says of the inputs.</summary>
    public static bool IsAskedFor(Study study) => Suits(study) && study.Sample is { Plan.GivesPlainDraws: false };

    public static Table Of(Study study, OutputSensitivity result)
    {
        var vocabulary = study.Vocabulary;
        var output = vocabulary[result.Output];
        string Gap(string heading) => Cells.GapHeading(vocabulary, heading, output);
        Shown? GapCell(double? value, double[]? interval = null) =>
            Cells.WithInterval(value, interval, gap => UnitFormat.Gap(output.ShownUnit, gap));
        string? InputCell(InputEffect effect, object? value) =>
            value is null ? null : vocabulary.Value(vocabulary[effect.Input], value);

        // The measures of every method. Those that the method in use leaves empty are dropped.
        (string Heading, Func<InputEffect, object?> Cell)[] columns =
        [
            ("Input", effect => vocabulary.Heading(effect.Input)),
            ("Share alone", effect => Cells.WithInterval(effect.FirstOrder, effect.FirstOrderCi, Share)),
            ("Share with interactions", effect => Cells.WithInterval(effect.Total, effect.TotalCi, Share)),
            ("Partial rank correlation", effect => Cells.WithInterval(effect.Prcc, effect.PrccCi, Correlation)),
            (Gap("Size of effect, μ*"), effect => GapCell(effect.MuStar, effect.MuStarCi)),
            (Gap("Mean effect, μ"), effect => GapCell(effect.Mu, effect.MuCi)),
            (Gap("Unevenness, σ"), effect => GapCell(effect.Sigma, effect.SigmaCi)),
            ("Low input", effect => InputCell(effect, effect.LowInput)),
            ("High input", effect => InputCell(effect, effect.HighInput)),
            ("Result at low", effect => Cells.Mean(output, effect.Low)),
            ("Result at high", effect => Cells.Mean(output, effect.High)),
            (Gap("Swing"), effect => GapCell(effect.Swing)),
        ];
        object?[] Row(InputEffect effect) => [.. columns.Select(column => column.Cell(effect))];

        var rows = result.Inputs.OrderByDescending(effect => effect.Importance).Select(Row);
        var table = new Table($"What drives {output.MeanTitle}", [.. columns.Select(each => each.Heading)], [.. rows]);
        if (result.Inputs.Exists(effect => effect.ImportanceCi is not null))
        {
            table = table with { Notes = ["Each range in brackets is a 95% interval."] };
        }

        return table.WithoutEmptyColumns();
    }

    /// <summary>A share of the variation. It is an estimate, so a tenth of a percent is as fine as it gets.</summary>
    public static string Share(double share) => (Math.Round(share, 3) + 0).ToString("0.0%");

    // Adding 0 turns the -0 of a rounded number into 0.
    private static string Correlation(double correlation) => (Math.Round(correlation, 2) + 0).ToString("0.00");
}
