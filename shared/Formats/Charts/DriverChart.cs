using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A sensitivity analysis as bars, in the measures of its method and with the largest effect first.</summary>
internal static class DriverChart
{
    public static Figure Of(Study study, OutputSensitivity result)
    {
        var output = study.Outputs.First(output => output.Name == result.Output);
        return Of(study.Vocabulary, output, result, SensitivityTable.Of(study, result)).About(study, output);
    }

    private static Figure Of(Vocabulary vocabulary, Output output, OutputSensitivity result, Table numbers)
    {
        var ranked = result.Inputs.OrderByDescending(effect => effect.Importance).ToList();
        if (ranked[0].Base is { } baseline)
        {
            var swings = ranked.ConvertAll(effect => Swing(vocabulary, effect));
            var tornado = new BarChart(ChartScale.Of(vocabulary, output), ["input low", "input high"], swings)
            {
                Baseline = baseline,
            };
            return tornado.ToFigure("tornado", $"How far each input swings {output.MeanTitle}", numbers);
        }

        Figure Bars(ChartScale scale, string[] series, Func<InputEffect, Bar[]> bars)
        {
            var rows = ranked.ConvertAll(effect => new BarRow(vocabulary.Heading(effect.Input), bars(effect)));
            return new BarChart(scale, series, rows).ToFigure("sensitivity", numbers.Title, numbers);
        }

        static ChartScale Shares(string title) => new(title, Unit.Share) { Show = SensitivityTable.Share };
        return ranked[0] switch
        {
            { Total: not null } => Bars(Shares("Share of the variation"), ["alone", "with interactions"], BothShares),
            { FirstOrder: not null } => Bars(Shares("Share of the variation, alone"), ["alone"], FirstOrderShare),
            _ => Bars(
                ChartScale.OfGaps(vocabulary, "Effect", output),
                ["size of effect (μ*)", "unevenness (σ)"],
                MorrisEffect
            ),
        };
    }

    private static Bar[] BothShares(InputEffect effect) =>
        [new(effect.FirstOrder, effect.FirstOrderCi), new(effect.Total, effect.TotalCi)];

    private static Bar[] FirstOrderShare(InputEffect effect) => [new(effect.FirstOrder, effect.FirstOrderCi)];

    private static Bar[] MorrisEffect(InputEffect effect) =>
        [new(effect.MuStar, effect.MuStarCi), new(effect.Sigma, effect.SigmaCi)];

    private static BarRow Swing(Vocabulary vocabulary, InputEffect effect)
    {
        var input = vocabulary[effect.Input];
        var ends = vocabulary.Pair(
            input,
            vocabulary.Cell(input, effect.LowInput),
            "to",
            vocabulary.Cell(input, effect.HighInput)
        );
        return new($"{input.Heading}: {ends}", [new(effect.Low), new(effect.High)]);
    }
}
