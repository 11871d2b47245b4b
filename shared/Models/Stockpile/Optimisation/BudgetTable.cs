using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>
/// What all the vaccines of a budget spend at each multiplier μ. Less one vaccine's part, that is S(μ) of the others.
/// Whatever that one spends, they get the rest of the budget at the μ where S equals it, and their yearly cost is
/// ∫ μ dS above its least. So one search, of that vaccine alone, appraises the whole split.
/// </summary>
internal sealed class BudgetTable : IBudgetTable
{
    // All the bends of a dozen vaccines. Among more, no one bend matters.
    private const int MostMultipliers = 1024;

    private const double Tolerance = StockSolver.AppraisalTolerance;

    private readonly IReadOnlyList<DemandCurve> vaccines;
    private readonly double budget;
    private readonly double[] multipliers;
    private readonly double[] spent;
    private readonly double least;
    private readonly int outOfReach;

    public BudgetTable(IReadOnlyList<DemandCurve> vaccines, double budget)
    {
        this.vaccines = vaccines;
        this.budget = budget;
        var bends = vaccines.SelectMany(vaccine => vaccine.Multipliers).Distinct().Order().ToList();
        var count = Math.Min(bends.Count, MostMultipliers);
        multipliers =
        [
            .. Enumerable.Range(0, count).Select(i => bends[i * (bends.Count - 1) / Math.Max(1, count - 1)]),
        ];
        spent = Array.ConvertAll(multipliers, multiplier => vaccines.Sum(vaccine => vaccine.SpentAt(multiplier)));
        least = vaccines.Sum(vaccine => vaccine.Least);
        outOfReach = vaccines.Count(vaccine => !vaccine.IsWithinReach);
    }

    public Func<Draws, Appraisal> AppraiserOf(int position, CancellationToken cancellation)
    {
        var own = vaccines[position];
        var others = new Others(multipliers, [.. multipliers.Zip(spent, (at, all) => all - own.SpentAt(at))]);
        var spare = budget - (least - own.Least);
        var othersAreWithinReach = outOfReach == (own.IsWithinReach ? 0 : 1);
        StockEvaluators? evaluators = null;
        double? lastBought = null;
        return draws =>
        {
            evaluators ??= new(draws.Model, cancellation);
            var vaccine = new StockSearch(evaluators.Rough, draws, lastBought);
            var lotPrice = vaccine.Step * draws.Mean(PricePerDose);
            var withinLimit = BudgetSplit.LotsWithinLimit(vaccine, Tolerance);
            var fewest = withinLimit ?? vaccine.NearestLots(Tolerance);
            var isAffordable = fewest * lotPrice <= spare;
            var lots = isAffordable ? BestLots(vaccine, others, fewest, spare, lastBought) : fewest;
            lastBought = lots * vaccine.Step;

            var (multiplier, costOfOthers) = others.With(budget - (lots * lotPrice));
            var accuracy = Tolerance * (vaccine.Cost(lots) + (multiplier * lots * lotPrice));
            var meetsGoal = isAffordable && withinLimit is not null && othersAreWithinReach;
            return new(vaccine.Cost(lots) + costOfOthers, accuracy, meetsGoal);
        };
    }

    // A lot is bought while it saves more than its price would among the others.
    private long BestLots(StockSearch vaccine, Others others, long fewest, double spare, double? guess)
    {
        var price = vaccine.Draws.Mean(PricePerDose);
        var lotPrice = vaccine.Step * price;
        var most = Math.Max(fewest, (long)Math.Min(vaccine.Saving.Last, price > 0 ? spare / lotPrice : long.MaxValue));
        double Advantage(long lots) =>
            vaccine.Saving[lots] - (price * others.With(budget - ((lots + 0.5) * lotPrice)).Multiplier);

        var start = (long)Math.Clamp((guess > 0 ? guess.Value : vaccine.UsualStock) / vaccine.Step, 1, most + 1.0);
        var advantage = new FallingCurve(Advantage, most, start);
        return Math.Max(fewest, advantage.NearFirstAtMost(0, Tolerance) ?? most);
    }

    private sealed class Others
    {
        private readonly double[] multipliers;
        private readonly double[] spent;

        // Of a year, above what it would be with no budget.
        private readonly double[] costs;

        public Others(double[] multipliers, double[] spent)
        {
            this.multipliers = multipliers;
            this.spent = spent;
            costs = new double[spent.Length];
            for (var i = 1; i < spent.Length; i++)
            {
                // The subtraction that gave these may have left a rise of its rounding.
                spent[i] = Math.Min(spent[i], spent[i - 1]);
                costs[i] = costs[i - 1] + ((spent[i - 1] - spent[i]) * (multipliers[i - 1] + multipliers[i]) / 2);
            }
        }

        /// <summary>With less than their limits need, they are taken to keep those limits even so.</summary>
        public (double Multiplier, double Cost) With(double money)
        {
            money = Math.Max(money, spent[^1]);
            var within = Array.FindIndex(spent, each => each <= money);
            if (within == 0)
            {
                return (0, 0);
            }

            var given = spent[within - 1] - money;
            var share = given / (spent[within - 1] - spent[within]);
            var multiplier = double.Lerp(multipliers[within - 1], multipliers[within], share);
            return (multiplier, costs[within - 1] + (given * (multipliers[within - 1] + multiplier) / 2));
        }
    }
}
