using System.Globalization;
using ClosedXML.Excel;

namespace VaxPlan.IntegrationTests.Decisions;

public static class Handovers
{
    /// <summary>A completed study gives its plan, and a workbook and a memo with the day on which it was run.</summary>
    public static async Task ExpectHandoverAsync(this Client client, Guid id)
    {
        var rows = (await client.AwaitAsync(id, "plan")).AsArray();
        Assert.NotEmpty(rows);
        foreach (var (entry, row) in (await PlansOfAsync(client, id)).Zip(rows))
        {
            Assert.All(entry!["plan"]!.AsObject(), set => Assert.True(JsonNode.DeepEquals(set.Value, row![set.Key])));
        }

        using var bytes = new MemoryStream(await client.Http.GetByteArrayAsync($"studies/{id}/plan?format=xlsx"));
        using var book = new XLWorkbook(bytes);
        Assert.Equal(rows.Count + 1, book.Worksheet("Plan").RowsUsed().Count());

        var created = ((DateTimeOffset)(await client.GetAsync($"studies/{id}"))["created_at"]!).ToLocalTime();
        var memo = await client.Http.GetStringAsync($"studies/{id}/memo");
        Assert.Contains($">{created.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)}</time>", memo);
        Assert.Matches("<strong>[A-Z]", memo);
    }

    private static async Task<JsonArray> PlansOfAsync(Client client, Guid id) =>
        JsonNode.Parse(await client.Http.GetStringAsync($"studies/{id}/recommendation"))?["results"]!.AsArray() ?? [];
}
