using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Declaration;

namespace VaxPlan.Models.Campaign;

/// <summary>The campaign model, for one study's tiers, deliveries and beliefs.</summary>
internal sealed class CampaignModel : Model
{
    private CampaignModel(
        CampaignInputs inputs,
        CampaignOutputs outputs,
        IReadOnlyList<double> deliveries,
        Beliefs beliefs,
        PeriodCalendar? calendar = null
    )
    {
        In = inputs;
        Out = outputs;
        Beliefs = beliefs;
        Comparison = new PolicyComparison(inputs, outputs);
        Group = new("tiers", "tier", "The priority groups, highest first")
        {
            Fewest = CampaignInputs.FewestTiers,
            Most = CampaignInputs.MostTiers,
            Members = [.. inputs.Tiers.Select(tier => tier.Member)],
        };
        Series = new(CampaignInputs.Delivery, "period")
        {
            Fewest = 1,
            Most = CampaignInputs.MostPeriods,
            StepUnit = CampaignInputs.Period,
            Calendar = calendar,
            Values = deliveries,
        };
    }

    /// <summary>The template, whose tiers and deliveries are examples.</summary>
    public static CampaignModel Instance { get; } = Of([null, null, null], [300, 150, 150, 150, 150, 0]);

    public CampaignInputs In { get; }

    public CampaignOutputs Out { get; }

    public Beliefs Beliefs { get; }

    public override string Name => "campaign";

    public override string Title => "campaign";

    public override string Question =>
        "How should doses be shared among priority tiers while deliveries trickle in, and when is a reserve let go?";

    public override IReadOnlyList<Input> Inputs => In.All;

    public override IReadOnlyList<Output> Outputs => Out.All;

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Policy", Main: [In.Policy], More: [In.ReleasePeriod]),
            new("Supply and demand", Main: [In.DeliveredShare, In.ReturnShare], More: [In.GroupSize, In.Precision]),
        ];

    public override IReadOnlyList<Output> Headlines =>
        [Out.WeightedFillRate, .. Out.Tiers.Select(tier => tier.FillRate)];

    public override IReadOnlyList<string> Assumptions =>
        [
            "Each person takes one dose, and doses keep until the end. There is no epidemic in the model, "
                + "so a dose is worth the same early or late.",
            "Arrivals follow each tier's pace apart from Poisson noise, so the dynamic reserve learns uptake "
                + "sooner than it could in life. It knows the study's distributions, and never a scenario's draws.",
            "The weights are a judgement of what serving each tier is worth, and the best policy depends on them.",
            "Results are simulated, with a fixed seed. Each row gives its standard error.",
        ];

    public override LeadingComparison Comparison { get; }

    public override InputGroup Group { get; }

    public override InputSeries Series { get; }

    public override IReadOnlyList<Output> PeriodColumns => Out.PeriodColumns;

    public static CampaignModel Of(IReadOnlyList<string?> names, IReadOnlyList<double> deliveries)
    {
        var inputs = new CampaignInputs(names);
        return new(inputs, new(inputs), [.. deliveries], Beliefs.None);
    }

    public override CampaignModel WithMembers(IReadOnlyList<string?> names) => Of(names, Series.Values);

    public override CampaignModel WithSeries(IReadOnlyList<double> values, PeriodCalendar? calendar) =>
        new(In, Out, [.. values], Beliefs, calendar);

    public override CampaignModel Believing(IReadOnlyDictionary<Input, Func<double, double>> quantiles) =>
        new(In, Out, Series.Values, new Beliefs(quantiles), Series.Calendar);

    public override IEvaluator CreateEvaluator() => new CampaignEvaluator(this);

    public override CalculatorAnswer Answer(WhatIf scenario) => new CampaignAnswer(this, scenario).Build();

    public override IReadOnlyList<double[]> Periods(WhatIf scenario) =>
        new CampaignEvaluator(this)
            .Simulate(input => scenario[input], Effort.Usual with { WithPeriods = true }, scenario.Cancellation)
            .Periods;

    public override IEnumerable<string> Delays(
        Func<Input, double> option,
        Func<Input, double> other,
        IReadOnlyList<Output> counted
    ) => new CampaignDelays(this, option, other).UncountedBy(counted);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var periods = Series.Values.Count;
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

    // Someone who names another policy has chosen to do without the shares, and may keep them to try later.
    public override IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped)
    {
        if (!isTyped(In.Policy) && In.Tiers.Any(tier => tier.Share is { } share && isTyped(share)))
        {
            yield return "The tiers' shares are not used, because no policy is given and the dynamic reserve needs "
                + "none. To use them, set policy to partitioned, standard_nesting or theft_nesting.";
        }
    }

    protected override IEnumerable<InputMistake> FindMistakesOfCombination(IGivenInputs given) =>
        MissingShares(given).Concat(RisingWeights(given));

    private IEnumerable<InputMistake> MissingShares(IGivenInputs given)
    {
        var pooled = CampaignInputs.PoolPolicies.Where(policy => given.MayBe(In.Policy, (int)policy)).ToList();
        foreach (var tier in In.Tiers)
        {
            if (pooled.Count > 0 && tier.Share is { } share && !given.Has(share))
            {
                yield return new(
                    share,
                    $"is missing, and the policy {CampaignInputs.TermOf(pooled[0]).Name} needs it. "
                        + $"Give {tier.Title} its part of each delivery, such as {share.Example}."
                );
            }
        }
    }

    private IEnumerable<InputMistake> RisingWeights(IGivenInputs given)
    {
        foreach (var (higher, lower) in In.Tiers.Zip(In.Tiers.Skip(1)))
        {
            if (given.OnlyValueOf(higher.Weight) is { } above && given.OnlyValueOf(lower.Weight) is { } below)
            {
                if (below > above)
                {
                    yield return new(
                        lower.Weight,
                        $"is {lower.Weight.Show(below)} for {lower.Title}, above the {higher.Weight.Show(above)} of "
                            + $"{higher.Title}. Weights never rise down the tiers: change one, or reorder the tiers."
                    );
                }
            }
        }
    }
}
