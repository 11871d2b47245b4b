namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>
/// What one vaccine spends when it buys every lot that saves more than a multiplier μ of its price. It is linear
/// between the lots that were tried, which are closest where the saving falls fastest, as it does at the shelf life.
/// </summary>
internal sealed class DemandCurve
{
    // So many leave a gain within about half a percent of what splitting the whole budget again gives.
    private const int MostLotsTried = 40;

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

        // The saving never rises, so this bounds the cost that a straight line could miss. The most comes first.
        void Keep(long from, long to) => spans.Enqueue((from, to), (vaccine.Saving[to] - vaccine.Saving[from]) * (to - from));

        Keep(first, last);
        while (tried.Count < MostLotsTried && spans.TryDequeue(out var span, out _))
        {
            var middle = span.From + ((span.To - span.From) / 2);
            if (tried.Add(middle))
            {
                Keep(span.From, middle);
                Keep(middle, span.To);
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
