using VaxPlan.Formats.Export;

namespace VaxPlan.Cli.Remote;

/// <summary>The rows of a submitted study, narrowed by the selection's columns and conditions.</summary>
internal sealed class RemoteRows(ApiClient api, Guid id, Query selection)
{
    // The most that the API gives at once.
    private const int LargestPage = 10_000;

    public Task SaveAsync(ExportFormat format, Stream to, CancellationToken cancellation) =>
        format == ExportFormat.Json
            ? JoinPagesAsync(to, cancellation)
            : api.DownloadAsync($"studies/{id}/results{selection.With("format", format.Name)}", to, cancellation);

    public async Task<Page> PageAsync(int limit, long? after, CancellationToken cancellation)
    {
        var query = selection.With("limit", $"{limit}").With("after", $"{after ?? -1}");
        var page = await api.GetAsync<Page>($"studies/{id}/results{query}", cancellation);
        if (page.Partial && after is null)
        {
            Say.Note(ApiClient.PartialNote);
        }

        return page;
    }

    // The API gives JSON only in pages.
    private async Task JoinPagesAsync(Stream to, CancellationToken cancellation)
    {
        await using var json = new Utf8JsonWriter(to);
        var page = await PageAsync(LargestPage, after: null, cancellation);
        json.WriteStartObject();
        json.WritePropertyName("columns");
        JsonSerializer.Serialize(json, page.Columns);
        json.WriteStartArray("rows");
        while (true)
        {
            page.Rows.ForEach(row => JsonSerializer.Serialize(json, row, Json.Options));
            if (page.Next is null)
            {
                break;
            }

            page = await PageAsync(LargestPage, page.Next, cancellation);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    internal sealed record Page(List<string> Columns, List<object?[]> Rows, long? Next, bool Partial);
}
