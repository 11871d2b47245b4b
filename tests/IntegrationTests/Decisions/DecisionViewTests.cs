using System.Security.Cryptography;
using VaxPlan.Storage;
using static VaxPlan.IntegrationTests.Decisions.DecisionStudies;

namespace VaxPlan.IntegrationTests.Decisions;

/// <summary>The SQL views, read as an analyst, against what the API says.</summary>
[Collection(SharedPlatform.ForAnalyses)]
public class DecisionViewTests(SharedPlatform shared)
{
    private const string Order = """
        model: stockpile
        budget: 2 M
        as_of: 2027-01-01
        inputs: {daily_people: 1000, coverage: {distribution: uniform, min: 0.7, max: 1}, ramp_days: 30,
          outage_distribution: exponential, outage_mean_days: 200, shelf_life_days: 900,
          price_per_dose: 20, holding_cost_rate: 5%, shortage_cost_per_dose: 200}
        cases: [{label: A, stock_in_hand: 200000}, {label: B}]
        suppliers: [{name: N, share: 0.6, outages_per_year: 0.5}, {name: S, share: 0.4, outages_per_year: 0.5}]
        lots: [{case: B, doses: 300000, expires: 2027-06-01}]
        sampling: {design: sobol, samples: 64}
        """;

    private static readonly string[] Views =
    [
        "study_recommendation",
        "study_information",
        "study_budget",
        "study_comparison",
    ];

    private Client Ann => shared.Ann;

    [Theory]
    [InlineData(Stockpile)]
    [InlineData(Allocation)]
    [InlineData(Budget)]
    [InlineData(Order)]
    [InlineData(OwnOutages)]
    public async Task Every_figure_of_a_plan_and_every_gain_has_its_column(string study)
    {
        var id = await Ann.SubmitAsync(study);
        var report = await Ann.AwaitAsync(id);
        var entries = report["results"]!.AsArray();
        var plans = await RowsAsync("study_recommendation", id, "order by plan_number");
        Assert.Equal(entries.Count, plans.Count);
        foreach (var (entry, row) in entries.Zip(plans))
        {
            AssertSame(entry!, row, "at", "goal", "draws", "invalid", "reason");
            AssertSame(entry!["at"]!, row, "label");
            AssertSame(entry["plan"]!, row, NamesIn(entry["plan"]));
            AssertSame(entry["expected"]!, row, NamesIn(entry["expected"]));
            var (amount, interval) = entry["plan_ci"]!.AsObject().Single();
            AssertInterval(interval, row, amount);
            Assert.Equal((string?)entry["findings"]![0], (string?)row["finding"]);
            AssertSame(entry, row, "stock_in_hand", "leans_on");
            Assert.Equal((double?)entry["purchase"]?["doses"], (double?)row["purchase_doses"]);
            Assert.Equal((double?)entry["purchase"]?["cost"], (double?)row["purchase_cost"]);
            Assert.Equal((double?)entry["expiring"]?["doses"], (double?)row["expiring_doses"]);
            Assert.Equal((string?)entry["expiring"]?["from"], (string?)row["expiring_from"]);
            Assert.Equal(study == Order, row["warnings"]!.AsArray().Count == 1);
            foreach (var (name, mean) in entry["today"]?.AsObject() ?? [])
            {
                Assert.Equal((double?)mean, (double?)row[$"{name.Replace("expected_annual", "annual")}_today"]);
            }
        }

        AssertFlat(plans, await Ann.AwaitAsync(id, "plan"));
        var gains = await RowsAsync("study_information", id);
        var learners = (report["budgets"] ?? entries).AsArray();
        Assert.NotEmpty(gains);
        Assert.Equal(learners.Sum(entry => entry!["information"]!.AsArray().Count), gains.Count);
        foreach (var row in gains)
        {
            var entry = learners.Single(each => JsonNode.DeepEquals(each!["at"], row["at"]))!;
            var label = report["budgets"] is null ? null : (string?)row["label"];
            var gain = entry["information"]!
                .AsArray()
                .Single(each => $"{each!["input"]}" == $"{row["input"]}" && (string?)each["label"] == label)!;
            AssertSame(gain, row, "gain");
            AssertInterval(gain["gain_ci"], row, "gain");
            Assert.Equal((string?)entries[0]!["judged"], (string?)row["gain_in"]);
        }

        var budgets = report["budgets"]?.AsArray() ?? [];
        var spendings = await RowsAsync("study_budget", id, "order by budget");
        Assert.Equal(budgets.Count, spendings.Count);
        foreach (var (budget, row) in budgets.Zip(spendings))
        {
            AssertSame(budget!, row, "at", "budget", "spent", "expected_annual_cost", "marginal_value", "needed");
            AssertSame(budget!, row, "annual_cost_today", "leans_on");
        }
    }

    [Theory]
    [InlineData(Surveyed, 3)]
    [InlineData(Budget + "\nsurveys: [{name: a, cost: 9, measures: {outage_mean_days: exact}}]", 2)]
    public async Task Surveys_have_the_laptops_digits_and_a_row_for_each_size(string study, int count)
    {
        var id = await Ann.SubmitAsync(study);
        var report = await Ann.AwaitAsync(id);
        Assert.Equal(DecideHere(study), report.ToJsonString());
        var rows = await RowsAsync("study_survey", id);
        Assert.Equal(count, rows.Count);
        foreach (var row in rows)
        {
            var entries = (report["budgets"] ?? report["results"])!.AsArray();
            var entry = entries.Single(each => JsonNode.DeepEquals(each!["at"], row["at"]))!;
            var survey = entry["surveys"]!.AsArray().Single(each => $"{each!["name"]}" == $"{row["survey"]}")!;
            var size = survey["by_size"]?.AsArray().Single(each => (long)each!["people"]! == (long)row["people"]!);
            AssertSame(size ?? survey, row, "gain");
            AssertInterval((size ?? survey)["gain_ci"], row, "gain");
            AssertSame(survey, row, "cost");
            Assert.Equal((double)row["gain"]! - ((double?)row["cost"] ?? 0), (double)row["net"]!);
            Assert.Equal("expected_annual_cost", (string?)row["gain_in"]);
        }

        if (study == Surveyed)
        {
            await Ann.AwaitAsync(id, "comparison?compare=stockpile&minimize=expected_annual_cost");
            Assert.Equal(count, (await RowsAsync("study_survey", id, "and comparison_id is not null")).Count);
        }
    }

    [Fact]
    public async Task Each_option_has_a_row_and_a_label_stays_text()
    {
        var id = await Ann.SubmitAsync(Stockpile);
        const string Route = "comparison?compare=label,stockpile&minimize=stockpile_cost&where=max_risk%3D0.2";
        var report = await Ann.AwaitAsync(id, $"{Route}&require=shortage_probability%3C%3D0.1");
        var comparison = report["results"]!.AsArray().Single()!;
        var rows = await RowsAsync("study_comparison", id, "order by option_number");

        Assert.Equal(6, rows.Count);
        var asked = $"{Route.Replace("comparison", "plan")}&require=shortage_probability%3C%3D0.1";
        AssertFlat(rows, await Ann.AwaitAsync(id, asked));
        Assert.Equal($"{OddLabel}, stockpile = 1000000", (string?)rows[0]["option"]);
        foreach (var (option, row) in comparison["options"]!.AsArray().Zip(rows))
        {
            AssertSame(report, row, "output", "direction", "require");
            AssertSame(comparison, row, "at", "perfect_information", "too_close_to_call", "draws", "invalid");
            AssertSame(option!, row, "mean", "meets", "chance_best", "mean_regret");
            AssertInterval(option!["mean_ci"], row, "mean");
            Assert.Equal("label,stockpile", (string?)row["compare"]);
            Assert.Equal("max_risk=0.2", (string?)row["conditions"]!.AsArray().Single());
        }

        Assert.True(
            JsonNode.DeepEquals(comparison["best"], rows.Single(row => (bool)row["is_best"]!)["option_values"])
        );
    }

    [Theory]
    [InlineData("campaign-replanned")]
    [InlineData("shipments-italy")]
    public async Task The_plan_for_now_has_a_row_for_each_tier_or_region(string example)
    {
        using var scratch = new Scratch();
        var (study, file) = (Repository.PathOf($"examples/{example}.yaml"), scratch.PathOf("plan.json"));
        var id = Guid.Parse(await Local.RunAsync(["submit", study, "--plan", file], Ann));
        var plan = JsonNode.Parse(File.ReadAllText(file))!;
        var names = plan.AsArray().Select(row => (string?)row!["name"]).ToList();
        var rows = await RowsAsync("study_now_group", id);
        AssertFlat([.. rows.OrderBy(row => names.IndexOf((string?)row["name"]))], plan);

        var sources = (await Ann.GetAsync($"studies/{id}"))["sources"]!.AsArray();
        Assert.Equal(example == "shipments-italy" ? 4 : 1, sources.Count);
        Assert.All(sources, source =>
        {
            var bytes = File.ReadAllBytes(Repository.PathOf($"examples/{source!["name"]}"));
            Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), (string?)source["sha256"]);
        });
    }

    [Fact]
    public async Task A_plan_shows_once_however_often_it_is_stored_and_not_at_all_once_its_study_is_deleted()
    {
        var id = await Ann.SubmitAsync(Budget);
        await Ann.AwaitAsync(id);
        await shared.Platform.SqlAsync("update decisions set engine_version = '0.1.9' where study_id = $1", id);
        await Ann.AwaitAsync(id);
        await Ann.AwaitAsync(id, "recommendation?where=price_per_dose%3E0");
        await Ann.AwaitAsync(id, "comparison?compare=label&minimize=cheapest_annual_cost");
        Assert.Equal(3, await shared.Platform.DecisionsAsync(id, "kind = 'recommendation'"));
        Assert.Equal([4, 2, 2, 2], await CountsAsync(id));
        Assert.NotEqual("0.1.9", (string?)(await RowsAsync("study_recommendation", id))[0]["engine_version"]);

        // A query that holds the results table keeps the study's rows in the database for now.
        await Ann.EndAsync(id);
        await using var reader = await shared.Platform.Source.OpenConnectionAsync();
        await using var reading = await reader.BeginTransactionAsync();
        await reader.ExecuteAsync($"select from results.study_{id:N}", [], default);
        await Ann.DeleteAsync(id);
        Assert.NotEqual(0, await shared.Platform.DecisionsAsync(id));
        Assert.Equal([0, 0, 0, 0], await CountsAsync(id));
    }

    /// <summary>The label, the grid point, and then the view's other columns in its order, with its values.</summary>
    private static void AssertFlat(List<JsonNode> view, JsonNode flat)
    {
        Assert.Equal(view.Count, flat.AsArray().Count);
        foreach (var (expected, row) in view.Zip(flat.AsArray()))
        {
            string[] columns = [.. NamesIn(expected).Except(["study_id", "comparison_id", "at", "label"])];
            Assert.Equal(["label", .. NamesIn(row)[1..^columns.Length], .. columns], NamesIn(row));
            Assert.Equal(NamesIn(expected["at"]).Except(["label"]).Order(), NamesIn(row)[1..^columns.Length].Order());
            AssertSame(expected["at"]!, row!, NamesIn(expected["at"]));
            Assert.All(columns, column =>
            {
                var flattened = expected[column] switch
                {
                    JsonArray list => list.Count > 0 ? string.Join(' ', list.GetValues<string>()) : null,
                    JsonObject values when JsonNode.DeepEquals(values, JsonNode.Parse($"{row![column]}")) => row[
                        column
                    ],
                    var value => value,
                };
                AssertCell(flattened, row!, column);
            });
        }
    }

    private static string[] NamesIn(JsonNode? members) => [.. members!.AsObject().Select(member => member.Key)];

    private static void AssertSame(JsonNode expected, JsonNode row, params string[] columns) =>
        Assert.All(columns, column => AssertCell(expected[column], row, column));

    private static void AssertInterval(JsonNode? interval, JsonNode row, string of)
    {
        AssertCell(interval![0], row, $"{of}_low");
        AssertCell(interval[1], row, $"{of}_high");
    }

    private static void AssertCell(JsonNode? expected, JsonNode row, string column)
    {
        Assert.True(row.AsObject().ContainsKey(column), $"There is no column {column}.");
        var isSame =
            expected is JsonValue value && value.TryGetValue<double>(out var number)
                ? number == (double?)row[column]
                : JsonNode.DeepEquals(expected, row[column]);
        Assert.True(isSame, $"{column} is {row[column]}, not {expected}.");
    }

    private Task<List<JsonNode>> RowsAsync(string view, Guid study, string order = "") =>
        shared.Platform.AsAnalystAsync($"select * from public.{view} where study_id = $1 {order}", study);

    private async Task<List<int>> CountsAsync(Guid study) =>
        [.. await Task.WhenAll(Views.Select(async view => (await RowsAsync(view, study)).Count))];
}
