using Microsoft.Net.Http.Headers;
using VaxPlan.Formats.Export;

namespace VaxPlan.Web.Results;

/// <param name="Columns">The names, in the order of each row's values.</param>
/// <param name="Rows">In scenario order.</param>
/// <param name="Next">Pass this as after for the next page; null on the last.</param>
/// <param name="Partial">Whether some scenarios had not been computed.</param>
internal sealed record ResultPage(List<string> Columns, List<object?[]> Rows, long? Next, bool Partial);

internal static class ResultRoutes
{
    // A page is built in memory, at up to a few megabytes. Files are streamed and have no limit.
    private const int UsualPage = 1000;
    private const int LongestPage = 10_000;

    public static RouteGroupBuilder MapResultRoutes(this RouteGroupBuilder studies)
    {
        studies
            .MapGet("/{id:guid}/results", ReadAsync)
            .WithName("results")
            .WithSummary("A page of rows as JSON, or all of them as csv, parquet or xlsx")
            .ProducesFormats(ExportFormat.All.Select(format => (format.Name, format.MediaType)))
            .RequireRateLimiting(RequestKind.Reads);
        return studies;
    }

    /// <summary>Marks a reply as a file to save. Only its name's letters and digits reach the header.</summary>
    public static void Attach(HttpResponse response, IOpenStudy opened, string extension) =>
        Attach(response, opened.View.Name, $"{(opened.LacksRows ? "-partial" : "")}.{extension}");

    /// <inheritdoc cref="Attach(HttpResponse, IOpenStudy, string)"/>
    public static void Attach(HttpResponse response, string studyName, string ending)
    {
        var name = FileNames.For(studyName, "results") + ending;
        var plain = FileNames.InAscii(studyName, "results") + ending;
        response.Headers.ContentDisposition = new ContentDispositionHeaderValue("attachment")
        {
            FileName = plain,
            FileNameStar = name == plain ? null : name,
        }.ToString();
    }

    private static async Task<Results<Ok<ResultPage>, PushStreamHttpResult>> ReadAsync(
        Guid id,
        string? format,
        string[]? columns,
        string[]? where,
        long? after,
        int? limit,
        HttpResponse response,
        IStudies studies,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var export = ExportFormat.Find(string.IsNullOrEmpty(format) ? "json" : format, "format");
        var query = QueryOf(opened.Study, columns, where, after ?? -1);
        response.Headers["VaxPlan-Partial"] = opened.LacksRows ? "true" : "false";
        response.Headers["VaxPlan-Engine-Version"] = string.Join(", ", opened.RowsComputedBy);
        if (export == ExportFormat.Json)
        {
            return TypedResults.Ok(await PageAsync(opened, query, limit ?? UsualPage, cancellation));
        }

        if (limit is not null)
        {
            throw new InputException(
                "limit",
                "applies only to pages of JSON. For part of a file, use where, like scenario<1000."
            );
        }

        opened.Rows.CheckScan(query);
        export.CheckFits(await export.CountAsync(opened.Rows, query, cancellation), "format");
        Attach(response, opened, export.Name);
        var provenance = HostedHandover.ProvenanceOf(opened, opened.RowsComputedBy);
        var about =
            export == ExportFormat.Xlsx
                ? AboutSheet.OfScenarios(opened.Study, provenance, opened.View.Warnings, query)
                : null;
        return TypedResults.Stream(
            body => export.ExportAsync(opened.Rows, query, about, body, cancellation),
            export.MediaType
        );
    }

    private static RowQuery QueryOf(Study study, string[]? columns, string[]? where, long after)
    {
        var chosen = ResultColumn.FindAll(study, columns, "columns");
        var conditions = Condition.ParseAll(study, where);
        if (after < -1)
        {
            throw new InputException("after", "must be a scenario's number, as the last page's next gave it.");
        }

        var from = Math.Min(after, study.Scenarios - 1) + 1;
        return new(chosen.Count > 0 ? chosen : study.Columns, conditions, from);
    }

    public static async Task<ResultPage> PageAsync(
        IOpenStudy opened,
        RowQuery query,
        int limit,
        CancellationToken cancellation
    )
    {
        if (limit is < 1 or > LongestPage)
        {
            throw new InputException(
                "limit",
                $"must be from 1 to {LongestPage:N0}. For all rows at once, use format=csv."
            );
        }

        var page = new RowList(query.Columns, limit);
        await foreach (var batch in opened.Rows.ReadAsync(query with { Limit = limit + 1 }, cancellation))
        {
            page.Add(batch);
            if (page.Overflowed)
            {
                break;
            }
        }

        return new(
            [.. query.Columns.Select(column => column.Name)],
            page.Rows,
            page.Overflowed ? page.LastScenario : null,
            opened.LacksRows
        );
    }
}
