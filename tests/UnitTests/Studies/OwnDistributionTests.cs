using MathNet.Numerics.Statistics;
using VaxPlan.Engine;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Studies;

public class OwnDistributionTests
{
    private const string Days = "outage_mean_days";

    private static readonly string Short = Uniform(10, 20);
    private static readonly string Shared = $"{Days}: {Uniform(500, 600)}";

    private static readonly string Mixed = $$"""
        cases:
          - {label: A, {{Days}}: {{Short}}}
          - {label: B, {{Days}}: {{Short}}}
          - {label: C, {{Days}}: 77}
          - {label: D}
          - {label: E}

        """;

    [Theory]
    [InlineData("design: sobol")]
    [InlineData("design: sobol, scramble: false")]
    [InlineData("design: latin_hypercube")]
    [InlineData("design: random")]
    [InlineData("design: saltelli")]
    [InlineData("design: morris")]
    public void Each_case_draws_its_own_apart_from_the_others_and_gaps_share_the_studys(string sampling)
    {
        var text = Given.Stockpile(Shared, $"coverage: {Uniform(0.5, 1)}") + Mixed;
        var study = Given.Study($"{text}sampling: {{{sampling}, samples: 2048}}");
        var days = study.Column(Days).Chunk((int)study.RunsPerPoint).ToList();
        var coverages = study.Column("coverage").Chunk((int)study.RunsPerPoint).ToList();

        Assert.All(days[0].Concat(days[1]), value => Assert.InRange(value, 10, 20));
        Assert.Equal(15, days[1].Mean(), 0.2);
        Assert.Equal(10 / Math.Sqrt(12), days[1].StandardDeviation(), 0.1);
        Assert.Equal(0, Correlation.Pearson(days[0], days[1]), 0.07);
        Assert.Equal(0, Correlation.Pearson(days[0], days[3]), 0.07);
        Assert.Equal(0, Correlation.Pearson(days[0], coverages[0]), 0.07);
        Assert.All(days[2], value => Assert.Equal(77, value));
        Assert.Equal(550, days[3].Mean(), 2.0);
        Assert.Equal(days[3], days[4]);
        Assert.All(coverages, column => Assert.Equal(coverages[0], column));
    }

    [Fact]
    public void No_two_of_hundreds_of_cases_move_together_and_each_is_spread_evenly()
    {
        var cases = string.Join(", ", Enumerable.Repeat($"{{{Days}: {Short}}}", 200));
        var days = Given.Study($"{Given.Stockpile()}cases: [{cases}]").Column(Days).Chunk(1024).ToArray();

        // Of 20,000 pairs of 1,024 independent draws, the largest correlation is about 0.13.
        var pairs = days.SelectMany((one, i) => days[..i].Select(other => Correlation.Pearson(one, other)));
        Assert.InRange(pairs.Max(Math.Abs), 0, 0.16);
        Assert.All(days, column => Assert.Equal(15, column.Mean(), 0.001));
    }

    [Theory]
    [InlineData("sampling: {samples: 50}")]
    [InlineData("sampling: {design: saltelli, samples: 20}")]
    [InlineData("sampling: {design: one_at_a_time}")]
    [InlineData("draws: {columns: [ramp_days], rows: [[10], [20], [30], [40], [50], [60], [70]]}")]
    public void A_row_follows_from_its_number_alone(string sampling)
    {
        var study = Given.Study(Given.Stockpile(Shared, "coverage: [0.5, 0.9]") + Mixed + sampling);
        var input = study.Model.Inputs.First(each => each.Name == Days);
        var all = study.Column(Days);
        Assert.Equal(all, all.Select((_, scenario) => study.ValueIn(scenario, input)));

        var evaluator = new ScenarioEvaluator(study, 11);
        for (var first = 0; first + 11 <= all.Length; first += 7)
        {
            var rows = evaluator.Evaluate(first, 11, study.Model.CreateEvaluator(), default);
            Assert.Equal(all[first..(first + 11)], rows.Numbers(ResultColumn.Of(input))[..11]);
        }
    }

    [Theory]
    [InlineData(6, 20_000)]
    [InlineData(1500, 4)]
    public async Task A_stored_definition_gives_the_same_rows(int count, int samples)
    {
        string Case(int row) =>
            (row % 6) switch
            {
                0 => $"{Days}: {{distribution: lognormal, p5: {30 + row}, p95: {3000 + row}}}",
                1 => $"{Days}: {{distribution: observed, values: [9, {row + 10}, 8]}}, ramp_days: {Short}",
                2 => "outage_distribution: {distribution: choice, values: [fixed, gamma], weights: [1, 3]}",
                3 => $"{Days}: 40.5, ramp_days: 3",
                4 => $"{Days}: {{distribution: normal, mean: 50, sd: 0}}",
                _ => $"label: row {row}",
            };
        var cases = string.Join(", ", Enumerable.Range(0, count).Select(row => $"{{{Case(row)}}}"));
        var study = Given.Study($"{Given.Stockpile(Shared)}cases: [{cases}]\nsampling: {{samples: {samples}}}");

        var definition = StudyDefinition.WriteUtf8(study);
        var restored = StudyDefinition.Restore(definition, [.. study.Outputs.Select(output => output.Name)]);
        Assert.Equal(StudyDefinition.Write(study), StudyDefinition.Write(restored));
        Assert.Equal(await study.ExportAsync("csv"), await restored.ExportAsync("csv", threads: 2));
        Assert.Equal<string?>(["case 1", "row 5"], [study.Cases.Labels![0], study.Cases.Labels[5]]);
    }

    [Fact]
    public void A_case_may_lack_an_input_that_another_draws()
    {
        var study = Given.Study(
            $"{Given.Stockpile()}cases: [{{shelf_life_days: {Short}}}, {{coverage: 0.8}}]\nsampling: {{samples: 4}}"
        );
        Assert.Equal([4, 0], study.Column("shelf_life_days").Chunk(4).Select(days => days.Count(double.IsFinite)));

        var risk = Given.Study(Given.Stockpile()).Column("shortage_probability")[0];
        Assert.All(study.Column("shortage_probability")[4..], each => Assert.Equal(risk, each));
    }

    [Fact]
    public void Correlations_hold_in_the_cases_that_take_the_studys_distribution()
    {
        var text = Given.Stockpile(Shared, $"coverage: {Uniform(0.5, 1)}");
        var study = Given.Study(
            $"{text}cases: [{{{Days}: 77}}, {{ramp_days: {Short}}}]\n"
                + $"correlations: [{{between: [coverage, {Days}], rank: 0.7}}]"
        );
        Assert.Equal(0.7, Correlation.Spearman(study.Column(Days)[1024..], study.Column("coverage")[1024..]), 0.02);
        Assert.All(study.Column(Days)[..1024], days => Assert.Equal(77, days));
    }

    [Fact]
    public void Cases_may_pick_their_observations_from_one_file()
    {
        string Case(string name, string file = "log.csv") =>
            $"{{{Days}: {{distribution: observed, file: {file}, column: Days, where: [Vaccine = {name}]}}}}";
        Study Read(string second) =>
            Given.StudyWithFiles(
                $"{Given.Stockpile()}cases: [{Case("A")}, {second}]\nsampling: {{samples: 8}}",
                (Days, "Vaccine,Days\nA,10\nB,300\nA,20\nB,400\n")
            );

        var days = Read(Case("B")).Column(Days);
        Assert.Equal([15.0, 350], days.Chunk(8).Select(each => each.Average()));
        Assert.Contains(
            $"cases[1].{Days}.file is a second file of {Days}",
            Assert.Throws<InputException>(() => Read(Case("B", "other.csv"))).Message
        );
    }

    [Theory]
    [InlineData("cases: [{ramp_days: {distribution: uniform, min: 9, max: 2}}]", "cases[0].ramp_days.min is 9, above")]
    [InlineData("cases: [{ramp_days: {distribution: uniform, min: 9}}]", "cases[0].ramp_days.max is missing")]
    [InlineData("cases: [{ramp_days: [1, 2]}]", "one value of each input, or a distribution")]
    [InlineData("draws: [{ramp_days: OWN}]", "draws[0].ramp_days is a mapping, but a row holds one value")]
    [InlineData("cases: [{ramp_days: OWN}]\ndraws: [{ramp_days: 3}]", "ramp_days, which also is in the cases")]
    [InlineData("cases: [{daily_people: OWN}, {}]", "varies here and in the cases too")]
    [InlineData("cases: [{label: A, ramp_days: OWN}, {label: A}]", "cases[1] has the label")]
    [InlineData(
        "cases: [{ramp_days: OWN}]\ncorrelations: [{between: [coverage, ramp_days], rank: 0.5}]",
        "is ramp_days, which has distributions in the cases"
    )]
    public void What_cannot_be_meant_is_refused(string keys, string words)
    {
        var text = Given.Stockpile($"coverage: {Uniform(0.5, 1)}", "daily_people: [100, 200]");
        Assert.Contains(words, Given.Refusal(text + keys.Replace("OWN", Short)));
    }

    [Fact]
    public void A_distribution_that_no_case_takes_is_warned_of()
    {
        var study = Given.Study($"{Given.Stockpile(Shared)}cases: [{{{Days}: {Short}}}, {{{Days}: 30}}]");
        Assert.Contains(study.Notes, note =>
            note.StartsWith($"Warning: The distribution of inputs.{Days} is not used")
        );
        Assert.Empty(study.Sample!.Shared.Inputs);
    }

    [Fact]
    public void Distributions_that_are_slow_to_make_have_a_limit()
    {
        var limits = new Limits(name => name == "VAXPLAN_MAX_SLOW_DISTRIBUTIONS" ? "2" : null);
        Study Read(string cell)
        {
            var text = $"{Given.Stockpile()}cases: [{string.Join(", ", Enumerable.Repeat($"{{{Days}: {cell}}}", 3))}]";
            return StudyParser.Parse(StudyDocument.Read(System.Text.Encoding.UTF8.GetBytes(text), limits), limits);
        }

        Assert.Equal(3, Read(Short).Cases.Count);
        var refusal = Assert.Throws<InputException>(() => Read("{distribution: pert, min: 1, mode: 2, max: 9}"));
        Assert.Contains("VAXPLAN_MAX_SLOW_DISTRIBUTIONS", refusal.Message);
    }
}
