using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign;

/// <summary>The campaign model, for one study's tiers, deliveries and beliefs.</summary>
internal sealed class CampaignModel : Model
{
    private readonly Lazy<Beliefs> beliefs;

    public CampaignModel(Binding binding)
        : base(CampaignDeclaration.Instance, binding)
    {
        In = new(MembersOf(CampaignDeclaration.Tiers));
        Out = new(In);
        Deliveries = binding.ValuesOf(CampaignDeclaration.Deliveries);
        beliefs = new(() => new(binding.Priors));
    }

    public CampaignInputs In { get; }

    public CampaignOutputs Out { get; }

    public IReadOnlyList<double> Deliveries { get; }

    public override IReadOnlyList<Input> Inputs => In.All;

    public override IReadOnlyList<Output> Outputs => Out.All;

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Policy", Main: [In.Policy], More: [In.ReleasePeriod]),
            new("Supply and demand", Main: [In.DeliveredShare, In.ReturnShare], More: [In.GroupSize, In.Precision]),
        ];

    public override IReadOnlyList<Output> Headlines =>
        [Out.WeightedFillRate, .. Out.Tiers.Select(tier => tier.FillRate)];

    public override IInputChecks Checks => new CampaignChecks(In);

    public override Calculator Calculator => scenario => new CampaignAnswer(this, scenario).Build();

    public override LeadingComparison Comparison => new PolicyComparison(In, Out);

    public override PeriodTable Periods =>
        new(Out.PeriodColumns, PeriodsOf, rows => CampaignPeriodTables.Of(In.Tiers, rows));

    public override IDelays Delays => new CampaignDelays(this);

    public static CampaignModel Of(IReadOnlyList<string?> names, IReadOnlyList<double> deliveries) =>
        new(
            new()
            {
                Members = { [CampaignDeclaration.Tiers] = names },
                Series = { [CampaignDeclaration.Deliveries] = deliveries },
            }
        );

    /// <summary>Those of the case with this label. Cases that differ in none get the same object.</summary>
    public Beliefs BeliefsIn(string? label) =>
        label is not null && Binding.PriorsOfCase is { } priorsOf ? new(priorsOf(label)) : beliefs.Value;

    public override IEvaluator CreateEvaluator() => new CampaignEvaluator(this);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var periods = Deliveries.Count;
        var demands = In.Tiers.Select(tier => valueOf(tier.People) * valueOf(tier.Uptake)).ToList();
        var runs = Simulator.LikelyRuns(demands, periods, valueOf(In.GroupSize), valueOf(In.Precision));
        var isDynamic = (CampaignPolicy)valueOf(In.Policy) == CampaignPolicy.Dynamic;
        var ofPolicy = isDynamic ? WorkCounter.Level + (WorkCounter.PeriodAhead * periods / 2) : 0;
        var furtherCounts = (valueOf(In.GroupSize) > 1 ? 1 : 0) + (valueOf(In.ReturnShare) > 0 ? 1 : 0);
        var ofPeriod =
            WorkCounter.Period + (furtherCounts * WorkCounter.FurtherCount) + (2 * WorkCounter.Cut) + ofPolicy;
        var ofRun = In.Tiers.Count * (WorkCounter.Run + (periods * ofPeriod));
        return Simulator.WorkOf(runs, ofRun, In.Tiers.Count) / WorkCounter.Second;
    }

    private double[][] PeriodsOf(WhatIf scenario) =>
        new CampaignEvaluator(this) { Label = scenario.Label }
            .Simulate(input => scenario[input], Effort.Usual with { WithPeriods = true }, scenario.Cancellation)
            .Periods;
}
