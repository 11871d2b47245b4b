using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Calculators;

namespace VaxPlan.Formats.Calculators;

/// <summary>Draws the calculator of any model.</summary>
internal static class CalculatorView
{
    /// <exception cref="InputException">An input varies, or the inputs are impossible together.</exception>
    public static Html Of(Study study, CancellationToken cancellation)
    {
        if (study.Model.Inputs.FirstOrDefault(study.Varies) is { } varied)
        {
            throw new InputException($"inputs.{varied.Name}", "must be one value here. Make it a study to vary it.");
        }

        try
        {
            var answer = Draw(
                new WhatIf(study.Model, study.ConstantOf, cancellation) { Currency = study.Currency }.Answer()
            );
            var notes = Warnings.Without(study.Notes);
            return Html.Join(WarningsOf(study), notes.Count > 0 ? Sections.Notes(notes) : Html.Empty, answer);
        }
        catch (ImpossibleScenarioException impossible)
        {
            throw new InputException(
                "These inputs",
                $"are impossible together: {study.Vocabulary.InWords(impossible.Message)}."
            );
        }
    }

    public static Html WarningsOf(Study study) => Html.Join(Warnings.Among(study.Notes).Select(Sections.Warning));

    private static Html Draw(CalculatorAnswer answer)
    {
        var notices = answer.Notices.Select(notice => Html.Of($"""<p class="notice">{notice}</p>"""));
        var tiles = Html.Of($"""<dl class="tiles">{answer.Tiles.Select(Draw)}</dl>""");
        var charts = Sections.Figures(answer.Charts.Select(ToFigure));
        var terms = Sections.Notes(answer.Terms.Select(term => term.Explained));
        return Html.Of($"{notices}{tiles}{charts}{answer.Tables.Select(Draw)}{terms}");
    }

    private static Html Draw(Tile tile)
    {
        var content = Html.Of($"""<dt>{tile.Label}</dt><dd>{tile.Text}</dd><dd class="quiet">{tile.Detail}</dd>""");
        return Html.Of($"""<div class="tile" data-name="{tile.Name}" data-value="{tile.Value}">{content}</div>""");
    }

    private static Html Draw(AnswerTable table) =>
        Html.Of($"""<div data-table="{table.Name}"><h2>{table.Title}</h2>{Table.Of(table).ToHtml()}</div>""");

    private static Figure ToFigure(AnswerChart chart) =>
        LineChart.Of(
            chart.Name,
            chart.Title,
            new(chart.XTitle, chart.XUnit),
            new(chart.YTitle, chart.YUnit),
            [.. chart.Lines.Select(line => new Line(line.Name, line.Points))],
            chart.Mark is { } mark ? (mark.X, mark.Y, mark.Name) : null,
            chart.ShowsZero
        );
}
