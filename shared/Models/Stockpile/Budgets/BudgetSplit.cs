using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Optimisation;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Budgets;

/// <summary>
/// Splits a budget among vaccines for the lowest sum of their mean yearly costs. Each cost is convex, so the best
/// split buys every lot that saves more than some multiplier μ of its price, and one search for μ finds it. Large
/// lots can leave money over that another mix would use better, which a branch and bound then looks for.
/// </summary>
internal sealed class BudgetSplit
{
    // The multiplier is a whole number of these shares of the largest that buys anything.
    private const long MultiplierSteps = 1L << 50;

    // A mix that would save less than this share of the cost is not looked for.
    private const double LeastSaving = 1e-6;

    // Branches tried, times the vaccines in each. It bounds the search at about a second.
    private const int MostBranchWork = 20_000;

    private readonly IReadOnlyList<StockSearch> vaccines;
    private readonly double budget;
    private readonly double tolerance;
    private readonly double[] prices;

    /// <param name="vaccines">Each over its own possible draws.</param>
    /// <param name="budget">The most that the stocks may cost, at mean prices.</param>
    /// <param name="tolerance">The share of itself within which a stock is found; 0 finds the very lot.</param>
    public BudgetSplit(IReadOnlyList<StockSearch> vaccines, double budget, double tolerance)
    {
        this.vaccines = vaccines;
        this.budget = budget;
        this.tolerance = tolerance;
        prices = [.. vaccines.Select(vaccine => vaccine.Draws.Mean(PricePerDose))];
        long?[] withinLimit = [.. vaccines.Select(vaccine => LotsWithinLimit(vaccine, tolerance))];
        IsWithinReach = Array.ConvertAll(withinLimit, lots => lots is not null);
        Least = [.. vaccines.Zip(withinLimit, (vaccine, lots) => lots ?? vaccine.NearestLots(tolerance))];
        Unlimited = [.. vaccines.Zip(Least, (vaccine, least) => Math.Max(least, CheapestLots(vaccine)))];
    }

    /// <summary>For each vaccine, whether any stock keeps it within its own limit on risk.</summary>
    public bool[] IsWithinReach { get; }

    /// <summary>The lots that keep each vaccine within that limit, or else come nearest.</summary>
    public long[] Least { get; }

    /// <summary>The lots that each would have with no budget.</summary>
    public long[] Unlimited { get; }

    public bool IsAffordable => Spent(Least) <= budget;

    public bool KeepsLimits => IsAffordable && !IsWithinReach.Contains(false);

    public double Spent(long[] lots) => lots.Select((count, i) => count * vaccines[i].Step * prices[i]).Sum();

    public double Cost(long[] lots) => lots.Select((count, i) => vaccines[i].Cost(count)).Sum();

    /// <summary>The best split as if lots could be cut. The least lots, if even those cost too much.</summary>
    public Split Relaxed() => IsAffordable ? Relax(Least, Unlimited) : new(Least, 0, null);

    /// <summary>The cost of a relaxed split once the money that it leaves over is spent at its multiplier.</summary>
    public double Bound(Split split) => Cost(split.Lots) - (split.Multiplier * (budget - Spent(split.Lots)));

    /// <summary>The best split in whole lots.</summary>
    public Split Best()
    {
        var root = Relaxed();
        var best = root.Lots;
        var branches = new Stack<(long[] Fewest, long[] Most, Split Split)>([(Least, Unlimited, root)]);
        for (var work = 0; work < MostBranchWork && branches.TryPop(out var branch); work += vaccines.Count)
        {
            var (fewest, most, split) = branch;
            if (Cost(split.Lots) < Cost(best))
            {
                best = split.Lots;
            }

            if (split.Unaffordable is not { } vaccine || Bound(split) >= Cost(best) * (1 - LeastSaving))
            {
                continue;
            }

            // Either the lot that did not fit is bought at the others' expense, or the money goes to them.
            var withIt = With(fewest, vaccine, split.Lots[vaccine] + 1);
            if (Spent(withIt) <= budget)
            {
                branches.Push((withIt, most, Relax(withIt, most)));
            }

            var withoutIt = With(most, vaccine, split.Lots[vaccine]);
            branches.Push((fewest, withoutIt, Relax(fewest, withoutIt)));
        }

        return root with
        {
            Lots = best,
        };
    }

    private static long[] With(long[] lots, int vaccine, long count)
    {
        long[] changed = [.. lots];
        changed[vaccine] = count;
        return changed;
    }

    /// <summary>The fewest that keep a vaccine within any limit on its risk. Null if none do.</summary>
    public static long? LotsWithinLimit(StockSearch vaccine, double tolerance)
    {
        if (!vaccine.Draws.Has(MaxRisk))
        {
            return 0;
        }

        return vaccine.Risk.NearFirstAtMost(vaccine.Draws[MaxRisk].Constant, tolerance);
    }

    private long CheapestLots(StockSearch vaccine) =>
        tolerance == 0 ? StockSolver.Cheapest(vaccine) : LotsSaving(vaccine, 0);

    private long LotsSaving(StockSearch vaccine, double perDose) =>
        vaccine.Saving.NearFirstAtMost(perDose, tolerance) ?? vaccine.Saving.Last;

    private Split Relax(long[] fewest, long[] most)
    {
        if (Spent(most) <= budget)
        {
            return new(most, 0, null);
        }

        // No lot saves more for its price than some vaccine's first, so twice that buys nothing.
        var bought = Enumerable.Range(0, vaccines.Count).Where(i => prices[i] > 0).ToList();
        var multiplierStep = 2 * bought.Max(i => vaccines[i].Saving[0] / prices[i]) / MultiplierSteps;
        long[] LotsAt(long steps)
        {
            long[] lots = [.. most];
            foreach (var i in bought.Where(i => steps > 0 && fewest[i] < most[i]))
            {
                var worthwhile =
                    steps == MultiplierSteps ? 0 : LotsSaving(vaccines[i], steps * multiplierStep * prices[i]);
                lots[i] = Math.Clamp(worthwhile, fewest[i], most[i]);
            }

            return lots;
        }

        var spending = new FallingCurve(steps => Spent(LotsAt(steps)), MultiplierSteps, MultiplierSteps / 16);
        var fits = spending.NearFirstAtMost(budget, tolerance) ?? MultiplierSteps;
        if (tolerance > 0)
        {
            return new(LotsAt(fits), fits * multiplierStep, null);
        }

        var lots = LotsAt(fits);
        var unaffordable = BuyUpTo(LotsAt(Math.Max(0, fits - 1)), lots);
        return new(lots, fits * multiplierStep, unaffordable);
    }

    // Where a shortage is certain every dose saves the same, so a whole run of lots can tie at the multiplier. They
    // are bought in the order of the cases. Gives the vaccine at which the money ran out.
    private int? BuyUpTo(long[] wanted, long[] lots)
    {
        for (var i = 0; i < lots.Length; i++)
        {
            if (wanted[i] <= lots[i])
            {
                continue;
            }

            var affordable = Math.Floor(Math.Max(0, budget - Spent(lots)) / (vaccines[i].Step * prices[i]));
            lots[i] += (long)Math.Min(affordable, wanted[i] - lots[i]);
            if (lots[i] < wanted[i])
            {
                return i;
            }
        }

        return null;
    }

    /// <param name="Lots">For each vaccine.</param>
    /// <param name="Multiplier">μ, the yearly cost that one more unit of money would save.</param>
    /// <param name="Unaffordable">The vaccine whose next lot was the best buy but did not fit.</param>
    internal sealed record Split(long[] Lots, double Multiplier, int? Unaffordable);
}
