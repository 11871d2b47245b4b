using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Models.Declaration;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class OwnGainTests
{
    private const string Days = "outage_mean_days";
    private const string Common = "daily_people: 1000, ramp_days: 60, outage_sd_days: 40";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 18)];

    [Fact]
    public void A_cases_plan_and_gains_are_those_of_a_study_of_its_own()
    {
        var coverage = $"coverage: {Uniform(0.5, 1)}";
        string[] own = [$"{Days}: {Uniform(60, 300)}", $"{Days}: {Uniform(20, 40)}", $"{Days}: 100"];
        const string Sampling = "sampling: {samples: 4096}";
        var cases = string.Join(", ", own.Select(inputs => $"{{{inputs}}}"));
        var together = Study("stockpile", $"{Common}, {coverage}, max_risk: 0.05", $"cases: [{cases}]\n{Sampling}");

        foreach (var (inputs, result) in own.Zip(together.Recommend().Results))
        {
            var alone = Study("stockpile", $"{Common}, {coverage}, max_risk: 0.05, {inputs}", Sampling).Only();
            Near(alone.Amount(), result.Amount(), 0.01);
            Assert.Equal(alone.Information.Select(each => each.Input), result.Information.Select(each => each.Input));
            Assert.All(result.Information, each => Near(alone.Information.GainOf(each.Input), each.Gain, 0.01));
            Assert.All(result.Information, each => Assert.Null(each.Label));
        }
    }

    [Fact]
    public void Only_the_case_whose_goal_is_uncertain_or_missing_goes_without_a_plan()
    {
        var report = Study(
                "stockpile",
                $"{Common}, coverage: 1, {Days}: 100, stockpile: 5000",
                $"cases: [{{max_risk: {Uniform(0.01, 0.1)}}}, {{max_risk: 0.05}}, {{}}]"
            )
            .Recommend();
        Assert.Equal(2, report.Results.Count);
        Assert.Contains("is itself uncertain", report.Results[0].Reason);
        Assert.InRange(report.Results[1].Expected!["shortage_probability"], 0.0499, 0.05);
    }

    // Each input takes two values, so splitting the whole budget again for each value gives the exact gain.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Under_a_budget_a_gain_is_what_splitting_it_again_for_each_value_saves(int seed)
    {
        var random = new Random(seed);
        var learnt = seed % 3 == 2 ? "price_per_dose" : Days;
        var vaccines = Enumerable.Range(0, 1 + (seed % 5)).Select(_ => Vaccine.Random(random, learnt)).ToList();
        var limit = seed % 4 == 3 ? ", max_risk: 0.6" : "";
        var shared = $"coverage: {Either(0.6, 1)}";
        Study With(string coverage, double budget, IEnumerable<string> cases) =>
            Study(
                "stockpile",
                $"{Common}, {coverage}, holding_cost_rate: 0.05, outages_per_year: 0.2{limit}",
                $"budget: {budget}\ncases: [{string.Join(", ", cases)}]\nsampling: {{samples: 64}}"
            );

        var cells = vaccines.ConvertAll(vaccine => vaccine.With(Either(vaccine.Low, vaccine.High)));
        var unlimited = With(shared, 1e15, cells).Share(1e15).Spent;
        var budget = Math.Round(unlimited * (limit is "" ? 0.2 + (0.9 * random.NextDouble()) : 0.95));

        // Both values of each of a vaccine's two inputs, in the four combinations that are equally likely.
        double Loss(double[] coverages, int known = -1, double value = 0)
        {
            var study = With(shared, budget, cells);
            Input Named(string name) => study.Model.Inputs.First(input => input.Name == name);
            var cases = vaccines.Select(
                (vaccine, row) =>
                    new GridPoint(study, row, [])
                        .Complete(new(study.Model, 4))
                        .With(Named("coverage"), [coverages[0], coverages[0], coverages[^1], coverages[^1]])
                        .With(
                            Named(learnt),
                            row == known
                                ? new[] { value, value, value, value }
                                : [vaccine.Low, vaccine.High, vaccine.Low, vaccine.High]
                        )
            );
            return study.Model.Planner!.Budget!.CreateSolver(default).Advise([.. cases], budget, withCurve: false).Loss;
        }

        var gains = With(shared, budget, cells).Recommend().Budgets![0].Information;
        var ignorant = Loss([0.6, 1]);
        Assert.Equal([null, .. vaccines.Select((_, row) => $"case {row + 1}")], gains.Select(each => each.Label));
        Assert.Equal(ignorant - ((Loss([0.6]) + Loss([1])) / 2), gains[0].Gain, 2e-4 * ignorant);
        foreach (var (row, vaccine) in vaccines.Index())
        {
            var exact = ignorant - ((Loss([0.6, 1], row, vaccine.Low) + Loss([0.6, 1], row, vaccine.High)) / 2);
            Assert.Equal(learnt, gains[row + 1].Input);
            Assert.Equal(exact, gains[row + 1].Gain, (0.005 * Math.Abs(exact)) + (1e-4 * ignorant));
        }
    }

    [Fact]
    public void A_shared_input_is_learnt_only_for_the_cases_that_take_it()
    {
        var inputs = $"{Common}, {Costs}, coverage: 1, {Days}: {Uniform(60, 300)}";
        var cases = $"cases: [{{}}, {{}}, {{label: own, {Days}: {Uniform(60, 300)}}}, {{{Days}: 99}}]";
        var gains = Study("stockpile", inputs, $"budget: 1e12\n{cases}").Recommend().Budgets![0].Information;

        // With money to spare the cases do not affect each other.
        var ofOne = Study("stockpile", inputs).Only().Information.GainOf(Days);
        Assert.Equal<string?>([null, "own"], gains.Select(each => each.Label));
        Near(2 * ofOne, gains[0].Gain, 0.01);
        Near(ofOne, gains[1].Gain, 0.01);
    }

    [Fact]
    public void The_sentences_say_whose_input_is_learnt_and_stay_few()
    {
        var own = Enumerable.Range(1, 12).Select(row => $"{{label: V{row}, {Days}: {Uniform(60, 300 + (10 * row))}}}");
        var study = Study(
            "stockpile",
            $"{Common}, {Costs}, coverage: 1, {Days}: {Uniform(60, 300)}",
            $"budget: 1e12\ncases: [{string.Join(", ", own)}, {{}}]\nsampling: {{samples: 16}}"
        );
        var findings = study.Recommend().Budgets![0].Findings;

        Assert.Contains("Finding out the outage's length for “V12” first would, at most, save", findings[0]);
        Assert.Contains(findings, each => each.Contains("the outage's length that other cases share first would"));
        Assert.Contains(findings, each => each.EndsWith("“V4”, “V3” and 2 more first would gain less."));
        Assert.Equal(7, findings.Count(each => each.Contains("Finding out")));
    }

    // The less of two independent uniform costs has a mean a third of the way up their range, and not half.
    [Fact]
    public void Cases_that_are_compared_keep_their_own_draws_and_their_own_gains()
    {
        var own = $"price_per_dose: {Uniform(1, 7)}";
        var study = Study(
            "stockpile",
            $"{Common}, coverage: 1, {Days}: 100, stockpile: 1000",
            $"cases: [{{label: A, {own}}}, {{label: B, {own}}}]\nsampling: {{samples: 8192}}"
        );
        var comparison = Assert.Single(study.Compare("label", null, "stockpile_cost").Results);

        Assert.All(comparison.Options, option => Assert.Equal(0.5, option.ChanceBest, 0.02));
        Near(1000, comparison.PerfectInformation!.Value, 0.03);
        Assert.Equal(["A", "B"], comparison.Information.Select(each => each.Label));
        Assert.All(comparison.Information, each => Near(750, each.Gain, 0.05));
    }

    [Fact]
    public void Cases_with_draws_of_their_own_do_not_differ_only_in_what_is_compared()
    {
        var own = $"{Days}: {Uniform(60, 300)}";
        var study = Study(
            "stockpile",
            $"{Common}, coverage: 1",
            $"cases: [{{stockpile: 1000, {own}}}, {{stockpile: 2000, {own}}}]"
        );
        var refusal = Assert.Throws<CannotAnalyseException>(() =>
            study.Compare("stockpile", null, "shortage_probability")
        );
        Assert.Contains("compare their label", refusal.Message);
    }

    private static string Either(double one, double other) => $"{{distribution: choice, values: [{one}, {other}]}}";

    private sealed record Vaccine(string Certain, string Learnt, double Low, double High)
    {
        public static Vaccine Random(Random random, string learnt)
        {
            var price = random.Next(5, 60);
            var days = random.Next(60, 200);
            var (other, scale) = learnt == Days ? ($"price_per_dose: {price}", days) : ($"{Days}: {days}", price);
            var outage = random.Next(3) == 0 ? "fixed" : "lognormal";
            var certain =
                $"{other}, outage_distribution: {outage}, doses_per_person: {random.Next(1, 5)}, "
                + $"shortage_cost_per_dose: {random.Next(150, 600)}, shelf_life_days: {random.Next(300, 900)}";
            return new(certain, learnt, scale, 2 * scale);
        }

        public string With(string cell) => $"{{{Certain}, {Learnt}: {cell}}}";
    }
}
