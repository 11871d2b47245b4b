using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

public sealed class BuilderFileTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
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

    [Fact]
    public async Task Columns_are_picked_from_lists_and_an_ambiguous_number_is_a_question()
    {
        await Page.FollowAsync("New study");
        await Page.GetByLabel("Model").SelectOptionAsync("allocation");
        await Page.UploadAsync("A CSV, TSV or Excel file", "published.csv", Published);
        await Page.Labelled("Name of the case: column").SelectOptionAsync("Region");
        await Page.Labelled("Supply of doses: column").SelectOptionAsync("Doses (thousands)");
        await Page.Labelled("Supply of doses: multiply by").FillAsync("1000");
        await Page.Labelled("Priority group's demand: column").SelectOptionAsync("<b>Aged 65+</b>");
        await Page.GetByLabel("Leave out incomplete rows").CheckAsync();
        await Page.PressAsync("Keep only some rows");
        await Page.GetByLabel("Filter 1 column").SelectOptionAsync("Week");
        await Page.GetByLabel("Filter 1 value").FillAsync("1");
        await Page.ExpectCountAsync("2 scenarios");
        await Expect(Page.Locator(".warning")).ToContainTextAsync("cell D3");
        await Expect(Page.Locator("main b")).ToHaveCountAsync(0);
        await InspectAsync(Page, "builder-table");

        await Page.PressAsync("64213, in the thousands");
        await Expect(Page.Locator(".question, .warning")).ToHaveCountAsync(0);
        await Expect(Page.GetByLabel("Decimal mark")).ToHaveValueAsync("comma");
        await Expect(Page.Yaml())
            .ToHaveValueAsync(new Regex("""doses: \{column: "Doses \(thousands\)", times: 1000\}"""));
        var id = await Page.RunStudyAsync();
        var rows = await Api.CsvAsync(id, "&columns=label,doses,high_demand");
        Assert.Equal(
            ["Northmoor,90000,64213", "Southfen,12000,7458"],
            rows.ReplaceLineEndings("\n").Trim().Split('\n')[1..]
        );
    }

    [Fact]
    public async Task Pasted_YAML_asks_for_each_of_its_files_and_keeps_what_the_form_has_no_controls_for()
    {
        await Page.FollowAsync("New study");
        await Page.Yaml()
            .FillAsync(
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
        await Page.UploadAsync("Upload regions.csv", "regions (1).csv", "label,daily_people\nNorthmoor,64.213\n");
        await Page.UploadAsync("Upload posterior.csv", "posterior.csv", "p\n0.5\n0.6\n0.7\n0.8\n");
        await Page.UploadAsync("Upload outages.csv", "outages.csv", "Year,Days\n2019,30\n2022,90\n");
        await Page.GetByLabel("past observations").GetByLabel(": column").SelectOptionAsync("Days");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("""observed, file: "?outages.csv"?, column: "Days"\}"""));
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex(@"between: \[ramp_days, price_per_dose\], rank: -0.5"));
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("coverage: p\n"));
        await InspectAsync(Page, "builder-files");

        await Page.RunStudyAsync();
        await Expect(Page.Locator(".warning")).ToContainTextAsync("could mean 64213");
    }

    [Fact]
    public async Task Pasted_YAML_with_a_mistake_outlasts_a_reload_and_the_upload_of_its_cases()
    {
        await Page.FollowAsync("New study");
        await Page.Yaml().FillAsync(Local.Example("regions"));
        await Expect(Page.GetByText("The file is needed. Upload it above.")).ToBeVisibleAsync();
        await Page.ReloadAsync();
        await Expect(Page.Yaml()).ToHaveValueAsync(Local.Example("regions"));
        await Page.UploadAsync("Upload regions.csv", "regions.csv", Repository.Read("examples/regions.csv"));
        await Page.ExpectCountAsync("15 scenarios");

        await Page.GetByLabel("Model").SelectOptionAsync("stockpile");
        await Page.ExpectCountAsync("1 scenario");
        await Page.GetByLabel("Model").SelectOptionAsync("allocation");
        await Page.ExpectCountAsync("15 scenarios");
    }

    [Fact]
    public async Task A_log_is_added_up_by_its_buttons_and_a_warning_that_is_left_stays_with_the_clone()
    {
        const string Log = """
            Sent,Site,First,Second,Returned
            03/10/2031,North,300,100,0
            03/03/2031,North,100,0,0
            03/10/2031,South,150,0,50
            03/03/2031,South,0,70,0

            04/07/2031,Planned,900,0,0
            """;
        await Page.FollowAsync("New study");
        await Page.GetByLabel("Model").SelectOptionAsync("campaign");
        await Page.UploadAsync("Or take the deliveries from a file", "log.csv", Log);
        await Page.Labelled("Deliveries: column").SelectOptionAsync("First");
        await Page.PressAsync("Add or subtract a column for Deliveries");
        await Page.Labelled("Deliveries: term 2, heading").SelectOptionAsync("Second");
        await Page.PressAsync("Add or subtract a column for Deliveries");
        await Page.Labelled("Deliveries: term 3, sign").SelectOptionAsync("less");
        await Page.Labelled("Deliveries: term 3, heading").SelectOptionAsync("Returned");
        await Expect(Page.Labelled("What was read")).ToContainTextAsync("5 values: 400; 100; 100; 70; 900");
        await Page.PressAsync("Add the rows up by date");
        await Page.PressAsync("10 March 2031");
        await Expect(Page.Labelled("What was read")).ToContainTextAsync("6 weeks from 2031-03-03: 170; 500; 0");
        await InspectAsync(Page, "builder-log");

        await Page.GetByLabel("Cells to read").PressSequentiallyAsync("A1:E5", new() { Delay = 60 });
        await Expect(Page.Locator(".question, .warning")).ToHaveCountAsync(0);
        await Page.GetByLabel("The first day").FillAsync("2031-03-10");
        await Expect(Page.Labelled("What was read")).ToContainTextAsync("1 week from 2031-03-10: 500");

        await Page.RunStudyAsync();
        await Page.PressAsync("Clone");
        await Expect(Page.GetByLabel("The first day")).ToHaveValueAsync("2031-03-10");
        await Expect(Page.Locator(".warning")).ToContainTextAsync("170 doses in 2 rows");
        await Page.PressAsync("I have checked the values: drop the warnings");
        await Expect(Page.Locator(".warning")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Typed_tiers_go_with_a_file_of_deliveries()
    {
        await Page.FollowAsync("New study");
        await Page.Yaml()
            .FillAsync(
                "model: campaign\ntiers: [{name: a, people: [5, 6]}, {}, {people: 7}]\ndeliveries: [9]\n"
                    + "inputs: {tier2_people: 8}\noutputs: [tier2_fill_rate]"
            );
        await Expect(Page.Named("tier2_people.value")).ToHaveValueAsync("8");
        await Page.PressAsync("Remove tier 1");
        await Expect(Page.GetByText("Remove the outputs first")).ToBeVisibleAsync();
        await Page.PressAsync("Remove tier 3");
        await Page.UploadAsync("Or take the deliveries from a file", "weeks.csv", "Week,Doses\n1,50\n2,20\n");
        await Page.Labelled("Deliveries: column").SelectOptionAsync("Doses");
        await Page.ExpectCountAsync("2 scenarios");
        await Expect(Page.Yaml())
            .ToHaveValueAsync(new Regex(@"(?s)- \{people: 8\}\n[^-]*file: weeks.csv, column: ""Doses"""));
        await InspectAsync(Page, "campaign-builder");
    }

    [Fact]
    public async Task An_uncertain_input_is_as_it_was_once_no_column_gives_it()
    {
        var distribution = new Regex("coverage: {distribution: uniform, min: 60%, max: 85%}");
        await Page.FollowAsync("New study");
        await Page.MakeUncertainAsync("Coverage", "60%", "85%");
        await Page.UploadAsync("A CSV, TSV or Excel file", "regions.csv", "Region,Reached\nNorth,0.7\nSouth,0.8\n");
        await Page.Labelled("Coverage: column").PickAsync("Reached");
        await Page.ExpectCountAsync("2 scenarios");
        await Page.ReloadAsync();
        await Page.Labelled("Coverage: column").PickAsync("Not from the file");
        await Expect(Page.Labelled("Coverage: highest")).ToHaveValueAsync("85%");
        await Expect(Page.Yaml()).ToHaveValueAsync(distribution);

        await Page.Labelled("Coverage: column").PickAsync("Reached");
        await Page.PressAsync("Remove the cases");
        await Expect(Page.Yaml()).ToHaveValueAsync(distribution);
        await Page.PressAsync("Undo");
        await Page.ExpectCountAsync("2 scenarios");

        // A column may also give it by its heading alone, or as past observations.
        await Page.PressAsync("Remove the cases");
        await Page.UploadAsync("A CSV, TSV or Excel file", "named.csv", "coverage\n0.7\n0.8\n0.9\n");
        await Page.ExpectCountAsync("3 scenarios");
        await Page.PressAsync("Remove the cases");
        await Page.UnfoldAsync("Uncertainty from a file");
        await Page.PressAsync("Add past observations");
        await Page.GetByLabel("Observations of").PickAsync("Coverage");
        await Page.UploadAsync("A file of past observations", "past.csv", "share\n0.7\n0.8\n");
        await Page.PressAsync("Remove the file");
        await Expect(Page.Yaml()).ToHaveValueAsync(distribution);
    }

    [Theory]
    [InlineData("Vaccine,People due a day\nA,10\nB,20\n", "People due a day")]
    [InlineData("Vaccine,Daily,Doses,Price\nA,10,5000,3\nB,20,7000,4\n", "Daily")]
    [InlineData("Vaccine,Due,Stockpile (doses),Coverage 2023\nA,10,5000,0.8\nB,20,7000,0.9\n", "Due")]
    public async Task A_sound_file_with_other_headings_leads_to_the_lists_of_columns(string file, string demand)
    {
        await Page.FollowAsync("New study");
        await Page.UploadAsync("A CSV, TSV or Excel file", "vaccines.csv", file);
        await ExpectOnlyNextStepAsync();
        await Page.PressAsync("Pick the columns");
        await Expect(Page.Labelled("Name of the case: column")).ToBeFocusedAsync();
        await Page.Labelled("Daily demand: column").PickAsync(demand);
        await Page.ExpectCountAsync("2 scenarios");
    }

    [Fact]
    public async Task So_does_one_with_a_heading_too_many_or_from_which_one_column_is_wanted()
    {
        await Page.FollowAsync("New study");
        await Page.UploadAsync("A CSV, TSV or Excel file", "vaccines.csv", "coverage,Stockpile 2019\n0.7,5\n0.8,6\n");
        await ExpectOnlyNextStepAsync();
        await Page.PressAsync("Use only those already picked");
        await Page.ExpectCountAsync("2 scenarios");

        await Page.GetByLabel("Model").SelectOptionAsync("campaign");
        await Page.UploadAsync("Or take the deliveries from a file", "weeks.csv", "Week,Sent\n1,50\n2,20\n");
        await ExpectOnlyNextStepAsync();
    }

    [Fact]
    public async Task A_cure_for_a_cell_names_the_form_s_own_controls()
    {
        var mistake = Page.Locator("[data-field=cases] .mistake");
        await Page.FollowAsync("New study");
        await Page.UploadAsync("A CSV, TSV or Excel file", "gaps.csv", "Vaccine,Due,Reached\nA,10,70\nB,,80\n");
        await Page.Labelled("Daily demand: column").PickAsync("Due");
        await Page.Labelled("Coverage: column").PickAsync("Reached");
        await Expect(mistake).ToContainTextAsync("In cell C2, “Coverage” is '70'");
        await Expect(mistake).ToContainTextAsync("or type 0.01 in the box beside its column.");
        await Expect(mistake).ToContainTextAsync("tick “Leave out incomplete rows”.");
    }

    [Fact]
    public async Task Two_columns_give_each_case_a_range_which_its_clone_shows()
    {
        await Page.FollowAsync("New study");
        await Page.UploadAsync("A CSV, TSV or Excel file", "weeks.csv", "Vaccine,Low,High\nA,10,20\nB,5,40\n");
        await Page.Labelled("Outage's length: column").PickAsync("Low");
        await Page.Labelled("Outage's length: multiply by").FillAsync("7");
        await Page.PressAsync("It is the low end of a range for Outage's length");
        await Expect(Page.Locator(".next-step:not(:empty)")).ToContainTextAsync("a column for each part of a range");
        await Page.Labelled("Outage's length, highest: column").PickAsync("High");
        await Page.Labelled("Outage's length, highest: multiply by").FillAsync("7");
        await Page.ReloadAsync();
        await Page.Labelled("Name of the case: column").PickAsync("Vaccine");
        await Expect(Page.Labelled("What was read")).ToContainTextAsync("Outage's length, highest");
        await InspectAsync(Page, "builder-range");

        await Page.RunStudyAsync();
        await Page.PressAsync("Clone");
        await Expect(Page.Labelled("Row 2 of the cases: Outage's length"))
            .ToHaveValueAsync("{distribution: uniform, min: 35, max: 280}");
        await Expect(Page.Locator(".count")).ToContainTextAsync("scenarios");
    }

    [Fact]
    public async Task A_multiplier_goes_with_its_column_and_a_range_with_its_sheet()
    {
        FilePayload workbook = new()
        {
            Name = "demand.xlsx",
            MimeType = "application/octet-stream",
            Buffer = Workbook(
                (
                    "Old",
                    [
                        ["Region", "Thousands", "People"],
                        ["North", "2", "2100"],
                        ["South", "3", "3100"],
                    ]
                ),
                (
                    "New",
                    [
                        ["Region", "Thousands", "People"],
                        ["North", "4", "4100"],
                        ["South", "5", "5100"],
                    ]
                )
            ),
        };
        var read = Page.Labelled("What was read");
        await Page.FollowAsync("New study");
        await Page.GetByLabel("A CSV, TSV or Excel file").SetInputFilesAsync(workbook);
        await Page.Labelled("Daily demand: column").PickAsync("Thousands");
        await Page.Labelled("Daily demand: multiply by").FillAsync("1000");
        await Expect(read).ToContainTextAsync(new Regex("2 values: 2,?000; 3,?000"));
        await Page.Labelled("Daily demand: column").PickAsync("People");
        await Expect(Page.Labelled("Daily demand: multiply by")).ToHaveValueAsync("");
        await Expect(read).ToContainTextAsync(new Regex(@"2 values: 2,?100; 3,?100\b(?!,0)"));

        await Page.GetByLabel("Cells to read").FillAsync("A1:C2");
        await Page.ExpectCountAsync("1 scenario");
        await Page.GetByRole(AriaRole.Combobox, new() { Name = "Sheet" }).PickAsync("New");
        await Expect(read).ToContainTextAsync(new Regex("2 values: 4,?100; 5,?100"));
        await Expect(Page.GetByLabel("Cells to read")).ToHaveValueAsync("");
        await Expect(Page.Yaml()).Not.ToHaveValueAsync(new Regex("times|range"));
    }

    [Fact]
    public async Task Published_logs_give_a_table_to_sort_and_next_week_s_are_read_alike()
    {
        var regions = Enumerable.Range(1, 70).ToList();
        string[] weeks = ["2027-01-04", "2027-01-11", "2027-01-18"];
        string Counts(int count) =>
            "Giorno,Area,Tutti,D1\n"
            + string.Concat(
                weeks[..count].SelectMany(day => regions.Select(at => $"{day},<b>District {at},0,{10 * at}\n"))
            );
        string[][] sent =
        [
            ["Sent", "To", "Vials"],
            .. regions.Select(at => new[] { weeks[0], $"<b>District {at}", $"{4 * at}" }),
        ];
        FilePayload workbook = new()
        {
            Name = "sent.xlsx",
            MimeType = "application/octet-stream",
            Buffer = Workbook(("Sent", sent)),
        };
        var (received, given) = (Page.Labelled("Doses received"), Page.Labelled("Doses given"));

        await Page.FollowAsync("New study");
        await Page.GetByLabel("Model").SelectOptionAsync("shipments");
        await Page.UploadAsync(
            "A file of doses given",
            "week 2.csv",
            Counts(2).Replace("11,<b>District 7,", "11,<b>Distrct 7,")
        );
        await Page.GetByLabel("A file of doses received").SetInputFilesAsync(workbook);
        await received.GetByLabel("Date: column").PickAsync("Sent");
        await received.GetByLabel("Region: column").PickAsync("To");
        await received.GetByLabel("Doses: column").PickAsync("Vials");
        await received.GetByLabel("Doses: multiply by").FillAsync("10");
        await given.GetByLabel("Date: column").PickAsync("Giorno");
        await given.GetByLabel("Region: column").PickAsync("Area");
        await given.GetByLabel("First doses: column").PickAsync("D1");
        await Page.Labelled("As of").FillAsync(weeks[2]);
        await Expect(given.Locator(".mistake")).ToContainTextAsync(new Regex("row 78.*Distrct 7.*District 7.*Spell"));
        await InspectAsync(Page, "builder-ledger");
        await given.GetByRole(AriaRole.Button, new() { Name = "Keep only some rows" }).ClickAsync();
        await Page.GetByLabel("Filter 1 column").SelectOptionAsync("Area");
        await Page.GetByLabel("Filter 1 test").SelectOptionAsync("!=");
        await Page.GetByLabel("Filter 1 value").FillAsync("<b>Distrct 7");
        await Page.Labelled("Deliveries").FillAsync("9000\n8000");
        await Page.ExpectCountAsync("1 scenario");
        await Page.RunStudyAsync();
        await ExpectSortableRegionsAsync();

        // A clone has no files of its own, and still knows how they were read.
        await Page.PressAsync("Clone");
        await Page.ExpectCountAsync("1 scenario");
        var clone = await Page.RunStudyAsync();
        await Page.PressAsync("Next period");
        await Page.ExpectCountAsync("2 things to mend");
        await Expect(Page.Labelled("For the next period")).ToContainTextAsync("its filter keeps the new rows");
        await Page.UploadAsync("Upload week 2.csv", "week 3.csv", Counts(3));
        await Page.GetByLabel("Upload sent.xlsx").SetInputFilesAsync(workbook);
        await Page.ExpectCountAsync("1 scenario");

        var next = await Api.GetAsync($"studies/{await Page.RunStudyAsync()}");
        Assert.Equal(clone, (Guid)next["cloned_from"]!);
        Assert.Equal("2027-01-25", (string?)next["now"]!["as_of"]);
        Assert.Equal(regions.Sum(at => (40 - 30) * at), (double)next["now"]!["stock"]!);
        Assert.Equal("[8000]", next["definition"]!["deliveries"]!.ToJsonString());
        Assert.Contains(next["sources"]!.AsArray(), source => (string?)source!["name"] == "week 3.csv");
    }

    private static byte[] Workbook(params (string Name, string[][] Rows)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            workbook.AddWorksheet(name).FirstCell().InsertData(rows);
        }

        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }

    private async Task ExpectSortableRegionsAsync()
    {
        var table = Page.Locator("#now .sortable");
        var names = table.Locator("tbody td:first-child");
        await Expect(table.Locator(".spark")).ToHaveCountAsync(60);
        await Expect(Page.Locator("main b")).ToHaveCountAsync(0);
        await table.GetByRole(AriaRole.Button, new() { Name = "Stock on hand", Exact = true }).PressAsync("Enter");
        await Expect(names.First).ToHaveTextAsync("<b>District 70");
        await Page.Keyboard.PressAsync("Space");
        await Expect(table.Locator("[aria-sort=ascending]")).ToHaveTextAsync("Stock on hand");
        await Expect(names.Nth(1)).ToHaveTextAsync("<b>District 2");
        await Page.PressAsync("Later rows");
        await Expect(Page.Locator(".table-controls [aria-live]"))
            .ToHaveTextAsync("61 to 70 of 70 rows. Sorted by “Stock on hand”, lowest first.");
        await Page.Labelled("Find a region").FillAsync("ICT 7");
        await Expect(names).ToHaveTextAsync(["<b>District 7", "<b>District 70"]);
        await InspectAsync(Page, "shipments");
    }

    private async Task ExpectOnlyNextStepAsync()
    {
        await Expect(Page.Locator(".mistake:not(:empty), .notice:visible"))
            .ToHaveTextAsync(["The file is read. Now say under “Columns” which column holds what."]);
        await Expect(Page.Locator(".next-step:not(:empty)")).ToBeVisibleAsync();
    }
}
