using VaxPlan.Engine;
using VaxPlan.Engine.Concurrency;
using VaxPlan.Formats.Calculators;
using VaxPlan.Formats.Periods;
using VaxPlan.UnitTests.Analysis;

namespace VaxPlan.UnitTests.Engine;

public class CallerLimiterTests
{
    private const string Clinic = "model: campaign\ntiers: [{people: 30}, {people: 70}]\ndeliveries: [50, 20]\n";

    private static readonly Deadline AtOnce = UncertainAnswer.DeadlineOf(new("SETTING", 1));

    private string? caller = "ann";

    [Fact]
    public async Task One_caller_cannot_take_every_slot()
    {
        var slots = new CallerLimiter(3, () => caller);
        var first = await slots.EnterAsync(default);
        using var second = await slots.EnterAsync(default);
        var third = slots.EnterAsync(default);
        caller = "bob";
        var other = slots.EnterAsync(default);
        Assert.False(third.IsCompleted);
        Assert.True(other.IsCompletedSuccessfully);

        first.Dispose();
        using var admitted = await third;
        Assert.False(slots.EnterAsync(default).IsCompleted);
    }

    [Fact]
    public async Task A_caller_who_gives_up_waiting_keeps_their_share()
    {
        var slots = new CallerLimiter(2, () => caller);
        using var ann = await slots.EnterAsync(default);
        caller = "bob";
        var bob = await slots.EnterAsync(default);
        caller = "cat";
        using var leaving = new CancellationTokenSource();
        var waiting = slots.EnterAsync(leaving.Token);
        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);

        bob.Dispose();
        Assert.True(slots.EnterAsync(default).IsCompletedSuccessfully);
    }

    // Each would take many minutes, and gets past the estimate, for which the limit is years.
    [Theory]
    [InlineData(Clinic + "inputs: {policy: first_come, precision: {distribution: uniform, min: 1e-5, max: 2e-5}}")]
    [InlineData(Clinic + "inputs: {policy: [first_come, dynamic], precision: 1e-5, tier1_uptake: UNSURE}")]
    [InlineData(
        "model: allocation\ninputs: {doses: 2e9, high_demand: 6e8, low_demand: 2e9, target_high_service: 0.9, "
            + "high_uptake: UNSURE, low_uptake: UNSURE}"
    )]
    public async Task A_calculator_is_stopped_at_its_deadline_and_frees_its_slot(string text)
    {
        var study = Given.Study(text.Replace("UNSURE", Toy.Uniform(0.5, 1)) + "\nsampling: {samples: 65536}");
        var slots = new CallerLimiter(2, () => caller);
        var lenient = UncertainAnswer.DeadlineOf(new("OTHER", long.MaxValue));
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            slots.RunAsync(
                AtOnce,
                stop => UncertainAnswer.DrawAsync(new ComputedResults(study, 1), lenient, stop),
                default
            )
        );
        Assert.Contains("the limit of 1 (SETTING)", refusal.Message);
        Assert.Contains("Turn them into a study", refusal.Message);
        Assert.True(slots.EnterAsync(default).IsCompletedSuccessfully);
    }

    [Fact]
    public async Task A_fine_precision_among_coarse_ones_is_refused_before_any_work()
    {
        var study = Given.Study(
            Clinic
                + "inputs: {policy: first_come, precision: {distribution: log_uniform, min: 1e-5, max: 0.1}}\n"
                + "sampling: {samples: 16384}"
        );
        var usual = UncertainAnswer.DeadlineOf(new("SETTING", 30_000));
        await Assert.ThrowsAsync<InputException>(() =>
            UncertainAnswer.DrawAsync(new ComputedResults(study, 1), usual, new(canceled: true))
        );
    }

    [Fact]
    public void Every_model_heeds_a_cancellation()
    {
        var stopped = new CancellationToken(canceled: true);
        foreach (var text in new[] { Given.Stockpile(), Given.Allocation(), Clinic })
        {
            Assert.Throws<OperationCanceledException>(() => CalculatorView.Of(Given.Study(text), stopped));
        }

        Assert.Throws<OperationCanceledException>(() => PeriodReport.Of(Given.Study(Clinic), null, stopped));
    }

    [Fact]
    public async Task Rows_that_prove_far_slower_than_estimated_are_stopped()
    {
        var now = 0.0;
        var study = Toy.Study(1, "{from: 0, to: 1, count: 1000000}", _ => now += 0.01);
        var rows = new RecomputedRows(study, Limits.Default, new(2, () => caller)) { Clock = () => now };
        var refusal = await Assert.ThrowsAsync<InputException>(() => rows.ScanAsync([], [], default));
        Assert.Contains("VAXPLAN_MAX_RECOMPUTE_SECONDS", refusal.Message);
        Assert.InRange(now, 360, 500);
    }
}
