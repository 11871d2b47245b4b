namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>
/// Correlates a block of independent runs by changing only which levels go together, so that each input keeps the very
/// values that the design gave it. The levels' normal scores are mixed by the copula's Cholesky factor, and each input
/// takes the order of its mixed scores (Iman and Conover, 1982). A sample misses its copula's correlations by chance,
/// by about 0.016 in 4,096 random runs, so the mix is then corrected by that miss until it is gone.
/// </summary>
internal sealed class Pairing
{
    // A tenth of the 0.01 that is promised. Continuous inputs get there in two or three passes.
    private const double CloseEnough = 0.001;

    // Inputs with few values answer a correction weakly and in steps, and may never get that close.
    private const int MostPasses = 25;

    private readonly Copula copula;
    private readonly int[][] runsByRank;
    private readonly double[][] grades;
    private readonly double[][] scores;

    private Pairing(Copula copula, double[][] levels, double[] normalScores)
    {
        this.copula = copula;
        runsByRank = Array.ConvertAll(levels, Ranks.Sort);
        grades = [.. copula.Inputs.Zip(levels, Ranks.Grades)];
        scores = Array.ConvertAll(runsByRank, runs => Ranks.Scatter(normalScores, runs));
    }

    private int Size => copula.Inputs.Count;

    /// <summary>For each input and each run of the block, the run whose level it takes.</summary>
    /// <param name="copula">What to reach.</param>
    /// <param name="levels">The design's level for each input and run. They are left sorted.</param>
    /// <param name="normalScores">Those of as many ranks as there are runs.</param>
    public static int[][] Find(Copula copula, double[][] levels, double[] normalScores)
    {
        var pairing = new Pairing(copula, levels, normalScores);
        return [.. pairing.runsByRank.Zip(pairing.BestOrders(), Ranks.Scatter)];
    }

    private int[][] BestOrders()
    {
        var normal = copula.Normal;
        int[][] best = [];
        var leastMiss = double.PositiveInfinity;
        for (var pass = 0; pass < MostPasses && leastMiss > CloseEnough; pass++)
        {
            var orders = OrdersUnder(normal);
            var misses = Misses(orders);
            var miss = misses.Values.Max(Math.Abs);
            if (miss < leastMiss)
            {
                leastMiss = miss;
                best = orders;
            }

            normal = Corrected(normal, misses);
        }

        return best;
    }

    private int[][] OrdersUnder(double[,] normal)
    {
        var lower = CorrelationMatrix.Cholesky(normal);
        var orders = new int[Size][];
        for (var i = 0; i < Size; i++)
        {
            var mixed = new double[scores[i].Length];
            for (var j = 0; j <= i; j++)
            {
                var weight = lower[i, j];
                var column = scores[j];
                for (var run = 0; run < mixed.Length; run++)
                {
                    mixed[run] += weight * column[run];
                }
            }

            orders[i] = Ranks.Sort(mixed);
        }

        return orders;
    }

    private Dictionary<(int, int), double> Misses(int[][] orders)
    {
        var graded = grades.Zip(orders, Ranks.Scatter).ToArray();
        Dictionary<(int, int), double> misses = [];
        for (var i = 0; i < Size; i++)
        {
            for (var j = 0; j < i; j++)
            {
                misses[(i, j)] = IsLocked(i, j) ? 0 : copula.Reachable[i, j] - Ranks.Product(graded[i], graded[j]);
            }
        }

        return misses;
    }

    private double[,] Corrected(double[,] normal, Dictionary<(int, int), double> misses)
    {
        double Between(int i, int j) =>
            IsLocked(i, j) ? copula.Normal[i, j] : Math.Clamp(normal[i, j] + misses[(i, j)], -1, 1);
        return CorrelationMatrix.MadePossible(CorrelationMatrix.Build(Size, Between));
    }

    // Such a pair rises and falls in step, whatever rank correlation its ties leave it.
    private bool IsLocked(int i, int j) => Math.Abs(copula.Normal[i, j]) == 1;
}
