using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>
/// A distribution through three or more percentiles. Its logit between the bounds is a monotone cubic in the normal
/// score (PCHIP; Fritsch and Butland, 1984), and goes straight on beyond the outer percentiles. So each tail is a
/// logit-normal's, which is a lognormal's while the upper bound is far away. Stored studies depend on these bits.
/// </summary>
internal sealed class PercentileCurve
{
    // Beyond this normal score, a probability is within rounding of 0 or 1.
    private const double Reach = 9;

    private const double ScoreAccuracy = 1e-13;
    private const int MostSteps = 200;

    private readonly double low;
    private readonly double high;
    private readonly double[] scores;
    private readonly double[] logits;
    private readonly double[] slopes;
    private readonly CubicSpline spline;

    private PercentileCurve(List<Percentile> points, double low, double high)
    {
        this.low = low;
        this.high = high;
        scores = [.. points.Select(point => ScoreOf(point.Level))];
        logits = [.. points.Select(point => LogitOf(point.Value))];
        slopes = Array.ConvertAll(scores, CubicSpline.InterpolatePchipSorted(scores, logits).Differentiate);

        // PCHIP's own slope at an end may be 0, which would pile the whole tail on the outer percentile.
        slopes[0] = (logits[1] - logits[0]) / (scores[1] - scores[0]);
        slopes[^1] = (logits[^1] - logits[^2]) / (scores[^1] - scores[^2]);
        spline = CubicSpline.InterpolateHermiteSorted(scores, logits, slopes);
    }

    /// <param name="points">Rising in level and in value, strictly between the bounds.</param>
    /// <param name="low">No draw lies below it.</param>
    /// <param name="high">Nor above this.</param>
    public static Curve Through(List<Percentile> points, double low, double high)
    {
        var curve = new PercentileCurve(points, low, high);
        return new(curve.Cdf, curve.Quantile);
    }

    private static double ScoreOf(double probability) =>
        Math.Clamp(-StandardNormal.InverseTail(probability), -Reach, Reach);

    private double LogitOf(double value) => Math.Log((value - low) / (high - value));

    private double LogitAt(double score)
    {
        if (score <= scores[0])
        {
            return logits[0] + (slopes[0] * (score - scores[0]));
        }

        return score >= scores[^1] ? logits[^1] + (slopes[^1] * (score - scores[^1])) : spline.Interpolate(score);
    }

    private double Quantile(double probability) =>
        low + ((high - low) * LogDensity.Logistic(LogitAt(ScoreOf(probability))));

    private double Cdf(double value)
    {
        var logit = LogitOf(Math.Clamp(value, low, high));
        if (logit <= LogitAt(-Reach))
        {
            return 0;
        }

        if (logit >= LogitAt(Reach))
        {
            return 1;
        }

        Brent.TryFindRoot(score => LogitAt(score) - logit, -Reach, Reach, ScoreAccuracy, MostSteps, out var root);
        return StandardNormal.Tail(-root);
    }
}
