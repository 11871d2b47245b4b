using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Findings;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Formats.Charts;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Formats.Reports;

/// <summary>The parts of a study's page, which its report is made of too.</summary>
internal static class Sections
{
    // Enough to recognise the file. The table of inputs gives each column's range.
    private const int MostDrawsShown = 5;

    // Enough for a country's regions or states, and about two printed pages.
    private const int MostCasesShown = 100;

    public static Html Findings(IEnumerable<string> sentences) => List("findings", sentences.Select(SentenceHtml.Of));

    public static Html Notes(IEnumerable<string> sentences) => List("notes", sentences.Select(SentenceHtml.OfMessage));

    /// <summary>A section that is closed until it is wanted, and is always printed whole.</summary>
    public static Html Fold(string title, Html body) =>
        Html.Of($"""<section><details class="fold"><summary><h2>{title}</h2></summary>{body}</details></section>""");

    /// <summary>The same inside a section.</summary>
    public static Html FoldedPart(string title, Html body, bool isOpen = false)
    {
        var open = isOpen ? " open" : "";
        return Html.Of($"""<details class="fold part"{open}><summary><h3>{title}</h3></summary>{body}</details>""");
    }

    public static Html Subheading(string text) => Html.Of($"<h3>{text}</h3>");

    public static Html Warning(string text) => Html.Of($"""<p class="warning">{SentenceHtml.OfMessage(text)}</p>""");

    public static Html Figures(IEnumerable<Figure> figures) =>
        Html.Of($"""<div class="figures">{figures.Select(figure => figure.ToHtml())}</div>""");

    /// <summary>Two parts side by side, or one under the other on a narrow screen.</summary>
    public static Html Beside(Html left, Html right) => Html.Of($"""<div class="beside">{left}{right}</div>""");

    /// <inheritdoc cref="CommonSentences.NotOfThePlan"/>
    public static Html NotOfThePlan(Study study) => Html.Join(CommonSentences.NotOfThePlan(study).Select(Warning));

    public static Html Inputs(Study study)
    {
        List<Html> parts = [InputTables.Inputs(study).ToHtml(), Notes(Glossary.Others(study))];
        var (declared, binding) = (study.Model.Declaration, study.Model.Binding);
        foreach (var group in declared.Groups)
        {
            var members = InputTables.Members(study, group);
            parts.AddRange(Subheading(members.Title), members.ToHtml());
        }

        foreach (var series in declared.Series)
        {
            parts.AddRange(Subheading(series.Each.Heading), Html.Of($"<p>{InputTables.Series(series, binding)}</p>"));
        }

        foreach (var table in declared.Tables.Where(table => binding.RowsOf(table).Count > 0))
        {
            var rows = InputTables.Rows(study, table, MostCasesShown);
            parts.AddRange(Subheading(rows.Title), rows.ToHtml());
        }

        if (study.Cases.Exists)
        {
            parts.Add(Subheading(study.Cases.Count > MostCasesShown ? $"The first {MostCasesShown} cases" : "Cases"));
            parts.Add(InputTables.Cases(study, MostCasesShown).ToHtml());
        }

        if (study.Sample is { } sample)
        {
            parts.AddRange(Dependence(study, sample));
            parts.Add(Notes([HowSampled(study, sample)]));
        }

        if (study.Surveys.Count > 0)
        {
            parts.AddRange(Subheading("Surveys"), Decisions.SurveyBlocks.Given(study).ToHtml());
        }

        return Html.Join(parts);
    }

    public static Html Drivers(Study study, OutputSensitivity result)
    {
        var chart = result.Inputs.Count > 0 ? DriverChart.Of(study, result).ToHtml() : Html.Empty;
        return Beside(Findings(result.Findings), chart);
    }

    public static Html Failures(DiscoveryReport report)
    {
        var findings = Findings(report.Findings);
        if (report.Boxes.Count == 0)
        {
            return findings;
        }

        var boxes = Tables.Boxes("Where it fails", report.Boxes).ToHtml();
        var chart = report.TradeOff.Count > 1 ? TradeOffChart(report).ToHtml() : Html.Empty;
        return Beside(Html.Of($"<div>{findings}{boxes}</div>"), chart);
    }

    private static IEnumerable<Html> Dependence(Study study, Sample sample)
    {
        if (sample.Correlations.Count > 0)
        {
            yield return Subheading(sample.IsFair ? "Correlations" : "Correlations, which this design does not use");
            yield return InputTables.Correlations(sample).ToHtml();
        }

        if (sample.IsGiven)
        {
            yield return Subheading(sample.Runs > MostDrawsShown ? $"The first {MostDrawsShown} draws" : "Draws");
            yield return InputTables.Draws(study, sample, MostDrawsShown).ToHtml();
        }
    }

    public static string HowSampled(Study study, Sample sample)
    {
        var runs = MessageText.Count(study.RunsPerPoint, "run");
        var points = study.Points > 1 ? $" at each of {study.Points:N0} grid points" : "";
        var design = $"the `{sample.Plan.DesignName}` design with seed {sample.Plan.Seed}";
        if (!sample.IsGiven)
        {
            return $"Sampled by {design}: {runs}{points}.";
        }

        var others = sample.UsesPlan ? $" The other distributions are sampled by {design}." : "";
        return $"The draws are the sample: {runs}{points}.{others}";
    }

    private static Figure TradeOffChart(DiscoveryReport report)
    {
        Line line = new("boxes", [.. report.TradeOff.Select(box => (box.Coverage, box.Density))]);
        var chart = LineChart.Of(
            "trade-off",
            "Tighter limits are surer but miss more failures",
            new("Share of all failures", Unit.Share),
            new("Share that fails there", Unit.Share),
            [line],
            (report.Boxes[0].Coverage, report.Boxes[0].Density, "the limits given first")
        );
        return chart with { Numbers = Tables.Boxes("Other limits", report.TradeOff) };
    }

    private static Html List(string kind, IEnumerable<Html> sentences)
    {
        var items = sentences.Select(sentence => Html.Of($"<li>{sentence}</li>")).ToList();
        return items.Count > 0 ? Html.Of($"""<ul class="{kind}">{items}</ul>""") : Html.Empty;
    }
}
