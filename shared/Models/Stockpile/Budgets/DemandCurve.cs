using VaxPlan.Models.Stockpile.Optimisation;

namespace VaxPlan.Models.Stockpile.Budgets;

/// <summary>
/// What one vaccine spends when it buys every lot that saves more than a multiplier μ of its price. It is linear
/// between the lots that were tried, which are closest where the saving bends or jumps, as it does at the shelf life.
/// </summary>
internal sealed class DemandCurve
{
    // So many leave a gain within about half a percent of what splitting the whole budget again gives.
    private const int MostLotsTried = 64;

    // Two equal steps leave no bend in the middle, so a span is taken to hide this share of its fall.
    private const double HiddenShare = 0.02;

    // Lots that save the same are ranked this far apart, so that spending is a function of μ.
    private const double Tie = 1e-9;

    // Rising from 0, and what is spent at each.
    private readonly List<double> multipliers = [0];
    private readonly List<double> spent = [];

    public DemandCurve(StockSearch vaccine)
    {
        var alone = new BudgetSplit([vaccine], double.PositiveInfinity, StockSolver.AppraisalTolerance);
        var lotPrice = alone.Spent([1]);
        IsWithinReach = alone.IsWithinReach[0];
        Least = alone.Spent(alone.Least);
        spent.Add(alone.Spent(alone.Unlimited));
        if (spent[0] == Least)
        {
            return;
        }

        foreach (var lots in LotsToTry(vaccine, alone.Least[0], alone.Unlimited[0] - 1).Reverse())
        {
            var multiplier = vaccine.Saving[lots] * vaccine.Step / lotPrice;
            Add(multiplier, (lots + 1) * lotPrice);
            Add(multiplier, lots * lotPrice);
        }
    }

    /// <summary>What its limit on risk costs, which it spends whatever the multiplier.</summary>
    public double Least { get; }

    public bool IsWithinReach { get; }

    /// <summary>Where it bends.</summary>
    public IReadOnlyList<double> Multipliers => multipliers;

    public double SpentAt(double multiplier)
    {
        var found = multipliers.BinarySearch(multiplier);
        if (found >= 0 || ~found == multipliers.Count)
        {
            return found >= 0 ? spent[found] : Least;
        }

        var above = ~found;
        var share = (multiplier - multipliers[above - 1]) / (multipliers[above] - multipliers[above - 1]);
        return double.Lerp(spent[above - 1], spent[above], share);
    }

    private static SortedSet<long> LotsToTry(StockSearch vaccine, long first, long last)
    {
        SortedSet<long> tried = [first, last];
        var spans = new PriorityQueue<(long From, long To), double>();

        // By the cost that a straight line may miss, the most first.
        void Keep(long from, long to, double bend)
        {
            var fall = vaccine.Saving[from] - vaccine.Saving[to];
            spans.Enqueue((from, to), -(Math.Min(fall, bend) + (HiddenShare * fall)) * (to - from));
        }

        Keep(first, last, bend: 0);
        while (tried.Count < MostLotsTried && spans.TryDequeue(out var span, out _))
        {
            var (from, to) = span;
            var middle = from + ((to - from) / 2);
            if (tried.Add(middle))
            {
                var bend = Math.Abs(vaccine.Saving[middle] - ((vaccine.Saving[from] + vaccine.Saving[to]) / 2));
                Keep(from, middle, bend);
                Keep(middle, to, bend);
            }
        }

        return tried;
    }

    private void Add(double multiplier, double money)
    {
        if (multiplier > 0)
        {
            multipliers.Add(Math.Max(multiplier, multipliers[^1] * (1 + Tie)));
            spent.Add(money);
        }
    }
}
