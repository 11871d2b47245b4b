using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A sensitivity analysis as bars, in the measures of its method and with the largest effect first.</summary>
internal static class DriverChart
{
    public static Figure Of(Study study, OutputSensitivity result)
    {
        var output = study.Outputs.First(output => output.Name == result.Output);
        return Of(output, result).About(study, output);
    }

    private static Figure Of(Output output, OutputSensitivity result)
    {
        var ranked = result.Inputs.OrderByDescending(effect => effect.Importance).ToList();
        var numbers = Tables.Sensitivity(result);
        var inUnits = ChartAxes.Title(output.Name, output.Unit);
        if (ranked[0].Base is { } baseline)
        {
            var title = $"How far each input swings {output.Name}";
            var swings = ranked.ConvertAll(Swing);
            return BarChart.Of("tornado", title, inUnits, ["input low", "input high"], swings, numbers, baseline);
        }

        Figure Bars(string scale, string[] series, Converter<InputEffect, BarRow> row) =>
            BarChart.Of("sensitivity", $"What drives {output.Name}", scale, series, ranked.ConvertAll(row), numbers);
        return ranked[0] switch
        {
            { Total: not null } => Bars("share of variance", ["alone", "with interactions"], BothShares),
            { FirstOrder: not null } => Bars("share of variance, alone", ["alone"], FirstOrderShare),
            _ => Bars(inUnits, ["size of effect (μ*)", "unevenness (σ)"], MorrisEffect),
        };
    }

    private static BarRow BothShares(InputEffect effect) =>
        new(effect.Input, [new(effect.FirstOrder, effect.FirstOrderCi), new(effect.Total, effect.TotalCi)]);

    private static BarRow FirstOrderShare(InputEffect effect) =>
        new(effect.Input, [new(effect.FirstOrder, effect.FirstOrderCi)]);

    private static BarRow MorrisEffect(InputEffect effect) =>
        new(effect.Input, [new(effect.MuStar, effect.MuStarCi), new(effect.Sigma, effect.SigmaCi)]);

    private static BarRow Swing(InputEffect effect)
    {
        static string Short(object? value) => value is double number ? Readable.Number(number) : Readable.Cell(value);
        var name = $"{effect.Input}: {Short(effect.LowInput)} to {Short(effect.HighInput)}";
        return new(name, [new(effect.Low), new(effect.High)]);
    }
}
