using VaxPlan.Models.Allocation.Optimisation;
using VaxPlan.Models.Calculators;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;

namespace VaxPlan.Models.Allocation;

internal sealed class AllocationModel : Model
{
    // The time of a row once its campaign's tables exist.
    private const double RowSeconds = 3e-6;

    // Nesting needs tables, whose length grows as the square root of the doses.
    private const double TableSecondsPerRootDose = 3e-7;

    // Each thread and each worker builds its own tables, so a long run of one campaign is only partly shared.
    private const long MostRowsSharingTables = 1000;

    private static readonly Input[] Policies = [Reserve, ReserveShare, TargetHighService, TargetHighFill];

    public static AllocationModel Instance { get; } = new();

    public override string Name => "allocation";

    public override string Title => "allocation";

    public override string Question =>
        "When doses are scarce, how many should we reserve for the priority group, and under which rule?";

    public override IReadOnlyList<Input> Inputs => All;

    public override IReadOnlyList<Output> Outputs => AllocationOutputs.Every;

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Supply", Main: [Doses], More: []),
            new("Demand", Main: [HighDemand, HighUptake, LowDemand, LowUptake], More: []),
            new("Goal", Main: [TargetHighService], More: [TargetHighFill]),
            new("Reserve", Main: [Rule], More: [Reserve, ReserveShare]),
        ];

    public override IReadOnlyList<Output> Headlines =>
        [AllocationOutputs.LowFillRate, AllocationOutputs.HighServiceLevel];

    public override Planner Planner { get; } = new AllocationPlanner();

    public override IReadOnlyList<string> Assumptions =>
        [
            "There is one period with no resupply. Each person takes one dose, and one who is turned away "
                + "does not come back.",
            "The two classes arrive as independent Poisson streams, evenly mixed through the period. "
                + "The reserve is never released.",
            "At national scale Poisson noise is tiny beside what is not known about uptake, "
                + "so compare policies on their averages over a sampled uptake.",
            "The model is that of A. Vereecke and B. Samii, Pandemic Influenza Vaccine Allocation Protocol, "
                + "Vlerick working paper 2011/05.",
        ];

    public override IEvaluator CreateEvaluator() => new AllocationEvaluator();

    public override CalculatorAnswer Answer(WhatIf scenario) => AllocationAnswer.Of(scenario);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var nests = (Mechanism)valueOf(Rule) != Mechanism.Partitioned;
        var tableSeconds = nests ? TableSecondsPerRootDose * Math.Sqrt(valueOf(Doses)) : 0;
        var rowsSharingTables = Math.Min(study.RunLength(LowUptake), MostRowsSharingTables);
        return RowSeconds + (tableSeconds / rowsSharingTables);
    }

    protected override IEnumerable<InputMistake> FindMistakesOfCombination(IGivenInputs given)
    {
        const string Choice = "Give exactly one of reserve, reserve_share, target_high_service and target_high_fill.";
        var policies = Policies.Where(given.Has).ToList();
        if (policies.Count == 0)
        {
            yield return new(Reserve, $"is missing, and so is a target. {Choice}");
        }

        foreach (var extra in policies.Skip(1))
        {
            yield return new(extra, $"cannot go with {policies[0].Name}. {Choice}");
        }

        var hasTarget = given.Has(TargetHighService) || given.Has(TargetHighFill);
        if (policies.Count > 0 && !hasTarget && given.MayBe(Rule, (int)Mechanism.Best))
        {
            yield return new(
                Rule,
                "is best (the default), which needs a target. "
                    + $"With {policies[0].Name}, set it to partitioned, standard_nesting or theft_nesting."
            );
        }
    }
}
