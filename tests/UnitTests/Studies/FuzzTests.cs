using System.Text;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling;
using VaxPlan.UnitTests.Formats;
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
        seeds.Add(
            Given.Stockpile(
                "coverage: {distribution: normal, p5: 60%, p97.5: 90%}",
                "ramp_days: [5, {from: 10, to: 30, step: 10}]",
                "outage_mean_days: {distribution: lognormal, meanlog: 4.8, sdlog: 0.4, max: 365}"
            ) + "correlations:\n  - {between: [coverage, outage_mean_days], rank: 0.7}\nsampling: {samples: 16}"
        );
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
        string[] ranges =
        [
            "from: N, to: N, step: N",
            "from: N, to: N, count: N",
            "from: N, to: N, count: 3, scale: log",
        ];
        string[][] kinds = [ranges, ranges, ranges, .. Family.All.Select(family => ShapesOf(family).ToArray())];
        string Make(Random random)
        {
            var shapes = kinds[random.Next(kinds.Length)];
            var value = $"{{{FillIn(random, shapes[random.Next(shapes.Length)])}}}";
            if (random.Next(8) == 0)
            {
                value = FillIn(random, $"[N, {value}, {{from: 1, to: N, count: 2}}]");
            }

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
    public Task Damaged_draws_and_observations()
    {
        const string Table = "coverage,ramp_days,stockpile\n0.7,10,45\n0.8,20,80\n0.9,5,210\n";
        var fromFiles =
            Given.Stockpile("outage_mean_days: {distribution: observed, file: past.csv, column: stockpile}")
            + "draws: fit.csv\n";
        Study FromFiles(string study, string table) =>
            Given.StudyWithFiles(study, ("draws", table), ("outage_mean_days", table));
        var stored = StudyDefinition.Write(FromFiles(fromFiles, Table));
        string[] seeds = [fromFiles, Table, stored];
        return SurviveAsync(
            1500,
            random => Damage(random, seeds[random.Next(seeds.Length)]),
            text =>
                text switch
                {
                    _ when text.Contains("stockpile\"") => Given.Study(text),
                    _ when text.Contains("daily_people") => FromFiles(text, Table),
                    _ => FromFiles(fromFiles, text),
                },
            Evaluate
        );
    }

    [Fact]
    public Task Damaged_tiers_and_deliveries()
    {
        const string Table = "week,doses\n1,20\n2,0\n3,15\n";
        const string Text = """
            model: campaign
            tiers:
              - {name: staff, people: [5, 9], uptake: {distribution: beta, mean: 0.7, sd: 0.1}, share: 20%, weight: 9}
              - {people: 20, pace: 0.9, opens: 2, share: {from: 0, to: 0.5, count: 2}}
              - people: 30
            deliveries: [20, 0, 15]
            inputs: {policy: [theft_nesting, dynamic], tier3_uptake: 0.5, precision: 0.1}
            sampling: {design: sobol, samples: 4}
            """;
        var fromFile = Text.Replace("[20, 0, 15]", "{file: weeks.csv, column: doses}");
        string[] seeds = [Text, fromFile, Table, StudyDefinition.Write(Given.Study(Text))];
        return SurviveAsync(
            1000,
            random => Damage(random, seeds[random.Next(seeds.Length)]),
            text =>
                text.Length < Text.Length / 2
                    ? Given.StudyWithFiles(fromFile, ("deliveries", text))
                    : Given.StudyWithFiles(text, ("deliveries", Table)),
            Evaluate
        );
    }

    [Fact]
    public Task Correlations_of_any_strength_among_any_inputs()
    {
        string[] names = ["coverage", "ramp_days", "stockpile", "daily_people"];
        string[] kinds =
        [
            "{distribution: uniform, min: 0.1, max: 1}",
            "{distribution: normal, p5: 0.4, p95: 0.8}",
            "{distribution: observed, values: [0.2, 0.2, 0.9]}",
            "{distribution: choice, values: [0.5, 1], weights: [1, 1e9]}",
        ];
        string Make(Random random)
        {
            string Entry()
            {
                var pair = random.GetItems(names, 2);
                var rank = FillIn(random, random.Next(3) == 0 ? "N" : $"{random.Pick(-1, -0.5, 0.3, 0.9, 1)}");
                return $"{{between: [{pair[0]}, {pair[1]}], rank: {rank}}}";
            }

            var inputs = names.Select(name => $"{name}: {kinds[random.Next(kinds.Length)]}");
            var entries = Enumerable.Range(0, random.Next(4)).Select(_ => Entry());
            return $"{Given.Stockpile([.. inputs])}correlations: [{string.Join(", ", entries)}]\n"
                + $"sampling: {{design: {SamplingPlan.DesignNames[random.Next(6)]}, samples: {random.Pick(1, 2, 50)}}}";
        }

        return SurviveAsync(300, Make, text => Given.Study(text), Evaluate);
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
            conditions =>
            {
                using var marks = RowMask.Where(conditions, rows, 0, rows.Count);
                return Task.FromResult(marks.Holds[0]);
            }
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
    public Task Damaged_published_tables_and_the_keys_that_read_them()
    {
        const string Table = """
            Deliveries,,,,
            Zone,Week,Doses,,Uptake
            ,,Sent (thousands),Aged 65+,(%)
            North,06/07/2021,1.5,"1,200",88.5
            South*,06/07/2021,N/A,64.213,-
            East,12/14/2020,3,7,"18,4%"
            Total,06/07/2021,4.5,71.213,50
            * Provisional
            """;
        const string Keys = """
            file: t.csv, decimal: point, incomplete: skip, encoding: cp1252, sheet: ~,
            use: {label: Zone, doses: {column: C, times: 1000}, high_demand: Aged 65+, high_uptake: Uptake (%)},
            where: [Week >= 2020-12-01, Zone != West|Isle, "D > 5"]
            """;
        const string Between = "\u001e";
        string Make(Random random)
        {
            var keys = random.Next(2) == 0 ? Keys : Keys.Replace("decimal: point, ", "");
            return random.Next(2) == 0
                ? Damage(random, keys) + Between + Table
                : keys + Between + Damage(random, Table);
        }

        Study Parse(string text)
        {
            var parts = text.Split(Between);
            var keys = parts[0].ReplaceLineEndings(" ");
            return Given.StudyWithFiles($"{Given.Allocation()}cases: {{{keys}}}", ("cases", parts[1]));
        }

        return SurviveAsync(3000, Make, Parse, Evaluate);
    }

    [Fact]
    public Task Every_analysis_and_chart_of_odd_little_studies() =>
        SurviveAsync(
            400,
            OddLittleStudy,
            text => Given.Study(text),
            async study =>
            {
                await Evaluate(study);
                var rows = new ComputedResults(study, 1);
                var overview = await Overview.RunAsync(rows, illustrated: true, default);
                var stored = Json.Read<Overview>(Json.Write(overview));
                Assert.DoesNotMatch("NaN|Infinity|∞", Reported.Html(study, stored));
            }
        );

    private static string OddLittleStudy(Random random)
    {
        string Vary(string name, double low, double high) =>
            $"{name}: "
            + random.Next(7) switch
            {
                0 => $"[{low}, {high}]",
                1 => $"[{high}]",
                2 => $"{{distribution: uniform, min: {low}, max: {high}}}",
                3 => $"{{distribution: choice, values: [{low}, {high}], weights: [1, 1000]}}",
                4 => $"{{distribution: observed, values: [{low}, {high}, {high}]}}",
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
        var pair = study.Contains("coverage") ? "coverage, stockpile" : "doses, high_demand";
        var drawn = study.Contains("coverage") ? "ramp_days" : "reserve";
        var draws = Enumerable.Range(0, (int)samples).Select(_ => $"{{{drawn}: {random.Next(3)}}}");
        var dependence = random.Next(4) switch
        {
            0 => $"correlations: [{{between: [{pair}], rank: {random.Pick(-1, 0.5)}}}]",
            1 => $"draws: [{string.Join(", ", draws)}]",
            _ => "",
        };
        return $"{study}sampling: {{design: {design}, samples: {samples}}}\n{cases}\n{dependence}";
    }

    private static IEnumerable<string> ShapesOf(Family family)
    {
        string[][] forms = family.TakesPercentiles
            ? [.. family.Forms, ["p5", "p95"], ["median", "p97.5"]]
            : family.Forms;
        string[][] extras =
        [
            [],
            family.Optional,
            [.. family.Optional.Take(1)],
        ];
        static string Blank(string key) => key is "values" or "weights" ? $"{key}: [N, N]" : $"{key}: N";
        return forms
            .SelectMany(form => extras.Select(extra => string.Join(", ", form.Concat(extra).Select(Blank))))
            .Select(keys => $"distribution: {family.Name}, {keys}")
            .Distinct();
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
