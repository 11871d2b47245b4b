using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Web;
using ClosedXML.Excel;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Formats.Export;
using VaxPlan.Formats.Plans;
using VaxPlan.UnitTests.Formats;

namespace VaxPlan.UnitTests.Plans;

/// <summary>The flat table, the workbook and the memo say what the answer does, in plain words.</summary>
public class HandoverTests
{
    private const string Unsure = "coverage: {distribution: uniform, min: 0.6, max: 1}";
    private const string Sampling = "sampling: {samples: 16}\n";

    private const string Costs =
        "daily_people: 100, coverage: 1, ramp_days: 0, outage_distribution: exponential, outage_mean_days: 100, "
        + "price_per_dose: 1, holding_cost_rate: 0.1, shortage_cost_per_dose: 10, outages_per_year: 1";

    // With no ramp-up, an outage of 100 days needs 100 days of doses: 100,000 for A, and 20,000 for B.
    private const string Orders = """
        model: stockpile
        currency: KES
        inputs:
          {coverage: 1, ramp_days: 0, outage_distribution: fixed, outage_mean_days: 100, max_risk: 0.1,
           price_per_dose: 3}
        cases:
          - {label: A, daily_people: 1000, stock_in_hand: 30000}
          - {label: B, daily_people: 200, stock_in_hand: 50000}
        """;

    [Fact]
    public async Task An_order_is_the_same_in_every_format()
    {
        var plan = await HandoverAsync(Orders);
        var rows = JsonNode.Parse(plan.Flat().ToJson())!.AsArray();
        Assert.Equal([70_000, 0], rows.Select(row => (double)row!["purchase_doses"]!));
        Assert.Equal([100_000, 50_000], rows.Select(row => (double)row!["stockpile"]!));
        Assert.StartsWith("label,plan_number,goal,stockpile,", Csv(plan));
        Assert.Contains("\nA,1,max_risk,100000,", Csv(plan));

        using var book = await WorkbookAsync(plan);
        Assert.Equal(["Plan", "Worth finding out", "Inputs", "About"], book.Worksheets.Select(sheet => sheet.Name));
        string[] Shown(int row) => [.. book.Worksheet(1).Row(row).Cells(1, 4).Select(c => c.GetFormattedString())];
        Assert.Equal(["Case", "To buy (doses)", "Cost of buying (KES)", "In hand (doses)"], Shown(1));
        Assert.Equal(["A", "70,000", "210,000", "30,000"], Shown(2));
        Assert.Equal(70_000, book.Worksheet(1).Cell("B2").Value.GetNumber());
        Assert.Equal("100.00%", Under(book, "Risk of shortage if an outage happens, if nothing is bought"));
        Assert.Equal("Buy for 1 of the 2 cases, as in the table, spending 210,000 KES in all.", Lead(plan));
        Assert.Contains("4 March 2027", MemoDocument.Write(plan));
    }

    [Fact]
    public async Task A_listed_stock_in_hand_is_told_from_the_stock_that_counts()
    {
        var flat = (await HandoverAsync(Given.Stockpile("max_risk: 0.1", "stock_in_hand: [0, 500]"))).Flat();
        Assert.Distinct(flat.Columns.Select(column => column.Name));
        Assert.Equal([0, 500], flat["at_stock_in_hand"].Select(Convert.ToDouble));
    }

    [Fact]
    public async Task The_memo_has_every_row_however_many()
    {
        var cases = Enumerable.Range(1, 450).Select(number => $"  - {{label: R{number}, daily_people: {number}}}\n");
        foreach (var held in (string[])["", ", stock_in_hand: 9"])
        {
            var plan = await HandoverAsync(
                "model: stockpile\ninputs: {coverage: 1, ramp_days: 0, outage_distribution: fixed, "
                    + $"outage_mean_days: 100, max_risk: 0.1{held}}}\ncases:\n{string.Concat(cases)}"
            );
            Assert.Equal(45_000, Convert.ToDouble(plan.Flat()[held is "" ? "required_stockpile" : "stockpile"][^1]));
            Assert.Equal(450, Regex.Count(MemoDocument.Write(plan), @">R\d+</td>"));
        }
    }

    [Fact]
    public async Task With_nothing_uncertain_a_scenario_s_own_choice_is_its_plan()
    {
        var study = Given.Example("regions");
        var plan = await Reported.HandoverAsync(study);
        Assert.Equal(study.Column("chosen_reserve"), plan.Flat()["chosen_reserve"].Select(Convert.ToDouble));
        Assert.All(plan.Flat()["reason"], Assert.Null);
        Assert.StartsWith("Take the chosen reserve from the table", Lead(plan));
    }

    // The risk is exp(-stock / 10,000). Costs balance at a risk of 0.1 × 1 / 10, which takes 46,052 doses.
    [Theory]
    [InlineData("0.1", "Take 46,052 doses, the larger of")]
    [InlineData("0.001", "Take 69,078 doses, the larger of")]
    [InlineData("[0.1, 0.001]", "Take the larger of the required stockpile and the cheapest stockpile from the table")]
    public async Task With_a_limit_and_costs_the_plan_is_the_larger_of_their_stocks(string limit, string lead)
    {
        var plan = await HandoverAsync($"model: stockpile\ninputs: {{max_risk: {limit}, {Costs}}}");
        Assert.StartsWith(lead, Lead(plan));
        Assert.Contains(">46,052", MemoDocument.Write(plan));
    }

    [Theory]
    [InlineData("coverage: 0.8", "", "sets no goal", "`max_risk`")]
    [InlineData(Unsure, Sampling, "sets no goal", "`max_risk`")]
    [InlineData("max_risk: 0.1", "outputs: [ramp_deficit]", "leaves it out", "Remove `outputs`")]
    public async Task A_study_with_no_plan_says_why_and_how_to_get_one(
        string input,
        string more,
        string why,
        string cure
    )
    {
        var plan = await HandoverAsync(Given.Stockpile(input) + more);
        var reason = (string)Assert.Single(plan.Flat()["reason"])!;
        Assert.Contains(why, reason);
        Assert.Contains(cure, reason);
        Assert.Equal("No plan is recommended.", Lead(plan));
    }

    [Fact]
    public async Task A_comparison_that_is_asked_for_takes_the_place_of_the_recommendation()
    {
        var study = Given.Study(Given.Stockpile(Unsure, "max_risk: 0.1", "stockpile: [3000, 9000]") + Sampling);
        var plan = await Reported.HandoverAsync(
            study,
            new(true, null, new(["stockpile"], null, "shortage_probability", []))
        );
        Assert.Equal(["stockpile = 3000", "stockpile = 9000"], plan.Flat()["option"]);
        Assert.Equal([false, true], plan.Flat()["is_best"]);
        Assert.Equal("The best option is “stockpile 9,000 doses”.", Lead(plan));
    }

    [Fact]
    public async Task Conditions_pick_plans_and_are_never_ignored()
    {
        var plan = await Reported.HandoverAsync(Given.Study(Orders), new(true, ["label=B"]));
        Assert.Equal(["B"], plan.Flat()["label"]);
        Assert.Equal("For B: Buy nothing.", Lead(plan));
        await Assert.ThrowsAsync<CannotAnalyseException>(() =>
            Reported.HandoverAsync(plan.Study, new(true, ["label=A", "label=B"]))
        );
        await Assert.ThrowsAsync<InputException>(() =>
            Reported.HandoverAsync(Given.Example("regions"), new(true, ["label=B"]))
        );
    }

    [Fact]
    public async Task The_workbook_has_the_gains_and_the_inputs_as_numbers()
    {
        var study = Given.Study(Given.Stockpile(Unsure, "max_risk: 0.1") + Sampling);
        var answer = JsonNode.Parse((await Reported.AnswerAsync(study)).ToJson())!;
        var gain = (double)answer["recommendation"]!["results"]![0]!["information"]![0]!["gain"]!;
        using var book = await WorkbookAsync(await Reported.HandoverAsync(study));
        var gains = book.Worksheet("Worth finding out");
        Assert.Equal(("Coverage", gain), (gains.Cell("A2").GetText(), gains.Cell("B2").Value.GetNumber()));
        var demand = book.Worksheet("Inputs").Search("daily_people").First().WorksheetRow();
        Assert.Equal(100, demand.Cell(2).Value.GetNumber());
    }

    [Fact]
    public async Task The_workbook_has_each_survey_at_each_size_before_exact_knowledge()
    {
        var study = Given.Study(
            $$$$"""
            model: stockpile
            inputs: { {{{{Costs.Replace("coverage: 1", Unsure)}}}} }
            surveys: [{name: "=poll", cost: 7, measures: {coverage: {people: [10, 100]}}}]
            {{{{Sampling}}}}
            """
        );
        var answer = JsonNode.Parse((await Reported.AnswerAsync(study)).ToJson())!;
        var plan = answer["recommendation"]!["results"]![0]!;
        var survey = plan["surveys"]![0]!;
        using var book = await WorkbookAsync(await Reported.HandoverAsync(study));
        var sheet = book.Worksheet("Worth finding out");
        string[] Column(string title)
        {
            var heading = sheet.Row(1).CellsUsed().Single(cell => cell.GetText() == title);
            return [.. Enumerable.Range(1, 3).Select(down => $"{heading.CellBelow(down).Value}")];
        }

        Assert.Equal(["=poll", "=poll", "Coverage"], Column("If known first"));
        Assert.Equal(["by this survey", "by this survey", "exactly"], Column("How"));
        Assert.Equal(["10", "100", ""], Column("People asked"));
        Assert.Equal(
            [$"{survey["by_size"]![0]!["gain"]}", $"{survey["gain"]}", $"{plan["information"]![0]!["gain"]}"],
            Column("Gain")
        );
        Assert.Equal(["", $"{survey["net"]}", ""], Column("A year's gain less the cost"));
        Assert.Single(book.Worksheet("Inputs").Search("=poll"));
    }

    [Theory]
    [InlineData("=HYPERLINK(\"x\",\"y\")", "\"'=HYPERLINK(\"\"x\"\",\"\"y\"\")\"")]
    [InlineData("<script>alert(1)</script>", "<script>alert(1)</script>")]
    [InlineData("@a;b", "\"'@a;b\"")]
    public async Task A_user_s_text_stays_text(string text, string inCsv)
    {
        var quoted = Json.Write(text);
        var plan = await HandoverAsync($"name: {quoted}\n{Orders.Replace("label: A", $"label: {quoted}")}");
        plan = plan with { Provenance = plan.Provenance with { Sources = [new(text, ["cases"], new('0', 64))] } };
        Assert.StartsWith($"{inCsv},1,", Csv(plan).Split('\n')[1]);
        Assert.Equal(text, (string)JsonNode.Parse(plan.Flat().ToJson())![0]!["label"]!);

        using var book = await WorkbookAsync(plan);
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(text, book.Worksheet("Plan").Cell("A2").GetText());
        Assert.Equal(text, book.Worksheet("About").Cell("B1").GetText());

        var memo = MemoDocument.Write(plan);
        Assert.DoesNotContain("<script", memo);
        Assert.Equal(text, HttpUtility.HtmlDecode(Regex.Match(memo, "<h1>(.*)</h1>").Groups[1].Value));
    }

    [Theory]
    [InlineData("Warning: flood")]
    [InlineData("Prov. Sur")]
    [InlineData("Zone 5. The `east`")]
    public async Task No_label_hides_or_cuts_the_decision(string label)
    {
        var plan = await HandoverAsync(
            $"model: stockpile\nbudget: 900\ninputs: {{stock_in_hand: 0, {Costs}}}\n"
                + $"cases: [{{label: {Json.Write(label)}}}, {{label: B, stock_in_hand: 1e6}}]"
        );
        var expected = $"Buy 900 doses of {label}, spending all of the budget of 900.";
        Assert.Equal(expected, Regex.Replace(Lead(plan), "</?code>", "`"));
    }

    [Fact]
    public async Task Warnings_that_differ_only_in_their_figures_are_said_once()
    {
        string[] labels = ["Warning: A", "B", "C", "D"];
        var suppliers = labels.SelectMany(
            (label, at) => "XY".Select(name => $"['{label}', {name}, 0.5, {0.5 + (0.1 * at)}]")
        );
        var plan = await HandoverAsync(
            $$"""
            model: stockpile
            inputs: {daily_people: 100, coverage: 1, ramp_days: 0, outage_distribution: exponential,
              outage_mean_days: 100, max_risk: 0.01, stock_in_hand: 0}
            cases: [{{string.Join(", ", labels.Select(label => $"{{label: '{label}'}}"))}}]
            suppliers: {columns: [case, name, share, outages_per_year], rows: [{{string.Join(", ", suppliers)}}]}
            """
        );
        Assert.StartsWith("Warning: For “Warning: A”: The plan takes suppliers", Assert.Single(plan.Warnings));
        Assert.DoesNotContain(plan.Content.Memo().Remarks, remark => remark.Contains("takes suppliers"));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("cases: [{label: A}, {label: B, ramp_days: 9}]", false)]
    [InlineData("cases: [{label: A}, {label: B, ramp_days: 9}]", true)]
    [InlineData("cases: [{label: A}, {label: B}]\nbudget: 5e4", false)]
    [InlineData("cases: [{label: A}, {label: B}]\nbudget: [2e5, 3e5]", false)]
    public async Task The_memo_says_once_whether_each_survey_pays(string more, bool compares)
    {
        var study = Given.Study(
            $$$"""
            model: stockpile
            inputs: { {{{Costs.Replace("coverage: 1", Unsure)}}}, stockpile: [3e4, 5e4] }
            surveys:
              - {name: count 1, cost: 1e6, measures: {coverage: exact}}
              - {name: count 2, cost: 2e6, measures: {coverage: exact}}
            {{{Sampling}}}{{{more}}}
            """
        );
        var asked = compares ? new ComparisonRequest(["stockpile"], null, "expected_annual_cost", []) : null;
        var memo = MemoDocument.Write(await Reported.HandoverAsync(study, new(true, null, asked)));
        Assert.Single(Regex.Matches(memo, "“count 1” would [^<]* its cost of 1 million"));
        Assert.Single(Regex.Matches(memo, "“count 2” would [^<]* its cost of 2 million"));
    }

    [Fact]
    public async Task With_nothing_uncertain_the_memo_states_the_goal()
    {
        var plan = await HandoverAsync(Given.Stockpile("max_risk: 0.1"));
        Assert.EndsWith(" doses. The acceptable risk is 10%.", plan.Content.Memo().Decision);
    }

    [Fact]
    public async Task A_chart_has_each_case_s_plans_and_not_their_mean()
    {
        var plan = await HandoverAsync(
            "model: stockpile\ninputs: {coverage: [0.5, 1], ramp_days: 0, outage_distribution: fixed, max_risk: 0.1, "
                + "outage_mean_days: [10, 20, 30]}\ncases: [{label: A, daily_people: 10}, {label: B, daily_people: 70}]"
        );
        var numbers = $"{plan.Content.Memo().Chart!.Numbers.ToHtml()}";
        Assert.Contains("B, coverage 100%", numbers);
        Assert.Contains("2,100", numbers);

        var byRule = (await Reported.HandoverAsync(Given.Example("influenza-mechanisms"))).Content.Memo().Chart!;
        Assert.Equal("Chance of serving the whole priority group", byRule.Title);
    }

    [Fact]
    public async Task A_plan_for_now_is_not_said_to_be_certain()
    {
        using var book = await WorkbookAsync(await Reported.HandoverAsync(Given.Example("shipments-italy")));
        Assert.Contains("not worked out", book.Worksheet("Worth finding out").Cell("A1").GetText());
    }

    [Fact]
    public async Task The_scenarios_workbook_marks_hindsight_and_says_that_it_is_not_the_plan()
    {
        var study = Given.Study(Given.Stockpile(Unsure, "max_risk: 0.1") + Sampling);
        var about = AboutSheet.OfScenarios(study, Reported.Provenance, [], new(study.Columns, []));
        using var bytes = new MemoryStream();
        await ExportFormat.Xlsx.Open(bytes, study.Columns, 1, about).CompleteAsync(default);
        using var book = new XLWorkbook(bytes);
        var sheet = book.Worksheet("About");
        var marked = sheet.Search("WITH HINDSIGHT.").Select(cell => cell.CellLeft().GetText());
        Assert.Equal(["required_stockpile"], marked);
        Assert.Single(sheet.Search("The plan is not among these rows"));
        Assert.Single(sheet.Search("2027-03-04"));
    }

    [Theory]
    [MemberData(nameof(PlainWordsTests.OtherStudies), MemberType = typeof(PlainWordsTests))]
    [InlineData("model: stockpile\nbudget: [0, 9]\ninputs: {" + Costs + "}\ncases: [{label: A}, {label: B}]")]
    [InlineData(
        "model: stockpile\nbudget: 0\ninputs: {max_risk: 0.01, " + Costs + "}\ncases: [{label: A}, {label: B}]"
    )]
    [InlineData("model: stockpile\ninputs: {max_risk: 0.01, shelf_life_days: 5, stock_in_hand: 0, " + Costs + "}")]
    [InlineData("model: stockpile\ninputs: {max_risk: 0.01, shelf_life_days: 5, " + Costs + "}")]
    [InlineData(
        "model: stockpile\ninputs: {max_risk: 0.01, shelf_life_days: [5, 900], stock_in_hand: 0, " + Costs + "}"
    )]
    [InlineData("model: stockpile\ninputs: {max_risk: 0.01, shelf_life_days: [5, 6], stock_in_hand: 0, " + Costs + "}")]
    public async Task Refusals_and_problems_are_handed_over_in_plain_words(string text)
    {
        var plan = await HandoverAsync(text);
        using var book = await WorkbookAsync(plan);
        Assert.Equal(plan.Flat().Count + 1, book.Worksheet(1).RowsUsed().Count());
        Assert.Empty(PlainWords.FaultsInHtml(MemoDocument.Write(plan)));
        Assert.DoesNotContain("hindsight", MemoDocument.Write(plan));
    }

    [Fact]
    public void Each_source_is_hashed_once_and_named_without_its_folder()
    {
        var table = "abc"u8.ToArray();
        var sources = SourceFile.Of(
            "/home/someone/plan.yaml",
            [],
            [new("cases", @"data\t.csv"), new("draws", @"data\t.csv")],
            new Dictionary<string, byte[]> { ["cases"] = table, ["draws"] = table }
        );
        Assert.Equal(["plan.yaml", "t.csv"], sources.Select(file => file.Name));
        Assert.Equal(["cases", "draws"], sources[1].Keys);
        Assert.Equal("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", sources[1].Sha256);
    }

    private static Task<Handover> HandoverAsync(string study) => Reported.HandoverAsync(Given.Study(study));

    private static string Csv(Handover plan) => Encoding.UTF8.GetString(plan.Flat().ToCsv());

    private static async Task<XLWorkbook> WorkbookAsync(Handover plan) =>
        new(new MemoryStream(await PlanWorkbook.WriteAsync(plan)));

    private static string Under(XLWorkbook book, string title) =>
        book.Worksheet(1).Row(1).Search(title).Single().CellBelow().GetFormattedString();

    private static string Lead(Handover plan) =>
        HttpUtility.HtmlDecode(Regex.Match(MemoDocument.Write(plan), "<strong>(.*?)</strong>").Groups[1].Value);
}
