using System.IO.Compression;
using MathNet.Numerics.Statistics;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Engine;
using VaxPlan.Formats.Charts;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.UnitTests.Analysis;

public class MergingTests
{
    private const string Unsure = """
          coverage: {distribution: uniform, min: 0.5, max: 1}
          outage_mean_days: {distribution: uniform, min: 30, max: 90}
        """;

    private const string Regions = """
        cases: [{label: North, daily_people: 90}, {label: South, daily_people: 120}, {label: East, daily_people: 70}]
        """;

    private const string OwnOutages = """
        cases: [{outage_mean_days: {distribution: lognormal, p5: 20, p95: 70}}, {outage_mean_days: 50}, {}]
        """;

    // Each spans several leaves, which end inside its grid points or groups.
    private static readonly Dictionary<string, string> Studies = new()
    {
        ["grid"] = Stockpile(
            """
              coverage: {from: 0.5, to: 1, count: 97}
              outage_mean_days: {from: 30, to: 90, count: 31}
              stockpile: {from: 1000, to: 12000, count: 29}
            """,
            Regions
        ),
        ["grid with problems"] = Stockpile(
            """
              coverage: {from: 0.5, to: 1, count: 500}
              capacity_ratio: {from: 0.6, to: 1.3, count: 400}
              outage_mean_days: 60
              stockpile: 6000
            """,
            "keep: findings"
        ),
        ["sobol"] = Stockpile($"{Unsure}\n  stockpile: [4000, 8000]", "sampling: {samples: 150000}"),
        ["random"] = Stockpile(
            $"{Unsure}\n  stockpile: 6000",
            $"sampling: {{design: random, samples: 50000}}\n{Regions}"
        ),
        ["saltelli"] = Stockpile(
            $"{Unsure}\n  stockpile: [4000, 8000]",
            "sampling: {design: saltelli, samples: 40000}"
        ),
        ["morris"] = Stockpile($"{Unsure}\n  stockpile: 6000", "sampling: {design: morris, samples: 60000}"),
        ["own sobol"] = Stockpile($"{Unsure}\n  stockpile: 6000", $"sampling: {{samples: 30000}}\n{OwnOutages}"),
        ["own saltelli"] = Stockpile(
            $"{Unsure}\n  stockpile: 6000",
            $"sampling: {{design: saltelli, samples: 8000}}\n{OwnOutages}"
        ),
        ["one at a time"] = Stockpile($"{Unsure}\n  stockpile: [4000, 8000]", "sampling: {design: one_at_a_time}"),
    };

    public static TheoryData<string> Names => [.. Studies.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Neither_threads_nor_chunks_nor_their_order_change_a_bit_of_the_findings(string name)
    {
        var study = Given.Study(Studies[name]);
        var alone = Json.Write(await AnalysisRequests.Illustrated.OfAsync(study));
        Assert.Equal(alone, Json.Write(await AnalysisRequests.Illustrated.OfAsync(study, threads: 3)));
        Assert.Equal(alone, Json.Write(AsWorkersWould(AnalysisRequests.Illustrated, study, new Leaves(study).Size)));
        Assert.Equal(alone, Json.Write(AsWorkersWould(AnalysisRequests.Illustrated, study, (study.Scenarios / 7) + 1)));
    }

    [Fact]
    public async Task Further_passes_are_the_same_from_workers_too()
    {
        var grid = Given.Study(Studies["grid"]);
        var sample = Given.Study(Studies["sobol"]);
        async Task CheckAsync<T>(Study study, AnalysisRequest<T> request)
        {
            var asSent = Json.Read<AnalysisArguments>(Json.Write(request.Arguments)).For(study);
            Assert.Equal(Json.Write(await request.OfAsync(study)), Json.Write(AsWorkersWould(asSent, study, 100_000)));
        }

        await CheckAsync(grid, AnalysisRequests.Summary(grid, ["stockpile,label"], ["label!=South"]));
        await CheckAsync(grid, AnalysisRequests.Sensitivity(grid, null, ["coverage>0.9"]));
        await CheckAsync(grid, AnalysisRequests.Discovery(grid, ["shortage_probability>0.5"], ["stockpile<9000"]));
        await CheckAsync(sample, AnalysisRequests.Sensitivity(sample, ["shortage_probability"], ["coverage>0.55"]));
        await CheckAsync(sample, AnalysisRequests.Profile(sample, "required_stockpile", ["stockpile=8000"]));
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("grid with problems")]
    [InlineData("saltelli")]
    public async Task What_an_overview_holds_is_what_each_request_would_get_by_itself(string name)
    {
        var study = Given.Study(Studies[name]);
        var stored = Json.Read<Overview>(Json.Write(await Ask.OverviewAsync(study)));
        async Task CheckAsync<T>(AnalysisRequest<T> request)
        {
            static async Task<string> OutcomeAsync(Func<Task<T?>> ask)
            {
                var report = default(T);
                var refusal = await Record.ExceptionAsync(async () => report = await ask());
                return refusal is CannotAnalyseException ? refusal.Message : Json.Write(Assert.IsType<T>(report));
            }

            Assert.Equal(
                await OutcomeAsync(async () => await request.OfAsync(study)),
                await OutcomeAsync(() => Task.FromResult(request.FindIn!(stored)))
            );
        }

        await CheckAsync(AnalysisRequests.Summary(study));
        await CheckAsync(AnalysisRequests.Summary(study, Overview.GroupBy(study).Select(column => column.Name)));
        await CheckAsync(AnalysisRequests.Sensitivity(study));
        await CheckAsync(AnalysisRequests.Sensitivity(study, ["required_stockpile", "shortage_probability"]));
        await CheckAsync(AnalysisRequests.Profile(study));
        await CheckAsync(AnalysisRequests.Discovery(study, [Overview.Failure(study)!.ToString()]));
        Assert.Null(AnalysisRequests.Summary(study, null, ["coverage>0.6"]).FindIn);
    }

    [Fact]
    public async Task Leaves_shared_among_threads_give_what_one_reader_does_and_what_the_rows_say()
    {
        var study = Toy.Study(3, Toy.Uniform(-Math.PI, Math.PI), Toy.Ishigami, Design.Random, samples: 1_250_000);
        var request = AnalysisRequests.Summary(study);
        var shared = await request.OfAsync(study, threads: 2);
        var inOrder = await request.RunAsync(new KeptRows().Over(new ComputedResults(study, 2)), default);
        Assert.Equal(Json.Write(inOrder), Json.Write(shared));

        var sorted = study.Column("y").Order().ToArray();
        var y = shared.Summary["y"];
        Assert.Equal(sorted.Mean(), y.Mean!.Value, 1e-12);
        Assert.Equal(sorted.StandardDeviation(), y.Sd!.Value, 1e-10);
        double?[] quantiles = [y.P5, y.P25, y.P50, y.P75, y.P95];
        var ranks = quantiles.Select(value => (double)sorted.Count(each => each < value) / sorted.Length);
        Assert.Equal([0.05, 0.25, 0.5, 0.75, 0.95], ranks, (a, b) => Math.Abs(a - b) < 0.001);
    }

    [Theory]
    [InlineData("saltelli")]
    [InlineData("morris")]
    public async Task Merged_blocks_give_the_estimates_of_one_unbroken_sum(string design)
    {
        var study = Toy.Study(3, Toy.Uniform(-3, 3), x => 1e6 + Toy.Ishigami(x), Toy.DesignNamed(design), 50_000);
        var pass = new SensitivityPass(study, [], []);
        var unbroken = pass.Start();
        unbroken.Add(study.Rows(), 0, (int)study.Scenarios);
        var expected = pass.Report(unbroken, scan: null).Results[0].Inputs;
        var merged = (await Ask.ExplainAsync(study)).Inputs;

        static double?[] Estimates(InputEffect of) => [of.FirstOrder, of.Total, of.Mu, of.MuStar, of.Sigma];
        static double[] Intervals(InputEffect of) => [.. of.ImportanceCi!, .. of.FirstOrderCi ?? of.SigmaCi!];
        Assert.Equal(expected.SelectMany(Estimates), merged.SelectMany(Estimates), (a, b) =>
            a == b || Math.Abs((a - b)!.Value) < 1e-9
        );
        Assert.Equal(expected.SelectMany(Intervals), merged.SelectMany(Intervals), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void Four_moments_merge_to_those_of_all_the_values()
    {
        var random = new Random(1);
        var values = Enumerable.Range(0, 1000).Select(i => (i / 300) + Math.Exp(3 * random.NextDouble())).ToArray();
        var all = default(FourMoments);
        foreach (var part in values.Chunk(137))
        {
            var ofPart = default(FourMoments);
            Array.ForEach(part, value => ofPart.Add(value));
            all.Absorb(ofPart);
        }

        Assert.Equal(values.Mean(), all.Mean, 1e-12);
        Assert.Equal(values.StandardDeviation(), all.StandardDeviation, 1e-12);
        Assert.Equal(values.PopulationKurtosis(), all.ExcessKurtosis, 1e-10);
    }

    [Theory]
    [InlineData]
    [InlineData("stockpile>3000", "coverage!=0.75")]
    public async Task A_grid_too_costly_to_read_twice_gets_shares_near_the_exact_ones_and_says_so(params string[] where)
    {
        const string Inputs = """
              coverage: {from: 0.5, to: 1, count: 41}
              outage_mean_days: {from: 30, to: 90, count: 200}
              stockpile: {from: 1000, to: 12000, count: 220}
            """;
        var withRows = Given.Study(Stockpile(Inputs, Regions).Replace(", required_stockpile", ""));
        var exact = await AnalysisRequests.Sensitivity(withRows, null, where).OfAsync(withRows, threads: 2);
        var pass = new SensitivityPass(withRows, [], Condition.ParseAll(withRows, where), mostHeld: 0, canScan: false);
        var estimated = (SensitivityReport)await PassRunner.RunAsync(pass, new ComputedResults(withRows, 2), default);

        Assert.Contains("exact for this grid", Assert.Single(exact.Notes));
        Assert.Contains("estimated from a fair sample", Assert.Single(estimated.Notes));
        Assert.Equal(exact.Scenarios, estimated.Scenarios);
        Assert.Equal(4, estimated.Results[0].Inputs.Count);
        foreach (var (truth, estimate) in exact.Results[0].Inputs.Zip(estimated.Results[0].Inputs))
        {
            Assert.Equal(truth.Input, estimate.Input);
            Assert.Equal(truth.FirstOrder!.Value, estimate.FirstOrder!.Value, 0.005);
            Assert.Equal(truth.Total!.Value, estimate.Total!.Value, 0.005);
            Assert.InRange(truth.Total.Value, estimate.TotalCi![0], estimate.TotalCi[1]);
        }
    }

    [Fact]
    public async Task A_profile_from_one_row_in_eight_has_the_whole_study_s_means_and_says_that_it_is_a_sample()
    {
        // The fastest input has eight levels, so taking every eighth row would see only one of them.
        var study = Toy.Study(["{from: 0, to: 1, count: 40000}", "{from: 0, to: 7, step: 1}"], x => x[0] + x[1]);
        var pass = new ProfilePass(study, ResultColumn.Of(study.Headline), []) { OneIn = 8 };
        var profile = (ProfileReport)await PassRunner.RunAsync(pass, new ComputedResults(study, 1), default);
        Assert.True(profile.Subsampled);
        Assert.Equal(40_000, profile.Scenarios);
        var means = Enumerable.Range(0, 8).Select(level => level + 0.5);
        Assert.Equal(means, profile.Lines[1].Values.OfType<double>(), (a, b) => Math.Abs(a - b) < 0.015);

        var charts = new ProfileCharts(study, profile);
        Assert.Equal("Sampled scenarios", charts.Figures().First().Numbers.Headings[^1]);
        Assert.Contains(charts.Notes, note => note.Contains("a sample: 40,000 of the study's 320,000 scenarios"));
    }

    [Fact]
    public async Task Groups_of_a_study_without_rows_are_thinned_sooner_and_refused_only_if_even_that_is_too_much()
    {
        var study = Given.Study(Studies["grid"] + "\nkeep: findings");
        var groupBy = ResultColumn.FindAll(study, ["stockpile"], "");
        Task<SummaryReport> WithinAsync(long budget) =>
            Summariser.SummariseAsync(new ComputedResults(study, 2), [], groupBy, default, budget);

        var exact = await WithinAsync(SummaryPass.UsualBudget);
        var thinned = await WithinAsync(29 * 2 * 4096);
        foreach (var (truth, estimate) in exact.Groups!.Zip(thinned.Groups!))
        {
            var (whole, thin) = (truth.Summary["required_stockpile"], estimate.Summary["required_stockpile"]);
            Assert.Equal(1, thin.Mean!.Value / whole.Mean!.Value, 1e-12);
            Assert.Equal(1, thin.P50!.Value / whole.P50!.Value, 0.002);
        }

        var refused = await Assert.ThrowsAsync<InputException>(() => WithinAsync(10_000));
        Assert.Contains("too many large groups", refused.Message);
    }

    [Fact]
    public void A_mistake_that_only_the_rows_show_reaches_the_asker_through_every_merge()
    {
        var study = Given.Study(Studies["random"]);
        var request = AnalysisRequests.Summary(study, ["coverage"]);
        var refused = Assert.Throws<InputException>(() => AsWorkersWould(request, study, 40_000));
        Assert.StartsWith("group_by makes more than 10,000 groups", refused.Message);
    }

    [Fact]
    public void A_state_does_not_grow_with_its_scenarios()
    {
        var study = Toy.Study(3, Toy.Uniform(-3, 3), Toy.Ishigami, Design.Saltelli, 1 << 20);
        var pass = AnalysisRequests.Illustrated.Plan(study);
        int BytesOf(int leaves)
        {
            var stored = Gather(pass, pass.Leaves.RangeOf(0, leaves));
            Assert.True(BrotliDecoder.TryDecompress(stored, new byte[1 << 20], out var length));
            return length;
        }

        Assert.Equal(BytesOf(1), BytesOf(8));
    }

    private static string Stockpile(string inputs, string more) =>
        $"""
            model: stockpile
            inputs:
              daily_people: 100
              outage_sd_days: 20
              ramp_days: 10
              max_risk: 0.05
            {inputs}
            outputs: [shortage_probability, required_stockpile]
            {more}
            """;

    private static byte[] Gather(Pass pass, ScenarioRange stretch)
    {
        var model = pass.Study.Model.CreateEvaluator();
        return PartialResult
            .OrMistakes(pass, () => new MatchingRows(pass).Gather(stretch, model, null, default))
            .Write();
    }

    // Each chunk has a pass of its own and goes as bytes. Some are merged early, out of order.
    private static object AsWorkersWould(AnalysisRequest request, Study study, long chunkSize)
    {
        PartialResult Merge(IEnumerable<byte[]> parts)
        {
            var gathered = new PartialResult(request.Plan(study));
            parts.ToList().ForEach(gathered.Read);
            return gathered;
        }

        var count = (int)((study.Scenarios + chunkSize - 1) / chunkSize);
        ScenarioRange Chunk(int number) => new(number * chunkSize, Math.Min(study.Scenarios, (number + 1) * chunkSize));
        var chunks = Enumerable.Range(0, count).Select(number => Gather(request.Plan(study), Chunk(number))).ToArray();
        new Random(count).Shuffle(chunks);
        var all = Merge(chunks.Chunk(3).Select(some => Merge(some).Write()));
        Assert.Equal(study.Scenarios, all.Scenarios);
        return all.AnswerAsync(new ComputedResults(study, 1), default).GetAwaiter().GetResult().Open();
    }
}
