using VaxPlan.Formats.Export;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Results;
using static VaxPlan.Web.StudyPage.Controls;

namespace VaxPlan.Web.StudyPage;

/// <summary>A page of a study's rows, with a filter and the links that download them.</summary>
internal static class RowsSection
{
    // About a screenful.
    private const int PageRows = 25;

    public static async Task<Html> DrawAsync(SectionRequest asked)
    {
        var body = await ExplainedAsync(() => BodyAsync(asked));
        var filter = Conditions(asked, "filter", "Only rows where", asked["filter"], ExampleCondition(asked.Study));
        var paged = Html.Of($"""<input type="hidden" name="paged" value="{asked["filter"]}">""");
        return Html.Of($"""<form class="controls" id="rows-form">{filter}{paged}</form>{body}""");
    }

    /// <summary>All the rows of a small grid, as tables by its inputs. Null for any other study.</summary>
    public static async Task<Html?> DrawGridAsync(SectionRequest asked)
    {
        var study = asked.Study;
        if (!GridSection.Suits(study) || asked.Opened.IsPartial)
        {
            return null;
        }

        var query = new RowQuery(study.Columns, [], 0);
        var all = await ResultRoutes.PageAsync(asked.Opened, query, (int)study.Scenarios, asked.Cancellation);
        return GridSection.Of(study, all.Rows);
    }

    private static async Task<Html> BodyAsync(SectionRequest asked)
    {
        var study = asked.Study;
        var where = Condition.ParseAll(study, asked.Conditions(asked["filter"]), "The filter");
        var from = FirstScenario(asked);
        var query = new RowQuery(study.Columns, where, from);
        var page = await ResultRoutes.PageAsync(asked.Opened, query, PageRows, asked.Cancellation);
        var table =
            page.Rows.Count > 0
                ? Tables.Rows(study, page.Columns, page.Rows, withNames: true).ToHtml()
                : Sections.Notes(["No rows match."]);

        var downloads = Downloads(asked, where);
        var caveat = asked.Opened.LacksRows ? asked.Caveat : Html.Empty;
        return Html.Of(
            $"""
            {caveat}{table}
            <div class="toolbar"><div>{PageButton(from > 0 ? -1 : null, "First")}{PageButton(page.Next, "Next")}</div>
            <div>{downloads}</div></div>
            """
        );
    }

    private static long FirstScenario(SectionRequest asked)
    {
        // Another filter starts again from the first row.
        if (asked["filter"] != asked["paged"] || !long.TryParse(asked["after"], out var after))
        {
            return 0;
        }

        return Math.Clamp(after, -1, asked.Study.Scenarios) + 1;
    }

    private static Html PageButton(long? after, string label)
    {
        var disabled = Flag("disabled", after is null);
        return Html.Of($"""<button name="after" value="{after}" form="rows-form"{disabled}>{label}</button>""");
    }

    private static Html Downloads(SectionRequest asked, List<Condition> where)
    {
        if (WhyNoDownload(asked, where) is { } refusal)
        {
            return Sections.Notes([refusal]);
        }

        var id = asked.Opened.View.Id;
        var filter = string.Concat(where.Select(condition => $"&where={Uri.EscapeDataString(condition.ToString())}"));
        Html Link(string format, string label) =>
            Html.Of(
                $"""<a class="button" download href="/v1/studies/{id}/results?format={format}{filter}">{label}</a>"""
            );

        var which = where.Count > 0 ? "matching" : "all";

        // How many rows a filter leaves is not known until they are read.
        var mayFitExcel = where.Count > 0 || asked.Study.Scenarios <= ExportFormat.Xlsx.MostRows;
        var excel = mayFitExcel ? Link("xlsx", "Excel") : Html.Empty;
        var note = mayFitExcel ? Html.Empty : Html.Of($"""<span class="quiet">For Excel, filter them first.</span>""");
        Html[] links = [Link("csv", "CSV"), excel, Link("parquet", "Parquet")];
        return Html.Of($"""<span class="quiet">Download {which} rows</span>{links}{note}""");
    }

    // A link that is refused would be saved as a file of its error.
    private static string? WhyNoDownload(SectionRequest asked, List<Condition> where)
    {
        try
        {
            asked.Opened.Rows.CheckScan(new(asked.Study.Columns, where, 0));
            return null;
        }
        catch (InputException refusal)
        {
            return $"For a download, the filter {refusal.Errors[0].Message}";
        }
    }
}
