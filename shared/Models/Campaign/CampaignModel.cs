using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Replanning;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign;

/// <summary>The campaign model, for one study's tiers, deliveries and beliefs.</summary>
internal sealed class CampaignModel : Model
{
    // Noise in demand makes a precision some hundred times dearer, and itself blurs the answer by far more than these.
    private const double NoisyPrecision = 0.005;
    private const double NoisyPrecisionOfDraw = 0.015;

    private readonly Lazy<Beliefs> beliefs;
    private readonly Lazy<Ledger?> ledger;

    public CampaignModel(Binding binding)
        : base(CampaignDeclaration.Instance, binding)
    {
        In = new(MembersOf(CampaignDeclaration.Tiers), hasLedger: binding.AsOf is not null);
        Out = new(In, hasLedger: binding.AsOf is not null);
        ledger = new(() => Ledger.Of(CampaignDeclaration.TierLogs, binding));
        Deliveries = binding.ValuesOf(CampaignDeclaration.Deliveries);
        beliefs = new(() => new(binding.Priors));
    }

    public CampaignInputs In { get; }

    public CampaignOutputs Out { get; }

    public IReadOnlyList<double> Deliveries { get; }

    /// <summary>Null without <c>as_of</c>.</summary>
    public Ledger? Ledger => ledger.Value;

    /// <summary>A study that does not say has weeks.</summary>
    public PeriodLength Period => Binding.Calendar?.Period ?? PeriodLength.Week;

    /// <summary>What options are judged by. The two are equal unless the study gives waiting a cost.</summary>
    public Output Score => Binding.Typed.Contains(In.WaitingCost) ? Out.WorthServed : Out.WeightedFillRate;

    /// <summary>In any of the study's scenarios.</summary>
    public bool HasSecondDose => Binding.Typed.Contains(In.Ledger.SecondDoseAfter);

    public override IReadOnlyList<Input> Inputs => In.All;

    public override IReadOnlyList<Output> Outputs => Out.All;

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Policy", Main: [In.Policy, In.WaitingCost], More: [In.ReleasePeriod]),
            new(
                "Supply and demand",
                Main: [In.DeliveredShare, In.ReturnShare, In.DemandNoise],
                More: [In.StockNow, In.Ledger.WastageRate, In.GroupSize, In.Precision]
            ),
            new(
                "Second doses",
                Main: [In.Ledger.SecondDoseAfter],
                More: [In.Ledger.SecondDoseUptake, In.Ledger.MaxLateRisk]
            ),
        ];

    public override IReadOnlyList<Output> Headlines =>
        [
            .. new[] { Score, Out.WeightedFillRate }.Distinct(),
            .. Out.Tiers.Select(tier => tier.FillRate),
            Out.LateSecondDoses,
        ];

    public override IInputChecks Checks => new CampaignChecks(In);

    public override Calculator Calculator => scenario => new CampaignAnswer(this, scenario).Build();

    public override LeadingComparison Comparison => new PolicyComparison(this);

    public override PeriodTable Periods =>
        new(Out.PeriodColumns, PeriodsOf, rows => CampaignPeriodTables.Of(In.Tiers, rows, HasSecondDose));

    public override IDelays Delays => new CampaignDelays(this);

    public override LivePlanner? Live => Ledger is { } known ? new CampaignPlanner(this, known) : null;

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

    /// <summary>The standard error to aim at. One that the study types always stands.</summary>
    public double PrecisionFor(double value, bool isNoisy)
    {
        if (!isNoisy || value != In.Precision.Default || Binding.Typed.Contains(In.Precision))
        {
            return value;
        }

        return Binding.Priors.Count > 0 ? NoisyPrecisionOfDraw : NoisyPrecision;
    }

    public override IEvaluator CreateEvaluator() => new CampaignEvaluator(this);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var periods = Deliveries.Count;
        var demands = In.Tiers.Select(tier => valueOf(tier.People) * valueOf(tier.Uptake)).ToList();
        var noise = valueOf(In.DemandNoise);
        var isNoisy = double.IsNaN(noise) ? Ledger is { HasCounts: true } : noise > 0;
        var precision = PrecisionFor(valueOf(In.Precision), isNoisy);
        var runs = Simulator.LikelyRuns(demands, periods, valueOf(In.GroupSize), precision, isNoisy);
        var isDynamic = (CampaignPolicy)valueOf(In.Policy) == CampaignPolicy.Dynamic;
        var ofPolicy = isDynamic ? WorkCounter.OfLevel(periods / 2, !isNoisy && valueOf(In.WaitingCost) == 0) : 0;
        var furtherCounts = (valueOf(In.GroupSize) > 1 ? 1 : 0) + (valueOf(In.ReturnShare) > 0 ? 1 : 0);
        var ofPeriod =
            WorkCounter.Period
            + (furtherCounts * WorkCounter.FurtherCount)
            + (2 * WorkCounter.Cut)
            + ofPolicy
            + (isNoisy ? WorkCounter.Step : 0);
        var ofRun = In.Tiers.Count * (WorkCounter.Run + (periods * ofPeriod));
        return Simulator.WorkOf(runs, ofRun, In.Tiers.Count) / WorkCounter.Second;
    }

    private double[][] PeriodsOf(WhatIf scenario) =>
        new CampaignEvaluator(this) { Label = scenario.Label }
            .Simulate(input => scenario[input], Effort.Usual with { WithPeriods = true }, scenario.Cancellation)
            .Periods;
}
