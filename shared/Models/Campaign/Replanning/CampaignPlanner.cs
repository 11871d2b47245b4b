using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Campaign.Replanning;

/// <summary>Says whom to serve in the period at <c>as_of</c>, as the scenario's policy would in its first.</summary>
internal sealed class CampaignPlanner(CampaignModel model, Ledger ledger)
    : LivePlanner(ledger, CampaignDeclaration.Deliveries)
{
    public override IReadOnlyList<DemandHistory> Histories(Ledger known, LiveScenario scenario) =>
        new PastDemand(model.In, known, scenario).Histories();

    public override NowPlan Plan(Ledger known, LiveScenario scenario)
    {
        if (Setup.ProblemOf(model.In, input => scenario[input]) is { } problem)
        {
            throw new ImpossibleScenarioException(problem);
        }

        var outlook = new Outlook(model, known, scenario, input => Belief.Of(level => scenario.Quantile(input, level)));
        var start = outlook.Start;
        var room = outlook.Expected[0];
        var heldBack = HeldBack(outlook, scenario, room);
        var forecasts = Forecast(known, scenario);
        GroupPlan GroupOf(Account account, int tier)
        {
            var due = account.SecondDosesDue(start.Course);
            var group = start.Tiers[tier].Forecast is null
                ? FromStudy(account.Name, due, outlook.Tiers[tier])
                : GroupPlan.Of(account.Name, due, forecasts[tier]);
            return group with { HeldBack = heldBack[tier] };
        }

        var falling = known.FallingDue(start.Course);
        NowPlan plan = new(
            known.AsOf,
            start.Stock,
            falling.FirstOrDefault(),
            room,
            [.. known.Groups.Select(GroupOf)],
            []
        )
        {
            SecondDosesAhead = falling,
        };
        var findings = new NowFindings(model.In, scenario, outlook, plan);
        return plan with { Findings = [.. findings.Sentences()], Warnings = [.. findings.Warnings()] };
    }

    // A tier with no counts has only the study's figures, which know when it opens and who has been waiting.
    private static GroupPlan FromStudy(string name, double secondDosesDue, TierOutlook tier)
    {
        var arriving = Schedule.Arriving(tier.Due, tier.Opens);
        DemandRange RangeOf(double people, double steps)
        {
            var variance = Math.Log(1 + tier.LevelVariance) + (steps * tier.StepVariance) + (1 / (1 + people));
            var factor = Math.Exp(StandardNormal.InverseTail(0.1) * Math.Sqrt(variance));
            var most = Math.Max(people, tier.MostPeople);
            return new(Math.Round(people / factor), Math.Round(people), Math.Round(Math.Min(most, people * factor)));
        }

        const int Periods = GroupPlan.PeriodsAhead;
        List<DemandRange> ahead =
        [
            .. Enumerable.Range(0, Periods).Select(period => RangeOf(arriving.ElementAtOrDefault(period), period)),
        ];
        return new(name, secondDosesDue, ahead[0], RangeOf(arriving.Take(Periods).Sum(), steps: 1), ahead);
    }

    private long[] HeldBack(Outlook outlook, LiveScenario scenario, long room)
    {
        var policy = (CampaignPolicy)scenario[model.In.Policy];
        var tiers = outlook.Tiers.Length;
        if (policy == CampaignPolicy.Dynamic)
        {
            return new DynamicReserve(outlook).FirstHeldBack;
        }

        if (policy == CampaignPolicy.FirstCome || outlook.Release == 0)
        {
            return new long[tiers];
        }

        var stock = new Stock(tiers);
        stock.ReceivePools(new PoolShares(model.In, input => scenario[input]).Split(room), policy);
        return [.. Enumerable.Range(0, tiers).Select(tier => room - stock.OpenTo(tier))];
    }
}
