using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Calculators;
using VaxPlan.Models;
using VaxPlan.Models.Calculators;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

public class CalculatorTests
{
    private const string Supply =
        "model: stockpile\ninputs: {daily_people: 100, coverage: 1, ramp_days: 0, "
        + "outage_distribution: fixed, outage_mean_days: 60, price_per_dose: 2.5, ";

    private const string Campaign = "model: allocation\ninputs: {high_demand: 30, low_demand: 70, ";

    public static TheoryData<string> ModelNames => [.. ModelCatalogue.All.Select(model => model.Name)];

    [Fact]
    public void A_new_model_has_a_calculator_with_no_code_of_its_own()
    {
        var model = new FridgeDeclaration().Example;
        var tiles = AnswerOf(FridgeStudy(model)).Tiles;
        Assert.Equal(["Time left: 30 days", "Daily share: 3.3%"], tiles.Select(tile => $"{tile.Label}: {tile.Text}"));
        Assert.Contains("""data-name="lasts" data-value="30""", Page(FridgeStudy(model)));
    }

    [Fact]
    public void A_new_model_s_notices_tiles_charts_and_tables_are_drawn_and_stay_text()
    {
        var page = Page(FridgeStudy(new ChartedFridgeModel()));
        Assert.DoesNotContain("<x>", page);
        Assert.All(["notice", "label", "text", "chart", "across", "up", "mark", "table", "heading", "cell"], text =>
            Assert.Contains($"&lt;x&gt;{text}", page)
        );
        Assert.Matches(
            """(?s)data-chart="by-stock".*data-value="15".*data-table="days".*data-value="30">a month""",
            page
        );
    }

    [Fact]
    public void Impossible_inputs_are_refused_in_the_model_s_words()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Page(FridgeStudy(new FridgeDeclaration().Example, visitors: 0))
        );
        Assert.Contains("impossible together: nobody comes", refusal.Message);
    }

    [Fact]
    public void A_change_that_is_tried_does_not_outlast_its_evaluation()
    {
        var study = FridgeStudy(new FridgeDeclaration().Example);
        var scenario = new WhatIf(study.Model, study.ConstantOf, default);
        var busier = scenario.Evaluate((FridgeModel.Visitors, 300));
        Assert.Equal(30, scenario.Evaluate()[FridgeModel.Lasts]);
        Assert.Equal(10, busier[FridgeModel.Lasts]);
    }

    [Theory]
    [InlineData("stockpile: 5000}", "shortage_probability=1 stockpile_cost=12500 expected_minimum_supply=-1000")]
    [InlineData(
        "max_risk: 0.1}",
        "required_stockpile=6000 required_cost=15000 shortage_probability=0 expected_minimum_supply=0"
    )]
    public void The_stockpile_calculator_is_about_the_stock_held_or_else_the_stock_required(string goal, string tiles)
    {
        var answer = AnswerOf(Given.Study(Supply + goal));
        Assert.Equal(tiles, string.Join(' ', answer.Tiles.Select(tile => $"{tile.Name}={tile.Value}")));
    }

    [Theory]
    [InlineData("doses: 100, target_high_service: 0.95}", "theft nesting", "8 doses", 0)]
    [InlineData("doses: 1000, target_high_service: 0.95}", "first come, first served", "0 doses", 0)]
    [InlineData("doses: 20, target_high_service: 0.95}", "partitioning", "20 doses", 1)]
    public void The_allocation_calculator_names_the_policy_and_warns_of_a_missed_target(
        string inputs,
        string rule,
        string reserve,
        int notices
    )
    {
        var answer = AnswerOf(Given.Study(Campaign + inputs));
        Assert.Equal([rule, reserve], answer.Tiles.Take(2).Select(tile => tile.Text));
        Assert.Equal(notices, answer.Notices.Count);
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void A_calculator_s_words_do_not_follow_the_culture(string name)
    {
        var study = Given.Study(StarterStudy.Write(ModelCatalogue.Find(name)!));
        var expected = JsonSerializer.Serialize(AnswerOf(study));
        var usual = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)usual.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, JsonSerializer.Serialize(AnswerOf(study)));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void Nothing_outside_the_library_names_a_model(string name)
    {
        var folder = ModelCatalogue.Find(name)!.GetType().Namespace!;
        var mention = new Regex($"""{Regex.Escape(folder)}\b|calculator/{name}|(==|\bis|\bcase) ["']{name}["']""");
        string[] rooms = ["shared", "services", "tools"];
        var naming = rooms
            .SelectMany(room => Directory.GetFiles(Repository.PathOf(room), "*", SearchOption.AllDirectories))
            .Where(file => Path.GetExtension(file) is ".cs" or ".csproj" or ".js" or ".html")
            .Where(file => mention.IsMatch(File.ReadAllText(file)))
            .Select(file => Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'))
            .ToList();
        Assert.Contains("shared/Models/ModelCatalogue.cs", naming);
        Assert.All(naming, file => Assert.StartsWith("shared/Models/", file));
    }

    private static Study FridgeStudy(Model model, double visitors = 100) =>
        Analysis.Toy.StudyOf(model, $"held: 3000\nvisitors: {visitors}");

    private static CalculatorAnswer AnswerOf(Study study) =>
        new WhatIf(study.Model, study.ConstantOf, default).Answer();

    private static string Page(Study study) => CalculatorView.Of(study, default).ToString();
}
