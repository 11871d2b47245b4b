using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>
/// True gains of surveys. With a fixed outage and no ramp, the stock used is people × days × doses. All three are
/// lognormal, so after readings with a normal error in the log it is lognormal again, with less variance.
/// </summary>
internal static class LognormalUse
{
    public const double Median = 1e5;

    public const string Inputs =
        "coverage: 1, ramp_days: 0, outage_distribution: fixed, "
        + "daily_people: {distribution: lognormal, meanlog: 6.907755279, sdlog: 0.3}, "
        + "outage_mean_days: {distribution: lognormal, meanlog: 3.912023005, sdlog: 0.2}, "
        + "doses_per_person: {distribution: lognormal, meanlog: 0.693147181, sdlog: 0.15}";

    /// <summary>A dose costs 1 a year to hold, and 10 if it is short.</summary>
    public const string Prices =
        "price_per_dose: 10, holding_cost_rate: 0.1, outages_per_year: 0.2, shortage_cost_per_dose: 50";

    /// <summary>The standard error of an input that is not measured.</summary>
    public const double Unread = 1e4;

    private static readonly string[] Names = ["daily_people", "outage_mean_days", "doses_per_person"];
    private static readonly double[] Sds = [0.3, 0.2, 0.15];

    /// <summary>The key of a study with one survey, from its errors in people, days and doses.</summary>
    public static string Survey(params double[] errors)
    {
        var measures = Names
            .Zip(errors)
            .Where(each => each.Second != Unread)
            .Select(each => $"{each.First}: {(each.Second == 0 ? "exact" : $"{{sdlog: {each.Second}}}")}");
        return $"surveys: [{{name: it, measures: {{{string.Join(", ", measures)}}}}}]";
    }

    /// <summary>Of the log of the stock used, before and after such a survey.</summary>
    /// <param name="correlation">Between the logs of people and days.</param>
    public static (double Before, double After) Variances(double correlation, params double[] errors)
    {
        var prior = CreateMatrix.Dense(3, 3, (i, j) => Sds[i]
            * Sds[j]
            * (
                i == j ? 1
                : i + j == 1 ? correlation
                : 0
            ));
        var noise = CreateMatrix.DenseOfDiagonalArray(Array.ConvertAll(errors, error => error * error));
        var posterior = prior - (prior * (prior + noise).Solve(prior));
        return (prior.Enumerate().Sum(), Math.Max(1e-12, posterior.Enumerate().Sum()));
    }

    /// <summary>The mean over the results of some function of the median that each leaves.</summary>
    public static double OverResults((double Before, double After) variances, Func<double, double> ofMedian)
    {
        var spread = Math.Sqrt(variances.Before - variances.After);
        var scores = Enumerable.Range(-150, 301).Select(step => step * 0.04);
        return scores.Sum(score => 0.04 * Normal.PDF(0, 1, score) * ofMedian(Median * Math.Exp(spread * score)));
    }

    public static double StockFor(double risk, double median, double variance) =>
        median * Math.Exp(Normal.InvCDF(0, 1, 1 - risk) * Math.Sqrt(variance));

    public static double CostOf(double stock, double median, double variance)
    {
        var sd = Math.Sqrt(variance);
        var score = Math.Log(median / stock) / sd;
        var unmet =
            (median * Math.Exp(variance / 2) * Normal.CDF(0, 1, score + sd)) - (stock * Normal.CDF(0, 1, score));
        return stock + (10 * unmet);
    }

    /// <summary>From the loss of the best plan at a median and a variance.</summary>
    public static double Gain((double Before, double After) variances, Func<double, double, double> lossOf) =>
        lossOf(Median, variances.Before) - OverResults(variances, median => lossOf(median, variances.After));
}
