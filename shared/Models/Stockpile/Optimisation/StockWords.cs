using VaxPlan.Models.Planning;
using VaxPlan.Models.Presentation;
using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>A recommended stock in a planner's words.</summary>
internal sealed class StockWords(Advice advice, Draws draws, Currency currency)
{
    private const double DaysInMonth = 365.25 / 12;

    // Shorter cover is said in days, and longer in years.
    private const double FewestMonths = 2;
    private const double MostMonths = 36;

    // Less than this of any currency is nothing.
    private const int CostDecimals = 4;

    private double Held => advice.Plan.Settings[Stock];

    private string Risk => RoundedFormat.Percent(advice.Plan.Expected[ShortageProbability]);

    private string Amount => RoundedFormat.Doses(RoundedFormat.Plan(Held, advice.Interval));

    private string Bought => RoundedFormat.Doses(advice.BoughtInWords);

    // Beside a yearly risk or a yearly cost, a bare risk would be taken for a year's.
    private string RiskInOutage => draws.Has(OutagesPerYear) ? $"{Risk} if an outage happens" : Risk;

    /// <summary>Whether a sentence says that doses would expire, or that no cost was weighed.</summary>
    public static bool IsCaution(string sentence) =>
        sentence.Contains("would expire") || sentence.Contains("costs nothing");

    public IEnumerable<string> All() =>
        advice switch
        {
            { MeetsGoal: true, Today: { } today } => [Order(today), .. LostFromLots(), .. Consequences()],
            { MeetsGoal: true } => [$"{Instruction()} {Outcome()}", .. Consequences()],
            { WhyOutOfReach: null } => [ShareOfUnmetBudget(), .. LostFromLots()],
            { IsEndOfSearch: true } => [CannotBeMet],
            _ => [CannotBeMet, WhatShelfLifeAllows(), .. NearestOrder(), .. LostFromLots(), .. WithoutLimit()],
        };

    private string CannotBeMet => $"The goal cannot be met: {advice.WhyOutOfReach}.";

    private string ShareOfUnmetBudget() =>
        advice.Goal.Limited is null
            ? "This case has no limit on risk, and gets its share once the others' limits can be kept."
            : $"Its own limit would take {Bought}{(advice.Today is null ? "" : " more")}{Price(",")}, "
                + $"which leaves the risk of a shortage at {RiskInOutage}.";

    private string WhatShelfLifeAllows()
    {
        var mostUsable = ShelfLife.MostUsable(draws);
        var onAverage = mostUsable.Min() < mostUsable.Max() ? " on average" : "";
        return $"Only {RoundedFormat.Doses(RoundedFormat.Amount(draws.Mean(mostUsable)))} can be used within the "
            + $"shelf life{onAverage}, and any more would expire before an outage could reach them. "
            + "It takes a longer shelf life, a shorter outage or a higher limit.";
    }

    private IEnumerable<string> NearestOrder()
    {
        if (advice.Today is { } today)
        {
            var nearest =
                advice.Purchase!.Doses > 0
                    ? $"Buying {Bought}{Price()} comes nearest."
                    : "Buying more would not lower it.";
            var risk = RoundedFormat.Percent(today.Expected[ShortageProbability]);
            yield return $"With the stock in hand the risk is {risk}. {nearest}";
        }
    }

    private IEnumerable<string> Consequences()
    {
        var expected = advice.Plan.Expected;
        if (expected.TryGetValue(AnnualShortageProbability, out var annual) && RoundedFormat.Percent(annual) != Risk)
        {
            yield return "Given how often outages come, "
                + $"the chance of a shortage in any one year is {RoundedFormat.Percent(annual)}.";
        }

        if (Held > 0 && expected.TryGetValue(ExpiredDosesPerYear, out var expired))
        {
            yield return Expiry(expired);
        }

        foreach (var sentence in new Overlaps(draws, advice.Plan).Remarks().Concat(WithoutLimit()))
        {
            yield return sentence;
        }

        if (IsFreeToHold && !advice.IsHeldBackByBudget)
        {
            var simply = draws.Has(ShelfLifeDays) ? "as large as can be of any use" : "one that never runs out";
            yield return $"Holding doses costs nothing in this study, so the stock is simply {simply}. "
                + "Give a price and a holding cost above 0 to weigh one against the other.";
        }
    }

    private IEnumerable<string> WithoutLimit()
    {
        if (advice.Alternatives is [_, var cheapest])
        {
            yield return $"Without the limit on risk, {Cheapest(cheapest.Settings[Stock])}, "
                + $"at {Money(cheapest.Expected[ExpectedAnnualCost])} a year "
                + $"and a risk of {RoundedFormat.Percent(cheapest.Expected[ShortageProbability])} if an outage "
                + "happens.";
        }
    }

    // Beside an order, a stock would be taken for another order.
    private string Cheapest(double stock) =>
        (stock - advice.Today?.Settings[Stock]) switch
        {
            null => $"the cheapest stock would be {RoundedFormat.Doses(RoundedFormat.Amount(stock))}",
            0 => "it would be cheapest to buy nothing",
            { } bought =>
                $"it would be cheapest to buy {RoundedFormat.Doses(RoundedFormat.Amount(Math.Round(bought)))}",
        };

    private bool IsFreeToHold =>
        advice.Goal.Judged == ExpectedAnnualCost
        && (draws.Largest(PricePerDose) == 0 || (draws.Largest(HoldingCostRate) == 0 && !draws.Has(ShelfLifeDays)));

    private string Expiry(double expiredPerYear)
    {
        var mostUsable = ShelfLife.MostUsable(draws);
        var isAllUsable = mostUsable.Min() == mostUsable.Max() && Held + draws[StockpileStep].Constant > mostUsable[0];
        if (expiredPerYear >= 1)
        {
            return $"About {RoundedFormat.Doses(RoundedFormat.Roughly(Math.Round(expiredPerYear)))} a year would "
                + "expire, on average, because routine use cannot always rotate so large a stock in time.";
        }

        var stock = advice.Expiring is null ? "this stock" : "the stock that counts";
        return isAllUsable
            ? "The shelf life allows no more: further doses would expire before an outage could reach them."
            : $"Routine use rotates {stock} within its shelf life, so next to none of it expires.";
    }

    private string Money(double sum) => currency.Of(RoundedFormat.Amount(Math.Round(sum, CostDecimals)));

    private string Order(Plan today)
    {
        var inHand = RoundedFormat.Doses(RoundedFormat.Amount(today.Settings[Stock]));
        if (advice.Purchase!.Doses == 0)
        {
            return $"Buy nothing. {WhyNothing(inHand)}";
        }

        var made =
            today.Settings[Stock] > 0
                ? $"With the {inHand} in hand, that makes {RoundedFormat.Amount(Held)},"
                : "With none in hand, that is";
        var riskToday = RoundedFormat.Percent(today.Expected[ShortageProbability]);
        var risks = $"the risk of a shortage from {riskToday} to {RiskInOutage}";
        if (advice.Goal.Judged != ExpectedAnnualCost)
        {
            return $"Buy {Bought}{Price(",")}. {made} {Cover()}. It brings {risks}.";
        }

        var costs = $"{Money(today.Expected[ExpectedAnnualCost])} to {Money(advice.Plan.Expected[ExpectedAnnualCost])}";
        var andRisk = riskToday == Risk ? $"leaves the risk of a shortage at {RiskInOutage}" : risks;
        return $"Buy {Bought}{Price(",")}. {made} {Cover()}. It takes the expected cost from {costs} a year, "
            + $"shortages included, and {andRisk}.";
    }

    private string WhyNothing(string inHand)
    {
        var held = Held > 0 ? $"the {inHand} in hand, {Cover()}" : "none in hand";
        var standing = $"With {held}, the risk of a shortage is {RiskInOutage}";
        if (advice.Goal.Judged != ExpectedAnnualCost)
        {
            return $"{standing}, which is within the limit.";
        }

        var why = advice.IsHeldBackByBudget ? "The budget saves more elsewhere" : "More would cost more than it saves";
        return $"{why}. {standing}, and the expected cost is {Money(advice.Plan.Expected[ExpectedAnnualCost])} a year.";
    }

    private IEnumerable<string> LostFromLots() => LotLosses.Sentences(draws);

    private string Instruction() => Held == 0 ? "Hold no stock." : $"Hold {Amount}, {Cover()}{Price(",")}.";

    private string Price(string mark = "") => advice.Purchase!.Cost is { } price ? $"{mark} for {Money(price)}" : "";

    private string Cover()
    {
        var days = Held / draws.Mean(RoutineUse.In(draws));
        var months = days / DaysInMonth;
        return months switch
        {
            _ when days < 1.5 => "a day's use or so",
            < FewestMonths => $"about {RoundedFormat.Exactly(Math.Round(days))} days of use",
            < MostMonths => $"about {RoundedFormat.Exactly(Math.Round(months))} months of use",
            _ => $"about {RoundedFormat.Roughly(months / 12)} years of use",
        };
    }

    private string Outcome()
    {
        if (advice.Goal.Judged != ExpectedAnnualCost)
        {
            return $"That keeps the risk of a shortage at {RiskInOutage}.";
        }

        var cost = Money(advice.Plan.Expected[ExpectedAnnualCost]);
        if (advice.IsHeldBackByBudget)
        {
            return $"That is its best share of the budget. Its expected cost is {cost} a year, shortages included, "
                + $"and the risk of a shortage is {RiskInOutage}.";
        }

        var within = advice.Alternatives.Count > 0 ? " within the limit on risk" : "";
        return $"That has the lowest expected cost{within}: {cost} a year, shortages included. "
            + $"The risk of a shortage is {RiskInOutage}.";
    }
}
