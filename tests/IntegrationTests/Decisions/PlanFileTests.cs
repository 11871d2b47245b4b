namespace VaxPlan.IntegrationTests.Decisions;

/// <summary>A plan's files, as the CLI and the API write them and as analysts read them.</summary>
[Collection(SharedPlatform.ForAnalyses)]
public sealed class PlanFileTests(SharedPlatform shared) : IDisposable
{
    private const string Study = """
        name: "Côte \"d'Ivoire\"; <b>/.."
        model: stockpile
        inputs: {coverage: {distribution: uniform, min: 0.7, max: 1}, ramp_days: 30, outage_mean_days: 90,
          outage_sd_days: 20, max_risk: 0.1, price_per_dose: 2.5, stock_in_hand: 1000}
        cases: [{label: "007", daily_people: 1000}, {label: "São Tomé, \"north\"", daily_people: 70}]
        sampling: {samples: 16}
        """;

    private readonly Scratch scratch = new();

    [Fact]
    public async Task Pandas_and_R_read_the_plan_that_the_JSON_has()
    {
        var study = scratch.Write("study.yaml", Study);
        scratch.Write(
            "answer.json",
            await Local.RunAsync(["run", study, "--json", "--plan", scratch.PathOf("plan.xlsx")])
        );
        await Local.RunAsync(["analyze", study, "--plan", scratch.PathOf("plan.csv")]);

        var python = $"""
            import json
            {Manual.Block("handover.md", "python", "read_excel")}
            plans = json.load(open("answer.json"))["recommendation"]["results"]
            expected = [[p["at"]["label"], p["purchase"]["doses"], p["expected"]["shortage_probability"]]
                        for p in plans]
            flat = pandas.read_csv("plan.csv", dtype=dict(label=str), float_precision="round_trip")
            assert flat[["label", "purchase_doses", "shortage_probability"]].values.tolist() == expected
            assert plan[["Case", "To buy (doses)", "Risk of shortage if an outage happens"]].values.tolist() == expected
            """;
        var inR = $"""
            options(warn = 2)
            {Manual.Block("handover.md", "r", "read_excel")}
            plans <- jsonlite::fromJSON("answer.json")$recommendation$results
            expected <- list(plans$at$label, plans$purchase$doses, plans$expected$shortage_probability)
            flat <- read.csv("plan.csv", encoding = "UTF-8")
            same <- function(columns) isTRUE(all.equal(unname(as.list(columns)), expected, tolerance = 1e-15))
            stopifnot(
              same(flat[c("label", "purchase_doses", "shortage_probability")]),
              same(plan[c("Case", "To buy (doses)", "Risk of shortage if an outage happens")]))
            """;
        await Child.RunAsync(["/usr/bin/python3", scratch.Write("read.py", python)], [], scratch.Folder);
        await Child.RunAsync(
            ["Rscript", "--vanilla", scratch.Write("read.R", inR)],
            [new("TZ", "UTC"), new("LC_ALL", "C.UTF-8")],
            scratch.Folder
        );
    }

    [Fact]
    public async Task A_stored_study_gives_the_same_files_under_names_that_are_only_words()
    {
        var study = scratch.Write("a \"study\"; é.yaml", Study);
        string[] Files(string name) =>
            ["--plan", scratch.PathOf($"{name}.csv"), "--memo", scratch.PathOf($"{name}.html")];
        string Read(string name) => File.ReadAllText(scratch.PathOf(name));

        await Local.RunAsync(["run", study, .. Files("here")]);
        var id = Guid.Parse(await Local.RunAsync(["submit", study, .. Files("there")], shared.Ann));
        Assert.Equal(Read("here.csv"), Read("there.csv"));
        Assert.Equal(
            Read("here.html").Split("<h1>")[1],
            Read("there.html").Split("<h1>")[1].Replace($" · study <code>{id}</code>", "")
        );

        await Local.RunAsync(["analyze", $"{id}", "--where", "label=007", .. Files("one")], shared.Ann);
        Assert.Equal(Read("here.csv").Split('\n')[1].Split(',')[..4], Read("one.csv").Split('\n')[1].Split(',')[..4]);
        Assert.DoesNotContain("north", Read("one.csv") + Read("one.html"));

        foreach (var (route, ending) in new[] { ("memo", "memo.html"), ("plan?format=xlsx", "plan.xlsx") })
        {
            using var reply = await shared.Ann.Http.GetAsync($"studies/{id}/{route}");
            var disposition = reply.Content.Headers.ContentDisposition!;
            Assert.Equal($"côte-d-ivoire-b-{ending}", disposition.FileNameStar);
            Assert.Equal($"c-te-d-ivoire-b-{ending}", disposition.FileName);
        }

        var refusal = await shared.Ann.GetAsync($"studies/{id}/plan?format=pdf", HttpStatusCode.BadRequest);
        Assert.Contains("Use csv, json or xlsx", $"{refusal}");
        await shared.Ann.GetAsync($"studies/{id}/memo?format=csv", HttpStatusCode.BadRequest);
    }

    public void Dispose() => scratch.Dispose();
}
