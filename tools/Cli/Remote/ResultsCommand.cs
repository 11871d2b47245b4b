using System.Text.Json;
using VaxPlan.Formats.Export;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Remote;

internal static class ResultsCommand
{
    private static readonly Option<string[]> Columns = new("--columns")
    {
        Description = "Only these columns",
        HelpName = "A,B",
    };

    public static Command Create()
    {
        var command = new Command(
            "results",
            "Get a study's rows: the first few on a terminal, all as CSV in a pipe, or to a file"
        )
        {
            StudyId,
            Out,
            Columns,
            Where,
        };
        command.SetAction(RunAsync);
        return command;
    }

    public static async Task SaveAsync(
        ApiClient api,
        Guid id,
        ExportFormat format,
        (string, string[]?)[] query,
        Stream to,
        CancellationToken cancellation
    )
    {
        if (format != ExportFormat.Json)
        {
            await api.DownloadAsync(
                $"studies/{id}/results{ApiClient.Query([("format", [format.Name]), .. query])}",
                to,
                cancellation
            );
            return;
        }

        // The API gives JSON in pages, which are joined here.
        await using var json = new Utf8JsonWriter(to);
        var page = await PageAsync(api, id, query, 10_000, null, cancellation);
        json.WriteStartObject();
        json.WritePropertyName("columns");
        JsonSerializer.Serialize(json, page.Columns);
        json.WriteStartArray("rows");
        for (
            ;
            page is not null;
            page = page.Next is null ? null : await PageAsync(api, id, query, 10_000, page.Next, cancellation)
        )
        {
            page.Rows.ForEach(row => JsonSerializer.Serialize(json, row, Json.Options));
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (id, name) = (ApiClient.IdOf(parsed), parsed.GetValue(Out));
        (string, string[]?)[] query = [("columns", parsed.GetValue(Columns)), ("where", parsed.GetValue(Where))];
        var format = name is null ? ExportFormat.Csv : PendingFile.FormatOf(name);
        using var file = PendingFile.For(name, "--out", []);
        using var api = new ApiClient();
        if (file is not null || Console.IsOutputRedirected)
        {
            await SaveAsync(api, id, format, query, file?.Stream ?? Console.OpenStandardOutput(), cancellation);
            file?.Commit();
            return;
        }

        var page = await PageAsync(api, id, query, 50, null, cancellation);
        TextTable.Print(Tables.Rows(page.Columns, page.Rows));
        Say.Notes(page.Next is null ? [] : ["There are more rows. --out FILE saves them all."]);
    }

    private static async Task<Page> PageAsync(
        ApiClient api,
        Guid id,
        (string, string[]?)[] query,
        int limit,
        long? after,
        CancellationToken cancellation
    )
    {
        var page = await api.GetAsync<Page>(
            $"studies/{id}/results{ApiClient.Query([("limit", [$"{limit}"]), ("after", [$"{after ?? -1}"]), .. query])}",
            cancellation
        );
        Say.Notes(page.Partial && after is null ? [ApiClient.PartialNote] : []);
        return page;
    }

    private sealed record Page(List<string> Columns, List<object?[]> Rows, long? Next, bool Partial);
}
