using VaxPlan.Analysis.Decisions;

namespace VaxPlan.UnitTests.Engine;

public class DecisionTrialTests
{
    [Theory]
    [InlineData(50)]
    [InlineData(0.1)]
    public void A_trial_corrects_a_formula_that_is_far_out(double timesSlower)
    {
        var decision = new Counted(timesSlower);
        var whole = Enumerable.Range(0, decision.Items).Sum(decision.SecondsFor) * timesSlower;
        Assert.Equal(whole, DecisionTrial.Seconds(decision, () => decision.Now), 1e-6 * whole);
        Assert.InRange(decision.Now, 0, whole / 10);
    }

    /// <summary>Its items move its own clock on, and every fourth is dearer.</summary>
    private sealed class Counted(double timesSlower) : Decision
    {
        public double Now { get; private set; }

        public override string Key => "";

        public override int Items => 1000;

        public override double SecondsPerItem => 0.002;

        public override string? WhyTooLong(Limit secondsOfItem) => null;

        public override Type PartType => typeof(double);

        public override double SecondsFor(int item) => item % 4 == 0 ? 0.005 : 0.001;

        public override object RunPart(int from, int count, CancellationToken cancellation) =>
            Now += timesSlower * Enumerable.Range(from, count).Sum(SecondsFor);

        public override object RunWhole(int threads, Action<long>? onProgress, CancellationToken cancellation) =>
            throw new NotSupportedException();

        public override object JoinParts(IEnumerable<object> parts, CancellationToken cancellation) =>
            throw new NotSupportedException();
    }
}
