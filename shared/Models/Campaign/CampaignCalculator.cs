using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign;

/// <summary>How should doses be shared among priority tiers while deliveries trickle in?</summary>
public static class CampaignCalculator
{
    /// <summary>
    /// Simulates one scenario, to the same bits as a study does, in about a second at most. Safe to call from any
    /// thread.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// An input is missing or illegal, or the inputs are impossible together.
    /// </exception>
    public static CampaignResult Evaluate(CampaignScenario scenario)
    {
        var found = Simulate(scenario, Effort.Usual with { WithPeriods = true });
        return new()
        {
            Tiers = [.. Enumerable.Range(0, found.FillRates.Length).Select(tier => TierOf(found, tier))],
            WeightedFillRate = found.WeightedFillRate,
            WorthServed = found.WorthServed,
            LateSecondDoses = double.IsNaN(found.LateSecondDoses) ? null : found.LateSecondDoses,
            ExpectedUnusedDoses = found.UnusedDoses,
            StandardError = found.StandardError,
            Periods = [.. found.Periods.Select(row => PeriodOf(row, found.FillRates.Length))],
        };
    }

    internal static Estimates Simulate(CampaignScenario scenario, Effort effort)
    {
        var model = ModelOf(scenario);
        var given = new Given(ValuesOf(scenario, model.In));
        if (model.FindMistakes(given).FirstOrDefault() is { } mistake)
        {
            throw new ArgumentException($"{mistake.Input.Name} {mistake.Message}");
        }

        try
        {
            return new CampaignEvaluator(model).Simulate(given.ValueOf, effort, CancellationToken.None);
        }
        catch (ImpossibleScenarioException impossible)
        {
            throw new ArgumentException(impossible.Message);
        }
    }

    private static CampaignModel ModelOf(CampaignScenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var tiers = scenario.Tiers?.Count ?? 0;
        CheckCount("tiers", tiers, CampaignInputs.FewestTiers, CampaignInputs.MostTiers);
        CheckCount("deliveries", scenario.Deliveries?.Count ?? 0, 1, CampaignInputs.MostPeriods);
        var deliveries = scenario.Deliveries!.Select(
            (doses, period) =>
                (CampaignInputs.Delivery with { Name = $"deliveries[{ValueFormat.Whole(period)}]" }).Checked(doses)
        );
        var model = CampaignModel.Of(new string?[tiers], [.. deliveries]);
        if (scenario.Precision is not null)
        {
            model.Binding.Typed.Add(model.In.Precision);
        }

        return model;
    }

    private static void CheckCount(string name, int count, int fewest, int most)
    {
        if (count < fewest || count > most)
        {
            var allowed = $"{ValueFormat.Whole(fewest)} to {ValueFormat.Whole(most)}";
            throw new ArgumentException($"{name} has {ValueFormat.Whole(count)} but must have {allowed}.");
        }
    }

    private static double[] ValuesOf(CampaignScenario scenario, CampaignInputs inputs)
    {
        var values = new double[inputs.All.Count];
        void Set(Input input, double? value) => values[input.Index] = input.Checked(value);

        foreach (var (tier, given) in inputs.Tiers.Zip(scenario.Tiers))
        {
            Set(tier.People, given?.People);
            Set(tier.Uptake, given?.Uptake);
            Set(tier.Pace, given?.Pace);
            Set(tier.Opens, given?.Opens);
            Set(tier.Weight, given?.Weight);
            if (tier.Share is not null)
            {
                Set(tier.Share, given?.Share);
            }
            else if (given?.Share is not null)
            {
                throw new ArgumentException($"{tier.Member.Prefix}share {tier.Member.Refused["share"]}");
            }
        }

        Set(inputs.Policy, (int)scenario.Policy);
        Set(inputs.GroupSize, scenario.GroupSize);
        Set(inputs.ReturnShare, scenario.ReturnShare);
        Set(inputs.DeliveredShare, scenario.DeliveredShare);
        Set(inputs.ReleasePeriod, scenario.ReleasePeriod);
        Set(inputs.Precision, scenario.Precision);
        Set(inputs.Ledger.SecondDoseAfter, scenario.SecondDoseAfter);
        Set(inputs.Ledger.SecondDoseUptake, scenario.SecondDoseUptake);
        Set(inputs.Ledger.MaxLateRisk, null);
        Set(inputs.Ledger.WastageRate, scenario.WastageRate);
        Set(inputs.DemandNoise, scenario.DemandNoise);
        Set(inputs.WaitingCost, scenario.WaitingCost);
        Set(inputs.StockNow, scenario.StockNow);
        return values;
    }

    private static CampaignTierResult TierOf(Estimates found, int tier) =>
        new()
        {
            FillRate = found.FillRates[tier],
            ServiceLevel = found.ServiceLevels[tier],
            MeanPeriod = double.IsNaN(found.MeanPeriods[tier]) ? null : found.MeanPeriods[tier],
            HeldBack = found.HeldBack?[tier],
        };

    private static CampaignPeriod PeriodOf(double[] row, int tiers)
    {
        double[] ByTier(Func<int, int> columnOf) => [.. Enumerable.Range(0, tiers).Select(tier => row[columnOf(tier)])];

        return new()
        {
            Delivered = (long)row[PeriodRow.Delivered],
            Stock = row[PeriodRow.Stock],
            HeldBack = ByTier(PeriodRow.HeldBack),
            Served = ByTier(PeriodRow.Served),
            TurnedAway = ByTier(PeriodRow.TurnedAway),
            Left = row[PeriodRow.Left(tiers)],
            SecondDoses = row[PeriodRow.SecondDoses(tiers)],
            RoomForFirstDoses = row[PeriodRow.Room(tiers)],
            Wasted = row[PeriodRow.Wasted(tiers)],
        };
    }

    private sealed class Given(double[] values) : IGivenInputs
    {
        public double ValueOf(Input input) => values[input.Index];

        public bool Has(Input input) => !double.IsNaN(ValueOf(input));

        public bool MayBe(Input input, int word) => ValueOf(input) == word;

        public double? OnlyValueOf(Input input) => Has(input) ? ValueOf(input) : null;
    }
}
