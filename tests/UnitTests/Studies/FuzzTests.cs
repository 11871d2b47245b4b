using System.Text;
using VaxPlan.Analysis;
using VaxPlan.Engine;
using VaxPlan.Formats;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Models;

namespace VaxPlan.UnitTests.Studies;

/// <summary>Whatever is typed, the answer is a result or an <see cref="InputException"/>, which the API makes a 400.</summary>
public class FuzzTests
{
    private static readonly string[] Numbers =
    [
        "0",
        "-0",
        "-1",
        "1",
        "2",
        "0.5",
        "1e-30",
        "1e-320",
        "1e15",
        "1e28",
        "1e308",
        "1e999",
        "0.9999999999999999",
        "2e9",
        "9223372036854775808",
        "50%",
        "1,5",
        "NaN",
        "null",
        "[]",
        "{}",
        "''",
    ];
    private static readonly string[] Symbols =
    [
        .. "[]{}:,-#&*!|>'\"%@`?=<;\\\t\n é\u0000\u2028".Select(letter => $"{letter}"),
        "\n  ",
        ": ",
        "&a ",
        "*a",
        "<<: ",
        "---\n",
        "!!str ",
        "\"\\ud800\"",
        "\"\\UFFFFFFFF\"",
        "%YAML 9.9\n",
        "😀",
    ];

    [Fact]
    public async Task Damaged_studies()
    {
        string[] names = ["hpv-stockpile", "hpv-uncertain", "influenza-national", "influenza-mechanisms"];
        var seeds = names
            .SelectMany(name =>
                new[] { Repository.Read($"examples/{name}.yaml"), StudyDefinition.Write(Given.Example(name)) }
            )
            .ToList();
        await SurviveAsync(
            4000,
            random => Damage(random, seeds[random.Next(seeds.Count)]),
            text => Evaluate(Given.Study(text))
        );
    }

    [Fact]
    public Task Ranges_and_distributions_with_extreme_numbers()
    {
        string[] shapes =
        [
            "from: N, to: N, step: N",
            "from: N, to: N, count: N",
            "from: N, to: N, count: 3, scale: log",
            .. VaxPlan.Studies.Parsing.DistributionParser.Families.Select(family =>
                $"distribution: {family.Name}, {string.Join(", ", family.Needs.Concat(family.Allows).Select(key => family.Name == "choice" ? $"{key}: [N, N]" : $"{key}: N"))}"
            ),
            "distribution: normal, mean: N, sd: N",
        ];
        return SurviveAsync(
            8000,
            random =>
            {
                var value =
                    $"{{{string.Concat(shapes[random.Next(shapes.Length)].Select(letter => letter == 'N' ? Numbers[random.Next(random.Next(2) == 0 ? 9 : Numbers.Length)] : $"{letter}"))}}}";
                return random.Next(3) switch
                {
                    0 => Given.Stockpile($"coverage: {value}"),
                    1 => Given.Stockpile($"stockpile: {value}"),
                    _ => Given.Allocation($"reserve: {value}"),
                };
            },
            text => Evaluate(Given.Study(text))
        );
    }

    [Fact]
    public Task Damaged_conditions()
    {
        var study = Given.Example("influenza-mechanisms");
        string[] seeds =
        [
            "high_demand>=30",
            "label=low 70, high 30",
            "mechanism!=best|partitioned",
            "target_met=true",
            "problem=",
        ];
        var rows = study.Rows();
        return SurviveAsync(
            5000,
            random => Damage(random, seeds[random.Next(seeds.Length)]),
            text => Task.FromResult(Condition.ParseAll(study, [text]).ConvertAll(condition => condition.On(rows)(0)))
        );
    }

    [Fact]
    public Task Damaged_cases() =>
        SurviveAsync(
            2000,
            random => Damage(random, Repository.Read("examples/regions.csv").Replace(',', ",;\t"[random.Next(3)])),
            text => Task.FromResult(Given.Study(Repository.Read("examples/regions.yaml"), Encoding.UTF8.GetBytes(text)))
        );

    [Fact]
    public Task Every_analysis_and_chart_of_odd_little_studies() =>
        SurviveAsync(
            250,
            random =>
            {
                string Vary(string name, double low, double high) =>
                    $"{name}: "
                    + random.Next(6) switch
                    {
                        0 => $"[{low}, {high}]",
                        1 => $"[{high}]",
                        2 => $"{{distribution: uniform, min: {low}, max: {high}}}",
                        3 => $"{{distribution: choice, values: [{low}, {high}], weights: [1, 1000]}}",
                        _ => $"{random.Pick(low, high)}",
                    };
                var study =
                    random.Next(2) == 0
                        ? Given.Stockpile(
                            Vary("coverage", 0.5, 1),
                            Vary("capacity_ratio", 0.4, 1.2),
                            Vary("stockpile", 0, random.Pick(1, 1e4, 1e15)),
                            Vary("daily_people_sd", 0, 30)
                        )
                        : Given.Allocation(
                            Vary("doses", 0, 60),
                            Vary("high_demand", 0, 40),
                            Vary("low_demand", 0, 1e-9),
                            "mechanism: {distribution: choice, values: [partitioned, theft_nesting]}"
                        );
                return $"{study}sampling: {{design: {VaxPlan.Studies.Sampling.SamplingPlan.DesignNames[random.Next(6)]}, samples: {random.Pick(1, 2, 9, 40)}}}\n{(random.Next(2) == 0 ? "cases: [{label: a}, {}]" : "")}";
            },
            async text =>
            {
                var study = Given.Study(text);
                var overview = Json.Read<Overview>(
                    Json.Write(
                        await Overview.RunAsync(
                            new ComputedResults(study, 1),
                            illustrated: true,
                            inBackground: false,
                            default
                        )
                    )
                );
                Assert.DoesNotMatch("NaN|Infinity|∞", ReportDocument.Write(study, overview, ["1"], []));
            }
        );

    private static string Damage(Random random, string text)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var insert = random.Next(3) switch
            {
                0 => Numbers[random.Next(Numbers.Length)],
                1 => Symbols[random.Next(Symbols.Length)],
                _ => "",
            };
            text = text[..at] + insert + text[Math.Min(text.Length, at + random.Next(6))..];
        }

        return text;
    }

    private static Task Evaluate(Study study)
    {
        var last = new ScenarioEvaluator(study, 1).Evaluate(
            study.Scenarios - 1,
            1,
            study.Model.CreateEvaluator(),
            default
        );
        Assert.All(
            study.Columns.Where(column =>
                column.Input is not null && study.Cases.ValuesOf(column.Input) is null && !column.IsText
            ),
            column => Assert.True(column.Input!.Allows(last.Numbers(column)[0]))
        );
        Assert.Equal(
            study.Scenarios,
            Given.Study(StudyDefinition.Write(study)) is var again && again.Name == study.Name ? again.Scenarios : -1
        );
        return Task.CompletedTask;
    }

    private static async Task SurviveAsync(int count, Func<Random, string> make, Func<string, Task> use)
    {
        var (random, accepted) = (new Random(1), 0);
        for (var i = 0; i < count * Scenarios.Depth; i++)
        {
            var text = make(random);
            var error = await Record.ExceptionAsync(() => Task.Run(() => use(text)).WaitAsync(TimeSpan.FromMinutes(1)));
            Assert.True(error is null or InputException, $"{error}\nfor\n{text}");
            accepted += error is null ? 1 : 0;
        }

        Assert.True(accepted > count / 50, $"Only {accepted} got past the parser.");
    }
}
