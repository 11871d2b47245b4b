using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Engine;
using VaxPlan.UnitTests.Formats;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class SplitTests
{
    private static readonly Limit Usual = Limits.Default.UnsplitSeconds;

    private const string Clinic = """
        model: campaign
        tiers:
          - {people: 300, uptake: {distribution: beta, mean: 0.7, sd: 0.08}, share: 0.2}
          - {people: 500, share: 0.4}
          - {people: 900}
        deliveries: [300, 150, 150, 150]

        """;

    private static readonly string Outage =
        $"coverage: {Uniform(0.5, 1)}, ramp_days: 90, outage_mean_days: {Uniform(60, 300)}, outage_distribution: fixed";

    private static readonly string Demand =
        $"high_demand: 6e7, low_demand: 2.2e8, high_uptake: {Uniform(0.5, 0.8)}, low_uptake: {Uniform(0.25, 0.45)}";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_cut_of_a_recommendation_changes_a_digit(int seed)
    {
        var random = new Random(seed);
        var sampling = $"sampling: {{samples: {random.Next(20, 300)}, seed: {seed}}}";
        var people = random.Next(1000, 5000);

        // The first grid point of the last three has no plan, and so gets no gains.
        var study = (seed % 4) switch
        {
            0 => Study("stockpile", $"{Outage}, {Costs}, daily_people: {people}, max_risk: [0.1, 0.3]", sampling),
            1 => Study(
                "stockpile",
                $"{Outage}, daily_people: {people}, max_risk: 0.1, shelf_life_days: [30, 900]",
                sampling
            ),
            2 => Study(
                "allocation",
                $"{Demand}, doses: [2e7, 1e8], target_high_fill: 0.95, mechanism: partitioned",
                sampling
            ),
            _ => Study(
                "stockpile",
                $"{Outage}, {Costs}, max_risk: 0.8",
                $"budget: [1000, 4e7]\ncases: [{{daily_people: {people}}}, {{daily_people: 700}}]\n{sampling}"
            ),
        };

        // Two plans, and two pieces for the gain of each of two inputs.
        Assert.Equal(10, Recommender.For(study)!.Items);
        AssertNoCutMatters(() => Recommender.For(study)!, random);
    }

    [Theory]
    [InlineData("")]
    [InlineData("budget: [2e7, 6e7]")]
    public void Nor_does_one_where_the_cases_have_distributions_of_their_own(string budget)
    {
        var study = Study(
            "stockpile",
            $"{Outage}, {Costs}, daily_people: 2000, stockpile: [2e5, 4e5]",
            $"cases: [{{outage_mean_days: {Uniform(90, 400)}, ramp_days: {Uniform(9, 99)}}}, {{coverage: 1}}, "
                + $"{{outage_mean_days: 99, coverage: 1}}]\nsampling: {{samples: 64}}\n{budget}"
        );
        var request = new ComparisonRequest(["label", "stockpile"], null, "expected_annual_cost", []);
        AssertNoCutMatters(() => Recommender.For(study)!, new(1));
        AssertNoCutMatters(() => OptionComparer.For(study, request, sliceSeconds: 2e-5), new(2));
    }

    [Fact]
    public void Nor_does_one_with_surveys()
    {
        static Study Surveyed(string budget) =>
            Study(
                "stockpile",
                $"coverage: 1, ramp_days: 0, outage_distribution: fixed, outage_mean_days: 99, {Costs}, "
                    + "stockpile: [1.5e5, 2.5e5]",
                $"cases: [{{daily_people: {Uniform(1000, 3000)}}}, {{daily_people: 2000}}]\n{budget}\n"
                    + "sampling: {samples: 64}\nsurveys: [{name: a, measures: {daily_people: {sd: 300}}}, "
                    + "{name: b, measures: {daily_people: exact}}]"
            );

        var request = new ComparisonRequest(["stockpile"], null, "expected_annual_cost", []);
        string[] reports =
        [
            AssertNoCutMatters(() => Recommender.For(Surveyed(""))!, new(1)),
            AssertNoCutMatters(() => Recommender.For(Surveyed("budget: 1.5e7"))!, new(1)),
            AssertNoCutMatters(() => OptionComparer.For(Surveyed(""), request, sliceSeconds: 2e-5), new(2)),
        ];
        Assert.All(reports, report => Assert.Matches("""{"name":"a","gain":[1-9]""", report));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_cut_of_a_comparison_changes_a_digit(int seed)
    {
        var random = new Random(seed);
        var design = seed % 2 == 0 ? "random" : "saltelli";
        var sampling = $"sampling: {{design: {design}, samples: {random.Next(3, 60)}, seed: {seed}}}";

        // The second reserve is impossible in some draws and the third in all. The baseline of the last is not listed.
        var (text, request) = (seed % 3) switch
        {
            0 => (
                $"model: allocation\ninputs: {{doses: {Uniform(80, 120)}, high_demand: {Uniform(20, 60)}, "
                    + "low_demand: [70, 140], mechanism: standard_nesting, reserve: [20, 100, 150, 40]}",
                new ComparisonRequest(["reserve"], "low_fill_rate", null, ["high_fill_rate>=0.5"])
            ),
            1 => (
                $"{Clinic}inputs: {{precision: 0.1, policy: [first_come, dynamic], return_share: [0, 0.4]}}",
                new(["policy"], "weighted_fill_rate", null, [])
            ),
            _ => (
                $"{Clinic}inputs: {{precision: 0.1, policy: [partitioned, theft_nesting]}}",
                new(["policy"], "weighted_fill_rate", null, [])
            ),
        };
        var study = Given.Study($"{text}\n{sampling}");
        var uncut = Json.Write(OptionComparer.For(study, request, sliceSeconds: 1e6).Run(1, null, default));

        var seconds = OptionComparer.For(study, request, sliceSeconds: 1e6).SecondsPerItem / random.Next(2, 200);
        OptionComparer Cut() => OptionComparer.For(study, request, sliceSeconds: seconds);
        Assert.True(Cut().Items > Cut().Run(1, null, default).Results.Count);
        Assert.Equal(uncut, AssertNoCutMatters(Cut, random));
    }

    [Fact]
    public async Task Slices_of_kept_rows_are_those_that_a_worker_computes()
    {
        var inputs = "inputs: {precision: 0.1, policy: [partitioned, dynamic]}";
        var study = Given.Study($"{Clinic}{inputs}\nsampling: {{samples: 9}}");
        var kept = KeptRows.For(study)!;
        await kept.Over(new ComputedResults(study, threads: 1)).ScanAsync([], [], default);
        var recalled = OptionComparer.For(study, ComparisonRequest.Leading(study)!, kept: kept, sliceSeconds: 1e-9);
        Assert.Equal(3 * 9, recalled.Items);
        Assert.Equal(
            Json.Write(Reported.LeadingComparison(study)!.Run(1, null, default)),
            Json.Write(recalled.Run(2, null, default))
        );
    }

    [Fact]
    public void A_comparison_of_hours_has_only_short_items()
    {
        var decision = Reported.LeadingComparison(LongCampaign(places: 4))!;
        Assert.Null(decision.WhyTooLong(Usual));
        Assert.InRange(decision.Items * decision.SecondsPerItem, 600, 1e5);
        Assert.All(Enumerable.Range(0, decision.Items), item => Assert.InRange(decision.SecondsFor(item), 0.01, 1));
    }

    [Fact]
    public void Options_with_nothing_uncertain_are_shared_out_too()
    {
        var study = Given.Study(Given.Allocation("reserve: [10, 20, 30]"));
        var request = new ComparisonRequest(["reserve"], "low_fill_rate", null, []);
        OptionComparer Cut() => OptionComparer.For(study, request, sliceSeconds: 1e-9);
        Assert.Equal(3, Cut().Items);
        Assert.Equal(Json.Write(study.Compare("reserve", "low_fill_rate")), AssertNoCutMatters(Cut, new(1)));
    }

    [Fact]
    public void Grid_points_too_many_to_store_in_slices_stay_whole_and_must_then_be_short()
    {
        var inputs = $"{Outage}, daily_people: {{from: 1, to: 200, step: 1}}, stockpile: [100, 200]";
        var study = Study("stockpile", inputs, "sampling: {samples: 65536}");
        var quick = OptionComparer.For(study, new(["stockpile"], null, "shortage_probability", []), sliceSeconds: 1e-3);
        Assert.Equal(200, quick.Items);
        Assert.Null(quick.WhyTooLong(Usual));
        Assert.InRange(Json.Write(quick.RunPart(7, 1, default)).Length, 100, 5000);

        var slow = LongCampaign(places: 20);
        Assert.Contains("Choose fewer grid points with `where`", Reported.LeadingComparison(slow)!.WhyTooLong(Usual));
        Assert.Null(Reported.LeadingComparison(slow, ["return_share<0.1"])!.WhyTooLong(Usual));
    }

    [Fact]
    public void A_plan_too_long_for_a_worker_names_a_sample_that_is_not()
    {
        string? WhyTooLong(int samples, Limit? limit = null)
        {
            var inputs = $"doses: 1e8, high_demand: 4e7, low_demand: {Uniform(7e7, 7.001e7)}, target_high_fill: 0.95";
            return Recommender
                .For(Study("allocation", inputs, $"sampling: {{samples: {samples}}}"))!
                .WhyTooLong(limit ?? Usual);
        }

        Assert.Contains("limit of 15 (VAXPLAN_MAX_UNSPLIT_SECONDS). Use at most 512 `samples`", WhyTooLong(4096));
        Assert.NotNull(WhyTooLong(1024));
        Assert.Null(WhyTooLong(512));
        Assert.Null(WhyTooLong(4096, Usual with { Value = 600 }));
    }

    [Fact]
    public void Parts_that_miss_or_repeat_an_item_are_not_joined()
    {
        var decision = Recommender.For(Study("stockpile", $"{Outage}, daily_people: 100, max_risk: 0.1"))!;
        var first = decision.RunPart(0, 3, default);
        Assert.Throws<InvalidOperationException>(() => decision.JoinParts([first], default));
        Assert.Throws<InvalidOperationException>(() =>
            decision.JoinParts([first, decision.RunPart(2, 2, default)], default)
        );
    }

    [Fact]
    public void Cancelling_stops_every_item_and_the_join()
    {
        var study = Study("stockpile", $"{Outage}, daily_people: 100, max_risk: 0.1, stockpile: [1, 2]");
        var request = new ComparisonRequest(["stockpile"], null, "shortage_probability", []);
        Decision[] decisions = [Recommender.For(study)!, OptionComparer.For(study, request, sliceSeconds: 1e-4)];
        foreach (var decision in decisions)
        {
            using var stop = new CancellationTokenSource();
            var done = 0L;
            void StopAtOnce(long items)
            {
                done = items;
                stop.Cancel();
            }

            Assert.ThrowsAny<OperationCanceledException>(() => decision.RunWhole(1, StopAtOnce, stop.Token));
            Assert.Equal(1, done);
            Assert.ThrowsAny<OperationCanceledException>(() => decision.RunPart(1, 1, stop.Token));
            var whole = decision.RunPart(0, decision.Items, default);
            Assert.ThrowsAny<OperationCanceledException>(() => decision.JoinParts([whole], stop.Token));
        }
    }

    private static Study LongCampaign(int places)
    {
        var shares = string.Join(", ", Enumerable.Range(0, places).Select(place => place / 50.0));
        return Given.Study(
            $"{Clinic}inputs: {{policy: [first_come, theft_nesting, dynamic], return_share: [{shares}]}}\n"
                + "sampling: {samples: 65536}"
        );
    }

    // Chunks of any sizes go to two workers in any order, and a third joins what they stored. Gives the report.
    private static string AssertNoCutMatters(Func<Decision> create, Random random)
    {
        var report = Json.Write(create().RunWhole(threads: 1, null, default));
        List<long> progress = [];
        void Note(long done)
        {
            lock (progress)
            {
                progress.Add(done);
            }
        }

        var joiner = create();
        Assert.Equal(report, Json.Write(create().RunWhole(random.Next(2, 8), Note, default)));
        Assert.Equal(Enumerable.Range(1, joiner.Items).Select(done => (long)done), progress.Order());

        foreach (var longest in new[] { 1, joiner.Items / 3, joiner.Items })
        {
            List<(int From, int Count)> chunks = [];
            for (var from = 0; from < joiner.Items; from += chunks[^1].Count)
            {
                chunks.Add((from, Math.Min(joiner.Items - from, 1 + random.Next(longest))));
            }

            Decision[] workers = [create(), create()];
            SortedDictionary<int, string> stored = [];
            foreach (var (from, count) in chunks.OrderBy(_ => random.Next()))
            {
                stored[from] = Json.Write(workers[random.Next(2)].RunPart(from, count, default));
            }

            var parts = stored.Values.Select(json => JsonSerializer.Deserialize(json, joiner.PartType, Json.Options)!);
            Assert.Equal(report, Json.Write(joiner.JoinParts(parts, default)));
        }

        return report;
    }
}
