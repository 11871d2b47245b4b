using MathNet.Numerics.LinearAlgebra;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>An input that a survey measures, with its value in each draw of a comparison.</summary>
internal sealed record MeasuredDraws(Likelihood Likelihood, double[] Values);

/// <summary>
/// The value of a survey before choosing an option, from the draws alone. Each draw is given some results, each
/// option's edge over the best is regressed on them, and the option with the best fit is chosen and then judged on the
/// draw itself. It needs no further runs, and holds however the inputs depend on each other.
/// </summary>
internal sealed class RegressedInformation
{
    // A draw's results cover its errors evenly, so a survey that tells nothing shows no pattern to fit.
    private const int WantedResults = 65_536;
    private const int MostResultsPerDraw = 32;

    // The fit is piecewise linear in each result's normal score, between knots that reach this far.
    private const double Reach = 2.5;
    private const double KnotsPerCubeRoot = 0.6;
    private const int FewestKnots = 3;

    // Up to so many measures, each pair also gets a coarse surface of its own.
    private const int MostPaired = 4;
    private const int KnotsOfPair = 3;

    // In draws. It keeps the fit defined at knots that no result is near.
    private const double Ridge = 1e-3;

    private readonly Draws draws;
    private readonly int resultsPerDraw;
    private readonly int knots;
    private readonly List<(int First, int Second)> pairs;

    // For each measure, the score of each of each draw's results.
    private readonly double[][] scores;

    /// <param name="draws">Those that every option shares.</param>
    public RegressedInformation(Draws draws, IReadOnlyList<MeasuredDraws> measures, long seed)
    {
        this.draws = draws;
        resultsPerDraw = Math.Clamp(WantedResults / draws.Count / measures.Count, 2, MostResultsPerDraw);
        var independent = draws.Blocks is [var first, .., var last] ? last - first + 1 : draws.Count;
        knots = Math.Max(FewestKnots, (int)(KnotsPerCubeRoot * Math.Cbrt((double)independent / measures.Count)));
        var paired = Enumerable.Range(0, measures.Count <= MostPaired ? measures.Count : 0);
        pairs = [.. paired.SelectMany(one => Enumerable.Range(0, one), (one, other) => (other, one))];
        scores = [.. measures.Select((measure, i) => Simulate(measure, Hash.Of((ulong)seed, i)))];
    }

    private int Terms => (scores.Length * knots) + (pairs.Count * KnotsOfPair * KnotsOfPair);

    /// <param name="options">The judged output of each eligible one, starting with the best on average.</param>
    /// <param name="sign">1 where more is better, and −1 where less is.</param>
    public Information Gain(string name, double[][] options, int sign, CancellationToken cancellation)
    {
        double Edge(int option, int draw) => (sign * options[option][draw]) - (sign * options[0][draw]);

        var half = draws.Count / 2;
        var early = Sums(0, half, options.Length, Edge, cancellation);
        var late = Sums(half, draws.Count, options.Length, Edge, cancellation);
        var whole = Fit(early.Squares + late.Squares, early.Products + late.Products);
        var fromEarly = Fit(early.Squares, early.Products);
        var fromLate = Fit(late.Squares, late.Products);

        var fitted = new double[draws.Count];
        var heldOut = new double[draws.Count];
        List<(int Term, double Weight)> terms = [];
        for (var draw = 0; draw < draws.Count; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var result = 0; result < resultsPerDraw; result++)
            {
                FindTerms(draw, result, terms);
                fitted[draw] += Edge(Choose(whole, terms), draw) / resultsPerDraw;
                heldOut[draw] += Edge(Choose(draw < half ? fromLate : fromEarly, terms), draw) / resultsPerDraw;
            }
        }

        return BinnedInformation.Between(name, draws, fitted, heldOut);
    }

    // For each option, a factor for each term.
    private double[][] Fit(Matrix<double> squares, Matrix<double> products) =>
        (squares + (Ridge * resultsPerDraw * CreateMatrix.DenseIdentity<double>(Terms)))
            .Solve(products)
            .ToColumnArrays();

    // The best overall has no edge, and keeps a tie.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Choose(double[][] fit, List<(int Term, double Weight)> terms)
    {
        var (best, mostEdge) = (0, 0.0);
        for (var option = 1; option < fit.Length; option++)
        {
            var edge = 0.0;
            foreach (var (term, weight) in terms)
            {
                edge += weight * fit[option][term];
            }

            (best, mostEdge) = edge > mostEdge ? (option, edge) : (best, mostEdge);
        }

        return best;
    }

    // The knot below a score, and the share of the way to the next.
    private static (int Knot, double Share) Locate(double score, int knots)
    {
        var place = (Math.Clamp(score / Reach, -1, 1) + 1) / 2 * (knots - 1);
        var knot = Math.Min((int)place, knots - 2);
        return (knot, place - knot);
    }

    private double[] Simulate(MeasuredDraws measure, ulong key)
    {
        var likelihood = measure.Likelihood;
        var ofResults = Array.ConvertAll(likelihood.Results, result => NormalScore.Of(result.Middle));
        var inCell = new double[]?[likelihood.Cells.Count];
        var simulated = new double[draws.Count * resultsPerDraw];
        for (var i = 0; i < simulated.Length; i++)
        {
            var (draw, result) = Math.DivRem(i, resultsPerDraw);
            var cell = likelihood.Cells.CellNearest(measure.Values[draw]);
            var stratum = Hash.Permute(Hash.Of(key, -1 - draw), result, resultsPerDraw);
            var level = (stratum + Hash.Uniform(key, i)) / resultsPerDraw;
            simulated[i] = ofResults[Partition.FirstAbove(inCell[cell] ??= likelihood.ResultsIn(cell), level)];
        }

        return simulated;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Matrix<double> Squares, Matrix<double> Products) Sums(
        int from,
        int to,
        int options,
        Func<int, int, double> edgeOf,
        CancellationToken cancellation
    )
    {
        var squares = new double[Terms, Terms];
        var products = new double[Terms, options];
        var ofDraw = new double[Terms];
        var edges = new double[options];
        List<(int Term, double Weight)> terms = [];
        for (var draw = from; draw < to; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(ofDraw);
            for (var result = 0; result < resultsPerDraw; result++)
            {
                FindTerms(draw, result, terms);
                foreach (var (term, weight) in terms)
                {
                    ofDraw[term] += weight;
                    foreach (var (other, otherWeight) in terms)
                    {
                        squares[term, other] += weight * otherWeight;
                    }
                }
            }

            for (var option = 0; option < options; option++)
            {
                edges[option] = edgeOf(option, draw);
            }

            for (var term = 0; term < ofDraw.Length; term++)
            {
                for (var option = 0; option < options && ofDraw[term] > 0; option++)
                {
                    products[term, option] += ofDraw[term] * edges[option];
                }
            }
        }

        return (CreateMatrix.DenseOfArray(squares), CreateMatrix.DenseOfArray(products));
    }

    // The few terms that are not 0 at one result of a draw.
    private void FindTerms(int draw, int result, List<(int Term, double Weight)> terms)
    {
        terms.Clear();
        var row = (draw * resultsPerDraw) + result;
        var start = 0;
        foreach (var measure in scores)
        {
            var (knot, share) = Locate(measure[row], knots);
            terms.Add((start + knot, 1 - share));
            terms.Add((start + knot + 1, share));
            start += knots;
        }

        foreach (var (first, second) in pairs)
        {
            var (across, right) = Locate(scores[first][row], KnotsOfPair);
            var (along, up) = Locate(scores[second][row], KnotsOfPair);
            var corner = start + (across * KnotsOfPair) + along;
            terms.Add((corner, (1 - right) * (1 - up)));
            terms.Add((corner + 1, (1 - right) * up));
            terms.Add((corner + KnotsOfPair, right * (1 - up)));
            terms.Add((corner + KnotsOfPair + 1, right * up));
            start += KnotsOfPair * KnotsOfPair;
        }
    }
}
