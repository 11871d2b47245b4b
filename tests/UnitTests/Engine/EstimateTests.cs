using VaxPlan.Engine;
using VaxPlan.Models.Campaign;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.UnitTests.Analysis;

namespace VaxPlan.UnitTests.Engine;

/// <summary>No test here reads a real clock: work is counted, or the model itself moves the time on.</summary>
public class EstimateTests
{
    private const string Clinic = "model: campaign\ntiers: [{people: 30}, {people: 70}]\ndeliveries: [50, 20]\n";

    [Theory]
    [InlineData("campaign", "precision", "0.1", "0.00001")]
    [InlineData("campaign", "policy", "first_come", "dynamic")]
    [InlineData("campaign", "group_size", "1", "50")]
    [InlineData("allocation", "doses", "100", "2000000000")]
    [InlineData("stockpile", "outage_distribution", "fixed", "gamma")]
    public void Each_value_counts_as_often_as_it_occurs(string model, string input, string cheap, string dear)
    {
        WorkEstimate Of(string values, string cases = "")
        {
            var line = $"{input}: {values}";
            var text = model switch
            {
                "campaign" => $"{Clinic}inputs: {{{line}}}\n",
                "allocation" => Given.Allocation(line, "mechanism: theft_nesting"),
                _ => Given.Stockpile(line),
            };
            return Given.Study(text + cases).Work;
        }

        var (low, high) = (Of(cheap).Mean, Of(dear).Mean);
        var tolerance = 1e-9 * high;
        var listed = Of($"[{dear}, {cheap}]");
        var drawn = Of($"{{distribution: choice, values: [{cheap}, {dear}], weights: [3, 1]}}");
        var table = Of(cheap, $"cases: [{{label: a}}, {{label: b}}, {{label: c}}, {{label: d, {input}: {dear}}}]");

        Assert.True(high > 2 * low);
        Assert.Equal((low + high) / 2, listed.Mean, tolerance);
        Assert.Equal(high, listed.Slowest, tolerance);
        Assert.Equal(((3 * low) + high) / 4, drawn.Mean, tolerance);
        Assert.Equal(drawn.Mean, drawn.Slowest);
        Assert.Equal(((3 * low) + high) / 4, table.Mean, tolerance);
    }

    [Fact]
    public void One_dear_case_in_a_thousand_is_not_missed()
    {
        var rows = Enumerable.Range(0, 1000).Select(row => row == 617 ? "[0.00001]" : "[0.1]");
        var study = Given.Study($"{Clinic}cases: {{columns: [precision], rows: [{string.Join(", ", rows)}]}}");
        Assert.Equal(1, study.Work.Slowest);
        Assert.InRange(study.Scenarios * study.SecondsPerScenario, 1, 2);
    }

    [Theory]
    [InlineData(30, 70, 50, 0.001)]
    [InlineData(3000, 7000, 5000, 0.002)]
    [InlineData(3e6, 7e6, 2e6, 0.00001)]
    [InlineData(3e4, 7e4, 1e6, 0.0001)]
    public void A_pilot_foresees_the_work_of_a_campaign(double high, double low, double doses, double precision)
    {
        var study = Given.Study(
            $$"""
            model: campaign
            tiers: [{people: {{high}}}, {people: {{low}}}]
            deliveries: [{{doses}}, {{doses}}]
            inputs: {policy: first_come, precision: {{precision}}}
            """
        );
        var evaluator = new CampaignEvaluator((CampaignModel)study.Model);
        long WorkWithin(long most) => evaluator.Simulate(study.ConstantOf, new() { MostWork = most }, default).Work;
        var foreseen = evaluator.Pilot(study.ConstantOf, draws: 1) * WorkWithin(WorkCounter.Second / 1000);
        Assert.InRange(foreseen / WorkWithin(WorkCounter.Second), 0.5, 2);
    }

    [Fact]
    public void What_happens_once_does_not_inflate_a_trial()
    {
        const double SecondsEach = 1e-5;
        var now = 0.0;
        HashSet<double> seen = [];
        double Compute(double[] x) => now += SecondsEach * (seen.Add(x[0]) ? 300 : 1);

        var independent = Toy.Study(2, Toy.Uniform(0, 1), Compute, samples: 1 << 22);
        Assert.Equal(SecondsEach, TimingTrial.Of(independent, () => now).Mean, 1e-9);

        // Pairing is real work, but far less than the model's.
        var correlated = TimingTrial.Of(Toy.Correlated(independent, 0.5), () => now);
        Assert.InRange(correlated.Mean, 1.01 * SecondsEach, 1.1 * SecondsEach);
    }

    [Fact]
    public void A_trial_finds_a_slow_part_that_the_formula_does_not_know()
    {
        var now = 0.0;
        var study = Toy.Study(1, "{from: 0, to: 1, count: 1000000}", x => now += x[0] > 0.9 ? 1e-4 : 1e-6);
        var work = TimingTrial.Of(study, () => now);
        Assert.InRange(work.Mean / ((0.1 * 1e-4) + (0.9 * 1e-6)), 0.7, 1.4);
        Assert.Equal(1e-4, work.Slowest, 1e-9);
        Assert.InRange(now, 0, 0.5);
    }

    [Fact]
    public void A_tiny_study_is_not_tried()
    {
        var study = Toy.Study(1, "[1, 2, 3]", _ => throw new InvalidOperationException());
        Assert.Equal(study.Work, TimingTrial.Of(study));
    }
}
