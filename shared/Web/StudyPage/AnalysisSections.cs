using VaxPlan.Analysis;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;
using static VaxPlan.Web.StudyPage.Controls;

namespace VaxPlan.Web.StudyPage;

/// <summary>The sections that each show one analysis.</summary>
internal static class AnalysisSections
{
    public static Task<Html> FindingsAsync(SectionRequest asked) =>
        ExplainedAsync(async () =>
        {
            var groupBy = Overview.GroupBy(asked.Study).Select(column => column.Name);
            var report = await asked.RunAsync(AnalysisRequests.Summary(asked.Study, groupBy));
            var summary = StudyOutline.LeadsWithSummary(asked.Study)
                ? SummaryBlocks.Leading(asked.Study, report)
                : SummaryBlocks.Full(asked.Study, report).ToHtml();
            return Html.Join(asked.Caveat, summary);
        });

    public static async Task<Html> ChartsAsync(SectionRequest asked)
    {
        var outputs = asked.Study.Outputs;
        var across = Html.Empty;
        var upward = Html.Empty;
        var body = await ExplainedAsync(async () =>
        {
            var charts = await ChartsOfAsync(asked, asked.Output);
            var (x, y) = charts.Choose(asked["x"], asked["y"]);
            var inputs = charts.Ranked.ConvertAll(line => line.Input);
            var figures = charts.Figures(x?.Input, y?.Input).ToList();
            across = Choice("x", "Against", Titled(asked.Study, inputs), x?.Input);
            upward = Choice("y", "And", Titled(asked.Study, inputs.Where(input => input != x?.Input)), y?.Input);

            // The spread of a small grid's few rows would only show how its lists were chosen.
            if (GridSection.Suits(asked.Study))
            {
                figures.RemoveAll(figure => figure.Kind == HistogramChart.Kind);
            }

            // The map of a word, such as the best mechanism, stands beside whichever number is shown.
            foreach (var word in outputs.Where(output => output.Kind == ValueKind.Word && output.Name != asked.Output))
            {
                var maps = await ChartsOfAsync(asked, word.Name);
                figures.AddRange(maps.Figures(asked["x"], asked["y"]));
            }

            return Html.Of($"{asked.Caveat}{Sections.Figures(figures)}{Sections.Notes(charts.Notes)}");
        });
        var shown = Choice(
            "output",
            "Result",
            Titled(asked.Study, outputs.Select(output => output.Name)),
            asked.Output
        );
        return Html.Of($"{Form(shown, across, upward, Narrowing(asked))}{body}");
    }

    public static async Task<Html> DriversAsync(SectionRequest asked)
    {
        var study = asked.Study;
        var points = Html.Empty;
        var body = await ExplainedAsync(async () =>
        {
            var where = asked.Conditions(asked["where"]);
            var report = await asked.RunAsync(AnalysisRequests.Sensitivity(study, [asked.Output], where));
            var chosen = ChosenPlace(asked, report.Results.Count);
            var result = report.Results[chosen];
            points = Places(study, report.Results.Select(each => each.At), chosen);
            return Html.Of($"{Sections.Drivers(study, result)}{Sections.Notes(report.NotesOn([result]))}");
        });
        var numbers = study.Outputs.Where(output => output.Kind != ValueKind.Word).Select(output => output.Name);
        var shown = Choice("output", "Result", Titled(study, numbers), asked.Output);
        return Html.Of($"{Form(shown, points, Narrowing(asked))}{body}");
    }

    public static async Task<Html> FailuresAsync(SectionRequest asked)
    {
        var study = asked.Study;
        var condition = asked["condition"] ?? DiscoveryPass.UsualFailure(study)?.ToString();
        var body = await ExplainedAsync(async () =>
        {
            if (string.IsNullOrWhiteSpace(condition))
            {
                return Sections.Notes(["Say what counts as a failure, and see under which inputs it happens."]);
            }

            var report = await asked.RunAsync(AnalysisRequests.Discovery(study, asked.Conditions(condition)));
            return Sections.Failures(report);
        });
        var entry = Conditions(asked, "condition", "A scenario fails where", condition, Condition.Example(study));
        return Html.Of($"{Form(entry)}{body}");
    }

    private static async Task<ProfileCharts> ChartsOfAsync(SectionRequest asked, string output)
    {
        var request = AnalysisRequests.Profile(asked.Study, output, asked.Conditions(asked["where"]));
        var profile = await asked.RunAsync(request);
        return new(asked.Study, asked.Opened.IsSample ? profile with { Subsampled = true } : profile);
    }
}
