using VaxPlan.Models.Allocation.Optimisation;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;

namespace VaxPlan.Models.Allocation;

internal sealed class AllocationModel(Binding binding) : Model(AllocationDeclaration.Instance, binding)
{
    // The time of a row once its campaign's tables exist.
    private const double RowSeconds = 3e-6;

    // Nesting needs tables, whose length grows as the square root of the doses.
    private const double TableSecondsPerRootDose = 3e-7;

    // Each thread and each worker builds its own tables, so a long run of one campaign is only partly shared.
    private const long MostRowsSharingTables = 1000;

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

    public override IInputChecks Checks => new AllocationChecks();

    public override Calculator Calculator => AllocationAnswer.Of;

    public override Planner Planner { get; } = new AllocationPlanner();

    public override IEvaluator CreateEvaluator() => new AllocationEvaluator();

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var nests = (Mechanism)valueOf(Rule) != Mechanism.Partitioned;
        var tableSeconds = nests ? TableSecondsPerRootDose * Math.Sqrt(valueOf(Doses)) : 0;
        var rowsSharingTables = Math.Min(study.RunLength(LowUptake), MostRowsSharingTables);
        return RowSeconds + (tableSeconds / rowsSharingTables);
    }
}
