using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

public sealed class GridTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    // What is pasted into the first cell of a new grid. Then what each column holds, and the rows.
    private static readonly (string Pasted, string Grid)[] Pastes =
    [
        ("North\t0,7\t1.234,5\r\nSouth\t0,85\t41.000\r\n", "label||;North|0.7|1234.5;South|0.85|41000"),
        ("North\t70.5%\t1,234\nSouth\t85%\t12,34,567\n", "label||;North|70.5%|1234;South|85%|1234567"),
        ("North\t1\u202f200,5\t70,125\u00a0%\t4,50 €\n", "label|||;North|1200.5|70.125%|4.50 €"),
        ("North\t1,5\t1.5\nSouth\t1,250\t1,250\n", "label||;North|1.5|1.5;South|1.250|1250"),
        ("NA\tN/A\t5\n1.200\t3\t-\n", "label||;NA||5;1.200|3|"),
        ("North\t1,23E+06\n", "label|;North|1.23E+06"),
        ("North\tgamma\nSouth\tfixed\n", "label|;North|gamma;South|fixed"),
        ("North\t1\n\t\nSouth\t2\n", "label|;North|1;|;South|2"),
        ("Korea, South\nCongo, The\n", "label|;Korea, South|;Congo, The|"),
        (
            "\"Côte\nd'Ivoire\"\t5\n\"The \"\"big\"\"\tone\"\t6\n5\" vial\t7\n\"Big\" one\t8\n",
            "label|;Côte d'Ivoire|5;The \"big\" one|6;5\" vial|7;\"Big\" one|8"
        ),
        ("coverage\tDAILY DEMAND\tLabel\n0,7\t20\tNorth\n", "label|coverage|daily_people;North|0.7|20"),
        (
            "Region\tCoverage (%)\tStockpile (thousands)\tDoses\nNorth\t70,5\t90\t3\n",
            "label|coverage|stockpile|;North|70.5%|90 k|3"
        ),
        ("Region\tBirths per thousand\tCases/million\nNorth\t25\t3\n", "label||;North|25|3"),
        ("Vaccine\t\"People\na day\"\t2021\nA\t10\t1\n", "label||;A|10|1"),
        ("A\t30/06/2028\t1/2/2028\nB\t1.2.2029\t3/4/2028\n", "label||;A|2028-06-30|1/2/2028;B|2029-02-01|3/4/2028"),
        ("label,coverage\n\"Korea, South\",0.7\n", "label|coverage;Korea, South|0.7"),
        ("label;coverage\nNorth;0,7\n", "label|coverage;North|0.7"),
    ];

    [Fact]
    public async Task Cells_are_read_as_spreadsheets_copy_them()
    {
        await StartGridAsync();
        List<string> grids = [];
        foreach (var (pasted, _) in Pastes)
        {
            await Cell(1, 1).PasteAsync(pasted);
            grids.Add(await GridAsync());
            await Page.PressAsync("Undo");
        }

        Assert.Equal(Pastes.Select(paste => paste.Grid), grids);
    }

    [Fact]
    public async Task A_pasted_table_is_placed_mended_and_run_and_its_clone_is_edited()
    {
        await Page.FollowAsync("New study");
        await Page.Yaml().FillAsync("Region\tPeople due\tCoverage\nNorth\t1,250\t70%\n\t\t\n<b>South</b>\t980\t85\n");
        await Page.Yaml().PressAsync("ControlOrMeta+A");
        await Page.Yaml().PressAsync("ControlOrMeta+C");
        await Page.PressAsync("Start again");
        await Page.PressAsync("Or type or paste the cases");
        await Page.Keyboard.PressAsync("ControlOrMeta+V");
        await Expect(Page.Locator(".file .warning")).ToContainTextAsync("Not used: “People due”");
        await Page.Labelled("Column 2 of the cases holds").PickAsync("Daily demand");
        await Expect(Page.Locator("#cases-mistakes")).ToContainTextAsync("Row 3, Coverage is '85'");
        await Expect(Page.GetByText("What does 1,250 mean?")).ToBeVisibleAsync();
        await InspectAsync(Page, "grid");

        await Page.PressAsync("1250");
        await Page.PressAsync("Row 3, Coverage");
        await Page.Keyboard.PressAsync("End");
        await Page.Keyboard.TypeAsync("%");
        await Page.ReloadAsync();
        await Page.RunStudyAsync();
        await Page.PressAsync("Clone");
        await Expect(Cell(2, 1)).ToHaveValueAsync("<b>South</b>");
        Assert.Equal("label|daily_people|coverage;North|1250|70%;<b>South</b>|980|85%", await GridAsync());

        // A column goes where the keyboard is, and Enter leads on to a new row.
        await Cell(1, 3).PasteAsync("Reached\r\n0,5\r\n0,6\r\n");
        await Cell(2, 1).PressAsync("Enter");
        foreach (var text in (string[])["East", "7", "1"])
        {
            await Page.Keyboard.TypeAsync(text);
            await Page.Keyboard.PressAsync("Tab");
        }

        await Page.PressAsync("Remove row 1 of the cases");
        var id = await Page.RunStudyAsync();
        var rows = await Api.CsvAsync(id, "&columns=label,daily_people,coverage");
        Assert.Equal(["<b>South</b>,980,0.6", "East,7,1"], rows.ReplaceLineEndings("\n").Trim().Split('\n')[1..]);
    }

    [Fact]
    public async Task A_long_table_is_shown_a_page_at_a_time_and_a_mistake_leads_to_its_cell()
    {
        var lines = Enumerable.Range(1, 300).Select(row => $"D{row}\t{(row == 275 ? "many" : $"{row}")}\n");
        await StartGridAsync();
        await Cell(1, 1).PasteAsync($"label\tdaily_people\n{string.Concat(lines)}");
        await Page.PressAsync("Later rows");
        await Expect(Cell(51, 1)).ToHaveValueAsync("D51");
        await Page.PressAsync("Row 275, Daily demand");
        await Expect(Cell(275, 2)).ToBeFocusedAsync();
        await Cell(275, 2).FillAsync("275");
        await Page.ExpectCountAsync("300 scenarios");

        await Page.PressAsync("Remove column 2 of the cases");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("daily_people: 5500"));
    }

    [Fact]
    public async Task A_cell_keeps_a_distribution_through_an_edit()
    {
        await Page.FollowAsync("New study");
        await Page.Yaml().FillAsync("model: stockpile\ncases: [{ramp_days: {distribution: uniform, min: 1, max: 9}}]");
        await Expect(Cell(1, 1)).ToHaveValueAsync("{distribution: uniform, min: 1, max: 9}");
        await Cell(1, 1).FillAsync("{distribution: uniform, min: 1, max: 20}");
        await Expect(Page.Yaml())
            .ToHaveValueAsync(new Regex("- {ramp_days: {distribution: uniform, min: 1, max: 20}}\nsampling"));
    }

    [Fact]
    public async Task Columns_are_removed_renamed_and_added_with_no_stray_row_and_no_dead_end()
    {
        await StartGridAsync();
        await Page.PressAsync("Remove column 1 of the cases");
        await Cell(1, 1).PasteAsync("Vaccine\tCoverage\nMMR\t90%\nHPV\t70%\n");
        await Page.ExpectCountAsync("2 scenarios");

        await Page.Named("stock_in_hand").SelectOptionAsync("not_set");
        await Page.UnfoldAsync("Lots");
        await Page.Named("as_of").FillAsync("2027-01-01");
        await Page.PressAsync("Or type or paste the lots");
        await Page.PressAsync("Remove column 1 of the lots");
        await Page.Locator("[data-cell='lots 0 0']").PasteAsync("Doses\tUse by\n500\t2028-06-30\n");
        await Page.Labelled("Column 3 of the lots holds").PickAsync("Expiry date");
        await Page.PressAsync("Row 1, Case");
        await Page.Keyboard.TypeAsync("MMR");
        await Page.ExpectCountAsync("2 scenarios");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("{doses: 500, expires: \"2028-06-30\", case: \"MMR\"}"));
    }

    [Fact]
    public async Task A_number_in_doubt_is_still_asked_about_in_a_calculator_s_link_and_its_study()
    {
        var fifty = Page.GetByRole(AriaRole.Button, new() { Name = "50.000 (about 50)" });
        await Page.FollowAsync("Stockpile");
        await Page.UnfoldAsync("Lots");
        await Page.PressAsync("Type or paste the lots");
        await Page.Locator(":focus").PasteAsync("50.000\t2028-06-30\n");
        await Expect(fifty).ToBeVisibleAsync();

        var link = Page.Url;
        await Page.PressAsync("Start again");
        await Page.PressAsync("Discard it");
        await Page.GotoAsync(link);
        await Expect(fifty).ToBeVisibleAsync();
        await Page.PressAsync("Turn into a study");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("New study");
        await Page.PressAsync("50000");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("doses: 50000,"));
    }

    [Fact]
    public async Task Thousands_of_pasted_counts_are_all_used_but_never_drawn()
    {
        DateOnly first = new(2027, 1, 4);
        var lines = Enumerable
            .Range(0, 2100)
            .Select(row => $"{first.AddDays(row / 100):yyyy-MM-dd}\t{(row == 1500 ? "Nroth" : "North")}\t2\n");
        await GoAsync("/calculator/shipments");
        await Expect(Page.Locator(".answer")).ToContainTextAsync("Ship 15,000 doses");
        await Page.PressAsync("Turn into a study");
        await Expect(Page.Locator(".examples")).ToContainTextAsync("Regions; Received; Given");
        await Page.Labelled("As of").FillAsync("2027-01-25");

        // The example's rows go, even those above the paste.
        await Page.Labelled("Row 2 of the doses given: Date")
            .PasteAsync($"date\tregion\tfirst\n{string.Concat(lines)}");
        await Expect(Page.Locator("ul.mistake li")).ToContainTextAsync("Did you mean North?");
        await Page.PressAsync("Row 1501, Region");
        await Page.Labelled("Row 1501 of the doses given: Region").FillAsync("North");
        await Page.ExpectCountAsync("1 scenario");
        await Expect(Page.Labelled("The doses given").Locator("tbody tr")).ToHaveCountAsync(50);
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex(@"given: \(2,100 rows, not shown\)"));
        await Expect(Page.Yaml()).Not.ToBeEditableAsync();

        var now = (await Api.GetAsync($"studies/{await Page.RunStudyAsync()}"))["now"]!;
        Assert.Equal(40_000 - 4200, (double)now["stock"]!);
    }

    private ILocator Cell(int row, int column) => Page.Locator($"[data-cell='cases {row - 1} {column - 1}']");

    private async Task StartGridAsync()
    {
        await Page.FollowAsync("New study");
        await Page.PressAsync("Or type or paste the cases");
    }

    /// <summary>Without the empty rows at its foot.</summary>
    private Task<string> GridAsync() =>
        Page.Locator(".grid tr")
            .EvaluateAllAsync<string>(
                """
                rows => rows
                  .map(row => [...row.querySelectorAll('input, select')].map(box => box.value).join('|'))
                  .join(';')
                  .replace(/(;\|*)+$/, '')
                """
            );
}
