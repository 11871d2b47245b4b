namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>
/// What one vaccine spends when it buys every lot that saves more than a multiplier μ of its price. It is linear
/// between the lots that were tried, which are closest where the saving bends or jumps, as it does at the shelf life.
/// </summary>
internal sealed class DemandCurve
{
    // So many leave a gain within about a thousandth of what splitting the whole budget again gives.
    private const int MostLotsTried = 40;

    // Spans are halved this often before their bends say which to halve next.
    private const int EvenHalvings = 3;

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
        var spans = new PriorityQueue<(long From, long To, int Halvings), double>();
        spans.Enqueue((first, last, 0), 0);
        while (tried.Count < MostLotsTried && spans.TryDequeue(out var span, out _))
        {
            var (from, to, halvings) = span;
            var middle = from + ((to - from) / 2);
            if (!tried.Add(middle))
            {
                continue;
            }

            // The yearly cost that a straight line would miss, negated so that the most comes first.
            var straight = double.Lerp(vaccine.Saving[from], vaccine.Saving[to], (double)(middle - from) / (to - from));
            var missed = Math.Abs(vaccine.Saving[middle] - straight) * (to - from);
            var priority = halvings < EvenHalvings ? double.NegativeInfinity : -missed;
            spans.Enqueue((from, middle, halvings + 1), priority);
            spans.Enqueue((middle, to, halvings + 1), priority);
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
