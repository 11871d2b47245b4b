using System.Text.Json.Nodes;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static VaxPlan.UnitTests.Decisions.Decide;
using static VaxPlan.UnitTests.Decisions.LognormalUse;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>What surveys gain, against closed forms and sums over their results.</summary>
public class SurveyGainTests
{
    private const string Sampling = "sampling: {samples: 4096}";

    // The others are always short, so each dose that is not reserved serves one of them.
    private const string Shortfall =
        "doses: 1e8, high_demand: 4e7, low_demand: 2e8, mechanism: partitioned, target_high_service: 0.95";

    private const string Own = "{daily_people: {distribution: lognormal, meanlog: 6.907755279, sdlog: 0.3}}";

    private const string Polled =
        "ramp_days: 0, daily_people: 20000, coverage: {distribution: beta, mean: 0.6, sd: 0.12}, "
        + "outage_mean_days: {distribution: uniform, min: 130, max: 170}, outage_sd_days: 15";

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(0, 3)]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    [InlineData(1, 3)]
    public void Gains_are_within_a_twentieth_of_the_largest_true_one(int position, int seed)
    {
        var known = JsonNode.Parse(Repository.Read("tests/UnitTests/Reference/surveys.json"))![position]!;
        known["study"]!["sampling"] = JsonNode.Parse($$"""{"design": "sobol", "samples": 16384, "seed": {{seed}}}""");
        var truths = known["gain"]!.AsObject().ToDictionary(each => each.Key, each => (double)each.Value!);
        var surveys = Given.Study(known["study"]!.ToJsonString()).Only().Surveys!;
        Assert.Equal(truths.Keys, surveys.Select(survey => survey.Name));
        foreach (var survey in surveys)
        {
            Assert.Equal(truths[survey.Name], survey.Gain, truths.Values.Max() / 20);
            Assert.InRange(truths[survey.Name], survey.GainCi[0], survey.GainCi[1]);
            Assert.Equal(survey.Gain - (survey.Name == "rough" ? 5000 : 0), survey.Net);
        }
    }

    [Theory]
    [InlineData(0, 0.2, Unread, Unread)]
    [InlineData(0, 0, 0, 0)]
    [InlineData(0.7, Unread, 0.1, Unread)]
    [InlineData(0.7, 0.3, 0.2, Unread)]
    [InlineData(-0.5, 0, 0.2, Unread)]
    public void Gains_for_a_risk_and_for_a_cost_match_their_closed_forms(
        double rank,
        double people,
        double days,
        double doses
    )
    {
        var linked = rank == 0 ? "" : $"correlations: [{{between: [daily_people, outage_mean_days], rank: {rank}}}]";
        var more = $"{Sampling}\n{linked}\n{Survey(people, days, doses)}";
        var variances = Variances(2 * Math.Sin(Math.PI * rank / 6), people, days, doses);

        var forRisk = Study("stockpile", $"{Inputs}, max_risk: 0.05", more).Only().Surveys![0];
        Near(Gain(variances, (median, variance) => StockFor(0.05, median, variance)), forRisk.Gain, 0.05);
        Assert.Null(forRisk.Net);

        var forCost = Study("stockpile", $"{Inputs}, {Prices}", more).Only().Surveys![0];
        Near(Gain(variances, LeastCost), forCost.Gain, 0.05);
    }

    [Theory]
    [InlineData(0.15, Unread)]
    [InlineData(0.3, 0.1)]
    public void Gains_from_given_draws_follow_their_dependence(double people, double days)
    {
        var normal = new Normal(new Random(1));
        string Row(int _)
        {
            var first = normal.Sample();
            var second = (0.6 * first) + (0.8 * normal.Sample());
            var doses = 2 * Math.Exp(0.15 * normal.Sample());
            return $"{1000 * Math.Exp(0.3 * first):F4},{50 * Math.Exp(0.2 * second):F4},{doses:F4}";
        }

        var rows = string.Join('\n', Enumerable.Range(0, 8000).Select(Row));
        var study = Given.StudyWithFiles(
            $"model: stockpile\ninputs: {{coverage: 1, ramp_days: 0, outage_distribution: fixed, {Prices}}}\n"
                + $"draws: draws.csv\n{Survey(people, days, Unread)}",
            ("draws", $"daily_people,outage_mean_days,doses_per_person\n{rows}")
        );
        Near(Gain(Variances(0.6, people, days, Unread), LeastCost), study.Only().Surveys![0].Gain, 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(70)]
    [InlineData(500)]
    public void A_poll_frees_as_much_of_a_reserve_as_the_sum_over_its_counts(int people)
    {
        // A beta of 12 and 8 stays a beta after any count, and the reserve is its 95th percentile.
        const double Yes = 12;
        const double No = 8;
        double Chance(int count) =>
            Math.Exp(
                SpecialFunctions.BinomialLn(people, count)
                    + SpecialFunctions.BetaLn(Yes + count, No + people - count)
                    - SpecialFunctions.BetaLn(Yes, No)
            );
        var after = Enumerable
            .Range(0, people + 1)
            .Sum(count => Chance(count) * Beta.InvCDF(Yes + count, No + people - count, 0.95));
        var freed = 4e7 * (Beta.InvCDF(Yes, No, 0.95) - after);

        var survey = Study(
                "allocation",
                $"{Shortfall}, high_uptake: {{distribution: beta, mean: 0.6, sd: {Math.Sqrt(0.24 / 21)}}}",
                $"{Sampling}\nsurveys: [{{name: poll, measures: {{high_uptake: {{people: {people}}}}}}}]"
            )
            .Only()
            .Surveys![0];

        // A cell of the input is about 60,000 doses wide.
        Assert.Equal(freed, survey.GainInPeople!.Value, Math.Max(0.03 * freed, 3e4));
        Near(survey.GainInPeople.Value / 2e8, survey.Gain, 1e-3);
    }

    [Fact]
    public void A_bias_is_an_error_that_no_size_removes()
    {
        var surveys = Study(
                "allocation",
                $"{Shortfall}, high_uptake: {{distribution: normal, mean: 0.5, sd: 0.08}}",
                "surveys: [{name: poll, measures: {high_uptake: {people: [40, 300, 1e9], bias_sd: 6%}}}]"
            )
            .Only()
            .Surveys!;
        foreach (var size in surveys[0].BySize!)
        {
            var error = (0.06 * 0.06) + (0.24 / size.People);
            var left = Math.Sqrt(1 / ((1 / (0.08 * 0.08)) + (1 / error)));
            Near(4e7 * Normal.InvCDF(0, 1, 0.95) * (0.08 - left), size.GainInPeople!.Value, 0.05);
        }
    }

    [Fact]
    public void Under_a_budget_each_case_with_its_own_distribution_gets_its_own_reading()
    {
        // The cases are alike, so the stock that the budget buys is shared in proportion to their medians.
        const double MostStock = 2.6e5;
        static double Together(double median, double variance) =>
            CostOf(Math.Min(MostStock, StockFor(0.1, median, variance)), median, variance);
        var variances = Variances(0, 0.1, Unread, Unread);
        var after = OverResults(variances, one =>
            OverResults(variances, other => Together(one + other, variances.After))
        );

        var report = Study(
                "stockpile",
                $"{Inputs}, {Prices}",
                $"budget: {10 * MostStock}\ncases: [{Own}, {Own}]\n{Survey(0.1, Unread, Unread)}"
            )
            .Recommend();
        Near(Together(2 * Median, variances.Before) - after, report.Budgets![0].Surveys![0].Gain, 0.05);
        Assert.All(report.Results, entry => Assert.Null(entry.Surveys));
    }

    [Theory]
    [InlineData(0, 0.2, Unread, Unread)]
    [InlineData(0, 0, 0, Unread)]
    [InlineData(0.7, 0.3, 0.2, 0.1)]
    public void Gains_of_a_comparison_match_the_integral_over_the_results(
        double rank,
        double people,
        double days,
        double doses
    )
    {
        double[] stocks = [1e5, 1.7e5, 3e5];
        var linked = rank == 0 ? "" : $"correlations: [{{between: [daily_people, outage_mean_days], rank: {rank}}}]";
        var comparison = Study(
                "stockpile",
                $"{Inputs}, {Prices}, stockpile: [{string.Join(", ", stocks)}]",
                $"{Sampling}\n{linked}\n{Survey(people, days, doses)}"
            )
            .Compare("stockpile", null, "expected_annual_cost")
            .Results[0];
        var variances = Variances(2 * Math.Sin(Math.PI * rank / 6), people, days, doses);
        var truth = Gain(variances, (median, variance) => stocks.Min(stock => CostOf(stock, median, variance)));
        Near(truth, comparison.Surveys![0].Gain, 0.05);
        Assert.InRange(truth, comparison.Surveys[0].GainCi[0], comparison.Surveys[0].GainCi[1]);
    }

    [Theory]
    [InlineData(Prices, 0, 1)]
    [InlineData("max_risk: 0.1", 0.04, 4)]
    public void A_gain_never_falls_as_the_sample_grows_nor_passes_perfect_knowledge(string goal, double bias, int seed)
    {
        var poll = $"{{people: [1, 3, 10, 30, 100, 380, 450, 3000, 1e5, 1e9], bias_sd: {bias}}}";
        var entry = Study(
                "stockpile",
                $"{Polled}, {goal}",
                $"sampling: {{seed: {seed}}}\nsurveys: [{{name: poll, measures: {{coverage: {poll}}}}}]"
            )
            .Only();
        var sizes = entry.Surveys![0].BySize!;
        Assert.Equal(sizes[^1].Gain, entry.Surveys[0].Gain);
        Assert.All(sizes.Zip(sizes.Skip(1)), pair => Assert.True(pair.Second.Gain >= pair.First.GainCi[0], $"{pair}"));
        Assert.True(sizes[^1].Gain > 5 * sizes[0].Gain);
        if (goal == Prices)
        {
            Assert.All(sizes, size => Assert.InRange(size.Gain, 0, entry.Information.GainOf("coverage")));
        }
    }

    [Theory]
    [InlineData(Prices)]
    [InlineData("max_risk: 0.1")]
    public void A_useless_survey_gains_nothing_and_a_nearly_exact_one_what_the_input_does(string goal)
    {
        var study = Study(
            "stockpile",
            $"{Polled}, {goal}, stockpile: [1.8e6, 2.2e6, 2.6e6], capacity_ratio: {Uniform(1, 2)}",
            """
            correlations: [{between: [coverage, outage_mean_days], rank: 0.4}]
            surveys:
              - {name: vague, measures: {coverage: {sdlog: 1000}}}
              - {name: vaguer, measures: {coverage: {sdlog: 1e300}, outage_mean_days: {sd: 1e6}}}
              - {name: idle, measures: {capacity_ratio: {sd: 0.01}}}
              - {name: exact, measures: {coverage: exact}}
              - {name: nearly, measures: {coverage: {sd: 1e-9}}}
            """
        );
        var entry = study.Only();
        var own = entry.Information.Single(each => each.Input == "coverage");
        Assert.All(entry.Surveys![..3], survey => Assert.Equal(0, survey.Gain));
        Assert.Equal([own.Gain, .. own.GainCi], [entry.Surveys[3].Gain, .. entry.Surveys[3].GainCi]);
        Near(own.Gain, entry.Surveys[4].Gain, 0.02);

        if (goal == Prices)
        {
            var comparison = study.Compare("stockpile", null, "expected_annual_cost").Results[0];
            var gain = comparison.Information.GainOf("coverage");
            Assert.All(comparison.Surveys![..3], survey => Assert.InRange(survey.Gain, 0, 0.01 * gain));
            Assert.Equal(gain, comparison.Surveys[3].Gain);
            Near(gain, comparison.Surveys[4].Gain, 0.05);
        }
    }

    [Fact]
    public void Inputs_with_few_values_are_read_by_bayes_rule()
    {
        // After a reading y the stock is 1,000 unless the long outage's chance has fallen to 10%.
        var below = 60 + (900.0 / 80 * Math.Log(0.1 / 0.9 * 0.6 / 0.4));
        var chance = (0.6 * Normal.CDF(20, 30, below)) + (0.4 * Normal.CDF(100, 30, below));
        var entry = Study(
                "stockpile",
                "coverage: 1, ramp_days: 0, outage_distribution: fixed, daily_people: 10, max_risk: 0.1, "
                    + "outage_mean_days: {distribution: choice, values: [20, 100], weights: [0.6, 0.4]}",
                $"{Sampling}\nsurveys: {{name: report, measures: {{outage_mean_days: {{sd: 30}}}}}}"
            )
            .Only();
        Near(800 * chance, entry.Surveys![0].Gain, 0.05);
    }

    [Fact]
    public void A_case_in_which_the_input_is_known_gains_nothing()
    {
        var results = Study(
                "stockpile",
                $"coverage: 1, ramp_days: 0, outage_distribution: fixed, outage_mean_days: 100, {Prices}",
                $"cases: [{{daily_people: 1000}}, {Own}]\n" + Survey(0.3, Unread, Unread)
            )
            .Recommend()
            .Results;
        Assert.Equal(0, results[0].Surveys![0].Gain);
        Near(Gain((0.09, 0.045), LeastCost), results[1].Surveys![0].Gain, 0.05);
    }

    private static double LeastCost(double median, double variance) =>
        CostOf(StockFor(0.1, median, variance), median, variance);
}
