using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Formats.Charts;

namespace VaxPlan.Formats.Reports;

/// <summary>The parts of a study's page, which its report is made of too.</summary>
internal static class Sections
{
    private const int MostCasesShown = 60;

    public static Html Findings(IEnumerable<string> sentences) => List("findings", sentences);

    public static Html Notes(IEnumerable<string> sentences) => List("notes", sentences);

    public static Html Figures(IEnumerable<Figure> figures) =>
        Html.Of($"""<div class="figures">{figures.Select(figure => figure.ToHtml())}</div>""");

    public static Html Summary(SummaryReport report) =>
        Html.Of(
            $"""
            {Findings(report.Findings)}
            {(
                report.Groups is { Count: > 1 } groups
                    ? Html.Of($"<h3>Averages, side by side</h3>{Tables.Groups(groups).ToHtml()}<h3>All scenarios</h3>")
                    : Html.Empty
            )}
            {(Tables.Summary(report.Summary) is { Rows.Count: > 0 } table ? table.ToHtml() : Html.Empty)}
            """
        );

    public static Html Inputs(Study study) =>
        Html.Of(
            $"""
            {Tables.Inputs(study).ToHtml()}
            {(
                study.Cases.Exists
                    ? Html.Of(
                        $"<h3>{(study.Cases.Count > MostCasesShown ? $"The first {MostCasesShown} cases" : "Cases")}</h3>{Tables.Cases(study, MostCasesShown).ToHtml()}"
                    )
                    : Html.Empty
            )}
            {Notes(
                study.Sample?.Plan is { } plan
                    ?
                    [
                        $"Sampled by the {plan.DesignName} design with seed {plan.Seed}: {Wording.Count(study.RunsPerPoint, "run")}{(study.Points > 1 ? $" at each of {study.Points:N0} grid points" : "")}.",
                    ]
                    : []
            )}
            """
        );

    public static Html Drivers(Study study, OutputSensitivity result) =>
        Html.Of(
            $"""<div class="beside">{Findings(result.Findings)}{(result.Inputs.Count > 0 ? DriverChart(study, result).ToHtml() : Html.Empty)}</div>"""
        );

    public static Html Failures(DiscoveryReport report)
    {
        if (report.Boxes.Count == 0)
        {
            return Findings(report.Findings);
        }

        return Html.Of(
            $"""<div class="beside"><div>{Findings(report.Findings)}{Tables.Boxes("Boxes", report.Boxes).ToHtml()}</div>{(report.TradeOff.Count < 2 ? Html.Empty : TradeOffChart(report).ToHtml())}</div>"""
        );
    }

    private static Figure TradeOffChart(DiscoveryReport report)
    {
        Line line = new("boxes", [.. report.TradeOff.Select(box => (box.Coverage, box.Density))]);
        var chart = LineChart.Of(
            "trade-off",
            "Tighter limits are surer but miss more failures",
            "share of failures in the box",
            "share of the box that fails",
            [line],
            (report.Boxes[0].Coverage, report.Boxes[0].Density, "the first box")
        );
        return chart with { Numbers = Tables.Boxes("Alternative boxes", report.TradeOff) };
    }

    // A line never breaks between a number and its M.
    private static Html List(string kind, IEnumerable<string> sentences) =>
        sentences.Any()
            ? Html.Of(
                $"""<ul class="{kind}">{sentences.Select(sentence => Html.Of($"<li>{sentence.Replace(" M ", "\u00a0M ").Replace(" M)", "\u00a0M)").Replace(" M.", "\u00a0M.")}</li>"))}</ul>"""
            )
            : Html.Empty;

    private static Figure DriverChart(Study study, OutputSensitivity result)
    {
        var (ranked, name) = (result.Inputs.OrderByDescending(effect => effect.Importance).ToList(), result.Output);
        var inUnits = Figure.Titled(name, study.Outputs.First(output => output.Name == name).Unit);
        Figure Bars(
            string kind,
            string title,
            string scale,
            string[] series,
            Func<InputEffect, Bar[]> bars,
            double baseline = 0
        ) =>
            BarChart.Of(
                kind,
                title,
                scale,
                series,
                [
                    .. ranked.Select(effect =>
                        (
                            effect.Input
                                + (
                                    effect.Base is null
                                        ? ""
                                        : $": {Short(effect.LowInput)} to {Short(effect.HighInput)}"
                                ),
                            bars(effect)
                        )
                    ),
                ],
                Tables.Sensitivity(result),
                baseline
            );
        static string Short(object? value) => value is double number ? Readable.Number(number) : Readable.Cell(value);
        return ranked[0] switch
        {
            { Total: not null } => Bars(
                "sensitivity",
                $"What drives {name}",
                "share of variance",
                ["alone", "with interactions"],
                effect => [new(effect.FirstOrder, effect.FirstOrderCi), new(effect.Total, effect.TotalCi)]
            ),
            { FirstOrder: not null } => Bars(
                "sensitivity",
                $"What drives {name}",
                "share of variance, alone",
                ["alone"],
                effect => [new(effect.FirstOrder, effect.FirstOrderCi)]
            ),
            { MuStar: not null } => Bars(
                "sensitivity",
                $"What drives {name}",
                inUnits,
                ["size of effect (μ*)", "unevenness (σ)"],
                effect => [new(effect.MuStar, effect.MuStarCi), new(effect.Sigma, effect.SigmaCi)]
            ),
            var first => Bars(
                "tornado",
                $"How far each input swings {name}",
                inUnits,
                ["input low", "input high"],
                effect => [new(effect.Low), new(effect.High)],
                first.Base!.Value
            ),
        };
    }
}
