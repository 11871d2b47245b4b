using System.Text.RegularExpressions;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Export;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;
using VaxPlan.ScenarioApi.Analyses;
using VaxPlan.ScenarioApi.Results;
using VaxPlan.Storage.Results;

namespace VaxPlan.ScenarioApi.Web;

/// <summary>The sections of a study's page as markup, each with the controls that redraw it.</summary>
internal static class StudySections
{
    public static void MapStudySections(this RouteGroupBuilder study)
    {
        study.MapGet(
            "/{section}",
            async (
                Guid id,
                string section,
                HttpRequest request,
                VisibleStudies visible,
                StudyAnalyses analyses,
                CancellationToken cancellation
            ) =>
            {
                var results = await visible.OpenAsync(id, cancellation);
                var view = new View(
                    request.Query.ContainsKey("preview") ? results.Sample() : results,
                    name => request.Query[name],
                    analyses,
                    cancellation
                );
                var html = await (
                    section switch
                    {
                        "findings" => view.FindingsAsync(),
                        "charts" => view.ChartsAsync(),
                        "drivers" => view.DriversAsync(),
                        "failures" => view.FailuresAsync(),
                        "rows" => view.RowsAsync(),
                        "inputs" => Task.FromResult(
                            Html.Of(
                                $"{Sections.Inputs(results.Study)}<h3>Assumptions</h3>{Sections.Findings(results.Study.Model.Assumptions)}"
                            )
                        ),
                        _ => throw new ProblemException(StatusCodes.Status404NotFound, "There is no such section."),
                    }
                );
                return TypedResults.Text(html.ToString(), "text/html; charset=utf-8");
            }
        );
    }

    private sealed class View(
        StoredResults results,
        Func<string, string?> query,
        StudyAnalyses analyses,
        CancellationToken cancellation
    )
    {
        private const int PageRows = 25;

        private Study Study => results.Study;

        private string Output => query("output") ?? Study.Headline.Name;

        private Html Caveat =>
            Sections.Notes(
                results.IsSample
                    ? ["This is a first look, from a sample of the rows. The exact figures will replace it."]
                : results.IsPartial
                    ?
                    [
                        "The study is not complete. These are only the scenarios so far, which are not a fair sample of all.",
                    ]
                : []
            );

        private string ExampleCondition =>
            Study.Columns.FirstOrDefault(column => column is { Input: not null, IsText: false })?.Input is { } input
                ? $"{input.Name} >= {input.Example}"
                : "scenario >= 0";

        private Html Narrowing =>
            Html.Of($"{Entry("where", "Only where", query("where"), ExampleCondition)}<button>Apply</button>");

        public async Task<Html> FindingsAsync() =>
            Html.Of(
                $"{Sections.Summary(await RunAsync(AnalysisRequests.Summary(Study, Overview.Comparison(Study).Select(column => column.Name))))}{Caveat}"
            );

        public async Task<Html> ChartsAsync()
        {
            var axes = Html.Empty;
            var body = await ExplainedAsync(async () =>
            {
                async Task<ProfileCharts> ChartsOfAsync(string output) =>
                    new(Study, await RunAsync(AnalysisRequests.Profile(Study, output, Split(query("where")))));
                var charts = await ChartsOfAsync(Output);
                var (x, y) = charts.Choose(query("x"), query("y"));
                var (inputs, figures) = (
                    charts.Ranked.ConvertAll(line => line.Input),
                    charts.Figures(x?.Input, y?.Input).ToList()
                );
                axes = Html.Of(
                    $"{Choice("x", "Against", inputs, x?.Input)}{Choice("y", "And", inputs.Where(input => input != x?.Input), y?.Input)}"
                );

                // The map of the best mechanism stands beside whichever number is shown.
                foreach (
                    var word in Study.Outputs.Where(output => output.Kind == ValueKind.Word && output.Name != Output)
                )
                {
                    figures.AddRange((await ChartsOfAsync(word.Name)).Figures(query("x"), query("y")));
                }

                return Html.Of($"{Sections.Figures(figures)}{Sections.Notes(charts.Notes)}{Caveat}");
            });
            return Html.Of(
                $"""<form class="controls">{Choice("output", "Output", Study.Outputs.Select(output => output.Name), Output)}{axes}{Narrowing}</form>{body}"""
            );
        }

        public async Task<Html> DriversAsync()
        {
            var points = Html.Empty;
            var body = await ExplainedAsync(async () =>
            {
                var report = await RunAsync(AnalysisRequests.Sensitivity(Study, [Output], Split(query("where"))));
                var places = report.Results.ConvertAll(result => Readable.Place(result.At));
                var chosen = Math.Max(0, places.IndexOf(query("at") ?? ""));
                points = Choice("at", "For", places, places[chosen]);
                return Html.Of(
                    $"{Sections.Drivers(Study, report.Results[chosen])}{Sections.Notes(report.NotesOn([report.Results[chosen]]))}"
                );
            });
            return Html.Of(
                $"""<form class="controls">{Choice("output", "Output", Study.Outputs.Where(output => output.Kind != ValueKind.Word).Select(output => output.Name), Output)}{points}{Narrowing}</form>{body}"""
            );
        }

        public async Task<Html> FailuresAsync()
        {
            var condition = query("condition") ?? DiscoverySink.UsualFailure(Study)?.ToString();
            var body = string.IsNullOrWhiteSpace(condition)
                ? Sections.Notes(["Say what counts as a failure, and see under which inputs it happens."])
                : await ExplainedAsync(async () =>
                    Sections.Failures(await RunAsync(AnalysisRequests.Discovery(Study, Split(condition))))
                );
            return Html.Of(
                $"""<form class="controls">{Entry("condition", "A failure is", condition, Condition.Example(Study))}<button>Find</button></form>{body}"""
            );
        }

        public async Task<Html> RowsAsync()
        {
            var body = await ExplainedAsync(async () =>
            {
                var where = Condition.ParseAll(Study, Split(query("filter")), "The filter");

                // Another filter starts again from the first row.
                var from =
                    query("filter") == query("paged") && long.TryParse(query("after"), out var after)
                        ? Math.Clamp(after, -1, Study.Scenarios) + 1
                        : 0;
                var page = await ResultRoutes.PageAsync(
                    results,
                    new(Study.Columns, where, from),
                    PageRows,
                    cancellation
                );
                var filter = string.Concat(
                    where.Select(condition => $"&where={Uri.EscapeDataString(condition.ToString())}")
                );
                Html Download(string format, string name) =>
                    Html.Of(
                        $"""<a class="button" download href="/v1/studies/{results.Stored.Id}/results?format={format}{filter}">{name}</a>"""
                    );
                Html Turn(long? to, string name) =>
                    Html.Of(
                        $"""<button name="after" value="{to}" form="rows-form"{(to is null ? Html.Of($" disabled") : Html.Empty)}>{name}</button>"""
                    );
                var excel = where.Count > 0 || Study.Scenarios <= ExportFormat.Xlsx.MostRows;
                return Html.Of(
                    $"""
                    {(
                        page.Rows.Count > 0
                            ? Tables.Rows(page.Columns, page.Rows).ToHtml()
                            : Sections.Notes(["No rows match."])
                    )}
                    <div class="toolbar"><div>{Turn(from > 0 ? -1 : null, "First")}{Turn(page.Next, "Next")}</div>
                    <div><span class="quiet">Download {(where.Count > 0 ? "matching" : "all")} rows</span>{Download(
                        "csv",
                        "CSV"
                    )}{(excel ? Download("xlsx", "Excel") : Html.Empty)}{Download("parquet", "Parquet")}</div></div>
                    {Sections.Notes(
                        excel ? [] : ["There are too many rows for Excel. Filter them, or use Parquet."]
                    )}{Caveat}
                    """
                );
            });
            return Html.Of(
                $"""<form class="controls" id="rows-form">{Entry("filter", "Filter", query("filter"), $"{ExampleCondition} and {Condition.Example(Study)}")}<input type="hidden" name="paged" value="{query("filter")}"><button>Apply</button></form>{body}"""
            );
        }

        // "and" parts conditions only where another follows, so that a label may hold the word.
        private string[] Split(string? conditions) =>
            Regex.Split(
                conditions ?? "",
                $@"\sand\s(?=\s*(?:\w+|{string.Join('|', Study.Columns.Select(column => column.Name.Replace("_", "[_ -]")))})\s*[<>=!])",
                RegexOptions.IgnoreCase,
                TimeSpan.FromSeconds(1)
            );

        private static Html Choice(string name, string label, IEnumerable<string> options, string? chosen) =>
            options.Count() < 2
                ? Html.Empty
                : Html.Of(
                    $"""<label>{label}<select name="{name}">{options.Select(option => Html.Of($"""<option value="{option}"{(option == chosen ? Html.Of($" selected") : Html.Empty)}>{option}</option>"""))}</select></label>"""
                );

        private static Html Entry(string name, string label, string? value, string example) =>
            Html.Of(
                $"""<label class="grow">{label}<input name="{name}" value="{value}" placeholder="{example}" spellcheck="false" autocomplete="off"></label>"""
            );

        private static async Task<Html> ExplainedAsync(Func<Task<Html>> body)
        {
            try
            {
                return await body();
            }
            catch (Exception error) when (error is InputException or CannotAnalyseException)
            {
                return Html.Of($"""<p class="notice" role="alert">{error.Message}</p>""");
            }
        }

        private Task<T> RunAsync<T>(AnalysisRequest<T> request)
            where T : class => analyses.RunAsync(results, request, cancellation);
    }
}
