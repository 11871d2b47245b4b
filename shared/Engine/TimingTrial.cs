namespace VaxPlan.Engine;

/// <summary>
/// Corrects a model's formula by timing a study at places spread evenly over it. Hard inputs can take a hundred times
/// as long as the formula says, and easy ones a twentieth. Only estimates follow from this, and no result.
/// </summary>
internal sealed class TimingTrial
{
    /// <summary>By the formula. Such work is soon over however hard it is, so a trial would only delay it.</summary>
    public const double FewestSecondsToTry = 0.02;

    /// <summary>Its multiples fill a range evenly, however few are taken.</summary>
    public const double GoldenRatio = 0.6180339887498949;

    // The first round lasts this share of the study, within a time that someone who is waiting will hardly notice.
    private const double ShareOfStudy = 0.1;
    private const double MostSeconds = 0.2;
    private const int FewestPlaces = 3;
    private const int MostPlaces = 256;

    // Rows are added until they take this long, which hides the fixed cost of a call.
    private const double ShortestTiming = 2e-4;
    private const int Growth = 8;

    // Correlated runs are paired a block at a time, on first use. The first block is a fair sample of them all.
    private const int RunsOfFirstBlock = 4096;

    private readonly Study study;
    private readonly Func<double> clock;
    private readonly IEvaluator evaluator;
    private readonly ScenarioEvaluator scenarios;
    private readonly int mostRows;

    private TimingTrial(Study study, Func<double> clock)
    {
        this.study = study;
        this.clock = clock;
        evaluator = study.Model.CreateEvaluator();
        mostRows = (int)Math.Clamp(study.Scenarios / 2, 1, ScenarioEvaluator.BatchSize(study));
        scenarios = new(study, mostRows);
    }

    public static WorkEstimate Of(Study study) => Of(study, () => ThreadClock.Seconds);

    public static WorkEstimate Of(Study study, Func<double> clock) =>
        study.Scenarios * study.SecondsPerScenario < FewestSecondsToTry
            ? study.Work
            : new TimingTrial(study, clock).Run();

    private WorkEstimate Run()
    {
        // Compiling is no part of the allowance.
        List<Place> places = [Visit(0)];
        var start = clock();
        double Allowance() => Math.Min(MostSeconds, ShareOfStudy * study.Scenarios * study.Work.Mean * Excess(places));
        while (places.Count < FewestPlaces || (places.Count < MostPlaces && clock() - start < Allowance()))
        {
            places.Add(Visit(places.Count));
        }

        // A process that has just started runs slow code at first, and by now has optimised it.
        places = places.ConvertAll(place => place with { Seconds = Math.Min(place.Seconds, place.TimeAgain()) });

        // The formula knows of slow parts that the trial may have missed.
        var excess = Excess(places);
        var slowest = Math.Max(places.Max(place => place.Seconds), excess * study.Work.Slowest);
        var pairing = study.Sample?.SecondsToPairRun(study.Points) ?? 0;
        return WorkEstimate.Of(study, (excess * study.Work.Mean) + pairing, slowest + pairing);
    }

    private static double Excess(List<Place> places) =>
        places.Sum(place => place.Seconds) / places.Sum(place => place.ByFormula);

    private Place Visit(int number)
    {
        var scenario = ScenarioAt(number);
        var values = study.Model.Inputs.Select(input => study.ValueIn(scenario, input)).ToArray();
        double ValueOf(Input input) => values[input.Index];
        var byFormula = study.Model.EstimateSeconds(study, ValueOf);

        // The lesser of two leaves out what happens only once: compiling, drawing a sample, touching memory.
        Place Timed(Func<double> time) => new(byFormula, Math.Min(time(), time()), time);

        if (evaluator is IPilot pilot)
        {
            return Timed(() => TimePilot(pilot, ValueOf));
        }

        var rows = 1;
        var place = Timed(() => TimeRows(scenario, rows));
        while (place.Seconds * rows < ShortestTiming && rows < mostRows)
        {
            rows = Math.Min(mostRows, rows * Growth);
            place = Timed(place.TimeAgain);
        }

        return place;
    }

    private long ScenarioAt(int place)
    {
        var scenario = (long)((0.5 + (place * GoldenRatio)) % 1 * study.Scenarios);
        var run = scenario % study.RunsPerPoint;
        var isPairedInBlocks = study.Sample is { NormalCorrelations: not null, IsGiven: false };
        return isPairedInBlocks ? scenario - run + (run % RunsOfFirstBlock) : scenario;
    }

    private double TimePilot(IPilot pilot, Func<Input, double> valueOf)
    {
        var start = clock();
        var timesLonger = pilot.Pilot(valueOf, study.RunsPerPoint);
        return (clock() - start) * timesLonger;
    }

    private double TimeRows(long scenario, int rows)
    {
        // The row before leaves the model with the tables that it would have in the study itself.
        var first = Math.Min(scenario, study.Scenarios - rows);
        scenarios.Evaluate((first + study.Scenarios - 1) % study.Scenarios, 1, evaluator, CancellationToken.None);
        var start = clock();
        scenarios.Evaluate(first, rows, evaluator, CancellationToken.None);
        return (clock() - start) / rows;
    }

    /// <summary>The seconds of a scenario at one place, by the formula and by the clock.</summary>
    private sealed record Place(double ByFormula, double Seconds, Func<double> TimeAgain);
}
