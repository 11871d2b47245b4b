using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

[Collection(SharedPlatform.Name)]
public sealed class BuilderFileTests(SharedPlatform shared, BrowserRig browser)
    : IClassFixture<BrowserRig>,
        IAsyncLifetime
{
    private const string Published = """
        Deliveries by region,,,,
        Region,Week,Doses (thousands),<b>Aged 65+</b>,Notes
        Northmoor,1,90,64.213,
        Southfen,1,12,7.458,late
        Islet,1,N/A,612,
        Northmoor,2,95,64.213,
        Source: made up,,,,
        """;

    private IPage page = null!;

    private ILocator Yaml => page.GetByLabel("The study as YAML");

    public async ValueTask InitializeAsync()
    {
        page = await browser.OpenAsync(shared.Api.Url);
        await page.GetByLabel("Your key").FillAsync(Platform.AnnKey);
        await page.Keyboard.PressAsync("Enter");
        await page.GetByRole(AriaRole.Link, new() { Name = "New study" }).First.ClickAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Columns_are_picked_from_lists_and_an_ambiguous_number_is_a_question()
    {
        await page.GetByLabel("Model").SelectOptionAsync("allocation");
        await UploadAsync("A CSV, TSV or Excel file", "published.csv", Published);
        await page.GetByLabel("Column for label").SelectOptionAsync("Region");
        await page.GetByLabel("Column for doses").SelectOptionAsync("Doses (thousands)");
        await page.GetByLabel("Multiply doses by").FillAsync("1000");
        await page.GetByLabel("Column for high_demand").SelectOptionAsync("<b>Aged 65+</b>");
        await page.GetByLabel("Leave out incomplete rows").CheckAsync();
        await PressAsync("Keep only some rows");
        await page.GetByLabel("Filter 1 column").SelectOptionAsync("Week");
        await page.GetByLabel("Filter 1 value").FillAsync("1");
        await Expect(page.Locator(".count")).ToHaveTextAsync("2 scenarios");
        await Expect(page.Locator(".warning")).ToContainTextAsync("cell D3");
        await Expect(page.Locator("main b")).ToHaveCountAsync(0);
        await InspectAsync(page, "builder-table");

        await PressAsync("64213, in the thousands");
        await Expect(page.Locator(".question, .warning")).ToHaveCountAsync(0);
        await Expect(page.GetByLabel("Decimal mark")).ToHaveValueAsync("comma");
        await Expect(Yaml).ToHaveValueAsync(new Regex("""doses: \{column: "Doses \(thousands\)", times: 1000\}"""));
        var id = await RunAsync();
        var rows = await shared.Ann.CsvAsync(id, "&columns=label,doses,high_demand");
        Assert.Equal(
            ["Northmoor,90000,64213", "Southfen,12000,7458"],
            rows.ReplaceLineEndings("\n").Trim().Split('\n')[1..]
        );
    }

    [Fact]
    public async Task Pasted_YAML_asks_for_each_of_its_files_and_keeps_what_the_form_has_no_controls_for()
    {
        await Yaml.FillAsync(
            """
            model: stockpile
            inputs:
              outage_distribution: fixed
              outage_mean_days: {distribution: observed, file: outages.csv}
              ramp_days: {distribution: uniform, min: 0, max: 9}
              price_per_dose: {distribution: uniform, min: 1, max: 2}
              max_risk: 0.1
            cases: regions.csv
            draws: {file: posterior.csv, use: {coverage: p}}
            correlations:
              - {between: [ramp_days, price_per_dose], rank: -0.5}
            """
        );
        await UploadAsync("Upload regions.csv", "regions (1).csv", "label,daily_people\nNorthmoor,64.213\n");
        await UploadAsync("Upload posterior.csv", "posterior.csv", "p\n0.5\n0.6\n0.7\n0.8\n");
        await UploadAsync("Upload outages.csv", "outages.csv", "Year,Days\n2019,30\n2022,90\n");
        await page.GetByLabel("Past observations of").GetByLabel("Column for").SelectOptionAsync("Days");
        await Expect(Yaml).ToHaveValueAsync(new Regex("""observed, file: "?outages.csv"?, column: "Days"\}"""));
        await Expect(Yaml).ToHaveValueAsync(new Regex(@"between: \[ramp_days, price_per_dose\], rank: -0.5"));
        await Expect(Yaml).ToHaveValueAsync(new Regex("coverage: p\n"));
        await InspectAsync(page, "builder-files");

        await RunAsync();
        await Expect(page.Locator(".warning")).ToContainTextAsync("could mean 64213");
        await InspectAsync(page, "study-warning");
    }

    private Task PressAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();

    private async Task UploadAsync(string label, string name, string text)
    {
        var file = new FilePayload
        {
            Name = name,
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(text),
        };
        var previews = await page.Locator(".preview").CountAsync();
        await page.GetByLabel(label).SetInputFilesAsync(file);
        await Expect(page.Locator(".preview")).ToHaveCountAsync(previews + 1);
    }

    private async Task<Guid> RunAsync()
    {
        await PressAsync("Run study");
        await Expect(page.Locator(".status")).ToHaveTextAsync("completed");
        await SettleAsync(page);
        return Guid.Parse(page.Url.Split('/')[^1]);
    }
}
