using System.Text;
using VaxPlan.Analysis;
using VaxPlan.Engine;
using VaxPlan.Formats;
using VaxPlan.Formats.Reports;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;
using VaxPlan.UnitTests.Models;

namespace VaxPlan.UnitTests.Studies;

/// <summary>
/// Whatever is typed is either refused with an <see cref="InputException"/>, which the API makes a 400, or accepted.
/// Once it is accepted nothing may throw, not even that: a worker has nobody to tell.
/// </summary>
public class FuzzTests
{
    // The numbers before this place are the ones that most inputs allow.
    private const int OrdinaryNumbers = 9;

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
            text => Given.Study(text),
            Evaluate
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
            .. DistributionParser.Families.Select(family =>
            {
                var blank = family.Name == "choice" ? "[N, N]" : "N";
                var keys = family.Needs.Concat(family.Allows).Select(key => $"{key}: {blank}");
                return $"distribution: {family.Name}, {string.Join(", ", keys)}";
            }),
            "distribution: normal, mean: N, sd: N",
        ];
        string Make(Random random)
        {
            var value = $"{{{FillIn(random, shapes[random.Next(shapes.Length)])}}}";
            return random.Next(3) switch
            {
                0 => Given.Stockpile($"coverage: {value}"),
                1 => Given.Stockpile($"stockpile: {value}"),
                _ => Given.Allocation($"reserve: {value}"),
            };
        }

        return SurviveAsync(8000, Make, text => Given.Study(text), Evaluate);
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
            text => Condition.ParseAll(study, [text]),
            conditions => Task.FromResult(conditions.ConvertAll(condition => condition.On(rows)(0)))
        );
    }

    [Fact]
    public Task Damaged_cases() =>
        SurviveAsync(
            2000,
            random => Damage(random, Repository.Read("examples/regions.csv").Replace(',', ",;\t"[random.Next(3)])),
            text => Given.Study(Repository.Read("examples/regions.yaml"), Encoding.UTF8.GetBytes(text)),
            Evaluate
        );

    [Fact]
    public Task Every_analysis_and_chart_of_odd_little_studies() =>
        SurviveAsync(
            250,
            OddLittleStudy,
            text => Given.Study(text),
            async study =>
            {
                await Evaluate(study);
                var rows = new ComputedResults(study, 1);
                var overview = await Overview.RunAsync(rows, illustrated: true, inBackground: false, default);
                var stored = Json.Read<Overview>(Json.Write(overview));
                Assert.DoesNotMatch("NaN|Infinity|∞", ReportDocument.Write(study, stored, ["1"], []));
            }
        );

    private static string OddLittleStudy(Random random)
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
        var design = SamplingPlan.DesignNames[random.Next(6)];
        var samples = random.Pick(1, 2, 9, 40);
        var cases = random.Next(2) == 0 ? "cases: [{label: a}, {}]" : "";
        return $"{study}sampling: {{design: {design}, samples: {samples}}}\n{cases}";
    }

    /// <summary>Puts a number for each N, an ordinary one at least half of the time.</summary>
    private static string FillIn(Random random, string shape)
    {
        string AnyNumber() => Numbers[random.Next(random.Next(2) == 0 ? OrdinaryNumbers : Numbers.Length)];
        return string.Concat(shape.Select(letter => letter == 'N' ? AnyNumber() : $"{letter}"));
    }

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

    /// <summary>The study computes, and so does its stored definition, to the same values.</summary>
    private static Task Evaluate(Study study)
    {
        var last = LastScenario(study);
        var generated = study.Columns.Where(column =>
            column.Input is not null && study.Cases.ValuesOf(column.Input) is null && !column.IsText
        );
        Assert.All(generated, column => Assert.True(column.Input!.Allows(last.Numbers(column)[0])));

        var definition = StudyDefinition.Write(study);
        var stored = StudyDefinition.Restore(
            Encoding.UTF8.GetBytes(definition),
            [.. study.Outputs.Select(output => output.Name)]
        );
        Assert.Equal(study.Name, stored.Name);
        Assert.Equal(study.Scenarios, stored.Scenarios);
        Assert.Equal(study.Columns.Select(column => column.Name), stored.Columns.Select(column => column.Name));
        Assert.Equal(NumbersOf(study, last), NumbersOf(stored, LastScenario(stored)));

        // A downloaded definition is also a study file.
        Assert.Equal(study.Scenarios, Given.Study(definition).Scenarios);
        return Task.CompletedTask;
    }

    private static ResultBatch LastScenario(Study study) =>
        new ScenarioEvaluator(study, 1).Evaluate(study.Scenarios - 1, 1, study.Model.CreateEvaluator(), default);

    private static List<double> NumbersOf(Study study, ResultBatch row) =>
        [.. study.Columns.Skip(1).Where(column => !column.IsText).Select(column => row.Numbers(column)[0])];

    /// <summary>Only <paramref name="parse"/> may refuse a text.</summary>
    private static async Task SurviveAsync<T>(
        int count,
        Func<Random, string> make,
        Func<string, T> parse,
        Func<T, Task> use
    )
    {
        var random = new Random(1);
        var accepted = 0;
        async Task TryAsync(string text)
        {
            T parsed;
            try
            {
                parsed = parse(text);
            }
            catch (InputException)
            {
                return;
            }

            accepted++;
            await use(parsed);
        }

        for (var i = 0; i < count * Scenarios.Depth; i++)
        {
            var text = make(random);
            var error = await Record.ExceptionAsync(() =>
                Task.Run(() => TryAsync(text)).WaitAsync(TimeSpan.FromMinutes(1))
            );
            Assert.True(error is null, $"{error}\nfor\n{text}");
        }

        Assert.True(accepted > count / 50, $"Only {accepted} got past the parser.");
    }
}
