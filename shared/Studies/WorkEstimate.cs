using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies;

/// <summary>The seconds that a study's scenarios take on one core.</summary>
/// <param name="Mean">Of a scenario, over the whole study.</param>
/// <param name="Slowest">Of a scenario in the slowest stretch, by which a chunk's length is bounded.</param>
internal sealed record WorkEstimate(double Mean, double Slowest)
{
    // Enough points to weigh a distribution, and at most enough to meet every level of a long list.
    private const int FewestPoints = 64;
    private const int MostPoints = 4096;

    // The usual analyses of one output in one row. Morris's method also works out each row's move again.
    private const double SecondsToAnalyse = 2e-8;
    private const double SecondsOfMorrisMove = 1e-6;

    /// <summary>
    /// By the model's formula, over a Latin hypercube of the cases, lists and distributions. So each value counts as
    /// often as it occurs, and the estimate is the same on every machine.
    /// </summary>
    public static WorkEstimate ByFormula(Study study)
    {
        var longest = study.Axes.Select(axis => axis.Count).Append(study.Cases.Count).Max();
        var points = study.Scenarios == 1 ? 1 : (int)Math.Clamp(longest, FewestPoints, MostPoints);
        var total = 0.0;
        var slowest = 0.0;
        for (var point = 0; point < points; point++)
        {
            var seconds = study.Model.EstimateSeconds(study, input => ValueAt(study, input, point, points));
            total += seconds;
            slowest = Math.Max(slowest, seconds);
        }

        var preparing = (study.Sample?.SecondsToPrepare ?? 0) / study.Scenarios;
        return Of(study, (total / points) + preparing, slowest + preparing);
    }

    /// <summary>A design spreads its slow draws, so only a grid or given rows have slow stretches.</summary>
    public static WorkEstimate Of(Study study, double mean, double slowestScenario) =>
        new(mean, study.Points == 1 && study.Sample is not { IsGiven: true } ? mean : Math.Max(mean, slowestScenario));

    /// <summary>What the findings add to each scenario, which for a fast model is most of the work.</summary>
    public static double OfFindings(Study study)
    {
        var ranksByMorris = study.Sample?.Plan.Design == Design.Morris && study.Points <= Study.MostPointsRanked;
        return (study.Outputs.Count * SecondsToAnalyse) + (ranksByMorris ? SecondsOfMorrisMove : 0);
    }

    private static double ValueAt(Study study, Input input, int point, int points)
    {
        double Level(long column) => (Hash.Permute(Hash.Of(0, column), point, points) + 0.5) / points;

        if (study.AxisOf(input) is { } axis)
        {
            return axis[(long)(Level(input.Index) * axis.Count)];
        }

        // The inputs of a case stay together.
        var row = study.Cases.Count == 1 ? 0 : (int)(Level(-1) * study.Cases.Count);
        var uncertain = study.UncertaintyOf(input);
        uncertain = uncertain is ByCaseInput byCase ? byCase.RoughlyIn(row) : uncertain;
        return uncertain?.Quantile(Level(input.Index)) ?? study.CaseValue(input, row);
    }
}
