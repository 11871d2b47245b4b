using MathNet.Numerics.Statistics;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Engine;
using static VaxPlan.UnitTests.Analysis.Ask;

namespace VaxPlan.UnitTests.Analysis;

public class SummaryTests
{
    [Theory]
    [InlineData("random")]
    [InlineData("rising")]
    [InlineData("periodic")]
    [InlineData("offset")]
    [InlineData("ties")]
    public void Quantiles_are_exact_for_a_small_study_and_within_a_thousandth_in_rank_for_a_large_one(string shape)
    {
        var random = new Random(1);
        var values = Enumerable
            .Range(0, 3_000_000)
            .Select(i =>
                shape switch
                {
                    "random" => Math.Exp(30 * random.NextDouble()) * (random.Next(3) - 1),
                    "rising" => i,
                    "periodic" => Math.Sin(i * 2 * Math.PI / 65536) + (i % 8),
                    "offset" => i % 1000 == 0 ? -5 : 1e9 + random.NextDouble(),
                    _ => random.Next(4),
                }
            )
            .ToArray();
        static Distribution Sketch(double[] values, int batch)
        {
            var study = Toy.Study([$"{{from: 0, to: {values.Length - 1}, step: 1}}"], x => values[(int)x[0]]);
            var leaves = new Leaves(study);
            NumberSketch Of(long leaf, long count)
            {
                var stretch = leaves.RangeOf(leaf, count);
                var sketch = count > 1 ? Of(leaf, count / 2) : new();
                if (count == 1)
                {
                    var own = values[(int)stretch.First..(int)stretch.End];
                    own.Chunk(batch).ToList().ForEach(part => sketch.Add([.. part, double.NaN]));
                }
                else if (leaf + (count / 2) < leaves.Count)
                {
                    sketch.Absorb(Of(leaf + (count / 2), count / 2));
                }

                sketch.Settle(stretch);
                return sketch;
            }

            return Of(0, 64).Finish()!;
        }

        var small = Sketch(values[..65536], 999);
        var large = Sketch(values, 8192);
        var sorted = values.Order().ToArray();
        Assert.Equal(OutputSummary.Of(large), OutputSummary.Of(Sketch(values, 777)));
        Assert.Equal(values.Length, large.Moments.Count);
        Assert.Equal(sorted[0], large.Moments.Min);
        Assert.Equal(sorted[^1], large.Moments.Max);
        Assert.Equal(1, OutputSummary.Of(large).Sd!.Value / values.StandardDeviation(), 1e-9);
        Assert.Equal(values.Mean(), large.Moments.Mean, 1e-9 * values.StandardDeviation());
        foreach (var probability in new[] { 0.05, 0.25, 0.5, 0.75, 0.95 })
        {
            var exact = values[..65536].QuantileCustom(probability, QuantileDefinition.R7);
            Assert.Equal(exact, small.Quantile(probability), 1e-12 * Math.Abs(exact));
            Assert.InRange(
                large.Quantile(probability),
                sorted[(int)((probability - 0.001) * values.Length)],
                sorted[(int)((probability + 0.001) * values.Length)]
            );
        }
    }

    [Fact]
    public async Task Groups_that_do_not_fit_in_memory_together_take_several_passes_to_the_same_numbers()
    {
        var study = Given.Example("influenza-best-rule");
        var where = Condition.ParseAll(study, ["low_demand>=50"]);
        var groupBy = ResultColumn.FindAll(study, ["target_high_service,chosen_mechanism"], "");
        var report = await Summariser.SummariseAsync(new ComputedResults(study, 2), where, groupBy, default);
        var cramped = await Summariser.SummariseAsync(
            new ComputedResults(study, 1),
            where,
            groupBy,
            default,
            budget: 5000
        );
        Assert.Equal(Json.Write(report), Json.Write(cramped));
        Assert.Equal(35 * 21 * 3, report.Scenarios);
        Assert.Equal(report.Scenarios, report.Groups!.Sum(group => group.Scenarios));
        Assert.Equal(1, report.Summary["chosen_mechanism"].Shares!.Values.Sum(), 12);
        Assert.All(report.Groups!, group =>
            Assert.Equal(1, group.Summary["chosen_mechanism"].Shares![(string)group.At["chosen_mechanism"]!])
        );
    }

    [Fact]
    public async Task Rows_with_a_problem_are_counted_and_left_out()
    {
        var study = Given.Study(Given.Allocation("reserve: [10, 20, 101]"));
        var report = await AnalysisRequests.Summary(study).OfAsync(study);
        Assert.Equal(3, report.Scenarios);
        Assert.Equal(1, report.Invalid);
        Assert.Equal(new(2, 15, Math.Sqrt(50), 10, 10.5, 12.5, 15, 17.5, 19.5, 20), report.Summary["chosen_reserve"]);
    }

    [Theory]
    [InlineData("[0.6, 1.1]", "could mislead: 80% are left out for production capacity 0.6")]
    [InlineData("[0.998, 1.1]", "could mislead: 0.4%")]
    [InlineData("[1, 1.1]", "highest for “production capacity 1”")]
    public async Task Policies_are_ranked_only_over_the_same_scenarios(string ratios, string finding)
    {
        var study = Given.Stockpile("coverage: {distribution: uniform, min: 0.5, max: 1}", $"capacity_ratio: {ratios}");
        var overview = await OverviewAsync(study);
        Assert.Contains(finding, string.Concat(overview.Summary.Findings));
    }

    [Fact]
    public async Task A_grid_names_its_best_and_worst_case()
    {
        const string Cases = "cases: [{label: North, daily_people: 90}, {label: South, daily_people: 120}]";
        var overview = await OverviewAsync(Given.Stockpile("coverage: [0.6, 0.8]") + Cases);
        Assert.Contains(overview.Summary.Findings, finding => finding.Contains("highest for “South”"));
    }

    [Theory]
    [InlineData(40, "cases")]
    [InlineData(60, "cases daily_people")]
    [InlineData(101, "daily_people")]
    public async Task Many_named_cases_are_profiled_by_their_inputs_and_by_name_while_that_fits(int count, string lines)
    {
        var cases = Enumerable.Range(0, count).Select(row => $"{{label: R{row}, daily_people: {50 + row}}}");
        var overview = await OverviewAsync($"{Given.Stockpile()}cases: [{string.Join(", ", cases)}]");
        Assert.Equal(lines.Split(' '), overview.Profiles[0].Lines.Select(line => line.Input));
    }

    [Fact]
    public async Task Tornado_runs_are_never_averaged()
    {
        var overview = await OverviewAsync(
            Given.Stockpile("coverage: [0.6, 0.8]", "outage_mean_days: {distribution: uniform, min: 30, max: 90}")
                + "sampling: {design: one_at_a_time}"
        );
        Assert.Null(overview.Summary.Groups);
        Assert.Empty(overview.Profiles[0].Lines);
    }

    [Fact]
    public async Task Cases_that_share_a_label_or_have_none_are_told_apart_by_their_values()
    {
        var study = Given.Study(
            Given.Stockpile("ramp_days: {distribution: uniform, min: 0, max: 9}")
                + "cases: [{label: a, coverage: 0.5}, {label: a, coverage: 0.9}, {coverage: 0.6}]"
        );
        var overview = await OverviewAsync(study);
        string[] places = ["a, coverage 50%", "a, coverage 90%", "coverage 60%"];
        Assert.Equal(places, overview.Summary.Groups!.Select(group => study.Vocabulary.Place(group.At)).Order());
        Assert.Equal(
            places,
            overview.Sensitivity!.Results.Select(result => study.Vocabulary.Place(result.At)).Distinct()
        );
    }

    [Fact]
    public async Task A_study_with_no_possible_scenario_gives_the_cause()
    {
        var overview = await OverviewAsync(Given.Allocation("reserve: {distribution: uniform, min: 200, max: 300}"));
        Assert.EndsWith("reserve is above doses.", Assert.Single(overview.Summary.Findings));
        Assert.Contains("no value in any scenario", overview.Refusal);
    }

    [Theory]
    [InlineData("x0=2", 20_000)]
    [InlineData("x0=3", 0)]
    public async Task A_filter_may_leave_the_first_rows_or_all_of_them_out(string filter, long rows)
    {
        var study = Toy.Study(["[1, 2]", "{from: 1, to: 20000, step: 1}"], x => x[0] * x[1]);
        Task<T> RunAsync<T>(AnalysisRequest<T> request) => request.OfAsync(study);
        Assert.Equal(rows, (await RunAsync(AnalysisRequests.Profile(study, null, [filter]))).Scenarios);
        Assert.Equal(rows, (await RunAsync(AnalysisRequests.Summary(study, ["x0"], [filter]))).Scenarios);
        Assert.Equal(rows, (await RunAsync(AnalysisRequests.Discovery(study, ["y>100"], [filter]))).Scenarios);
    }

    [Fact]
    public async Task A_profile_holds_the_means_by_each_input_and_pair_and_counts_every_row()
    {
        var study = Toy.Study(["[3, 1]", "{from: 0, to: 99, step: 1}"], x => x[0] * x[1]);
        var profile = await AnalysisRequests.Profile(study).OfAsync(study, threads: 3);
        Assert.Equal([49.5, 148.5], profile.Lines[0].Values);
        Assert.Equal(profile.Lines[1].Positions!.Select(x => (double?)(3 * x)), profile.Maps[0].Values[40..]);
        var (edges, counts) = profile.Histogram!;
        Assert.Equal(
            edges.Zip(edges[1..], (from, to) => study.Column("y").LongCount(y => y >= from && y < to)),
            counts
        );
    }

    [Theory]
    [InlineData(3_100_000, "3.1 M")]
    [InlineData(999_950, "1 M")]
    [InlineData(-45_678, "-45,678")]
    [InlineData(0.012345, "0.0123")]
    [InlineData(2.5e-7, "2.5e-7")]
    public void Numbers_read_as_people_say_them(double value, string text) =>
        Assert.Equal(text, ValueFormat.Number(value));
}
