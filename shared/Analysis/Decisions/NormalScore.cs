using MathNet.Numerics.LinearAlgebra;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Analysis.Decisions;

/// <summary>Probability levels as standard normal quantiles, in which a copula's dependence is linear.</summary>
internal static class NormalScore
{
    /// <summary>Keeps a level off 0 and 1, as the designs' own 32 bits do.</summary>
    public const double LeastLevel = 1e-10;

    public static double Of(double level) => -StandardNormal.InverseTail(Math.Clamp(level, LeastLevel, 1 - LeastLevel));

    public static double Level(double score) => Math.Clamp(StandardNormal.Tail(-score), LeastLevel, 1 - LeastLevel);

    /// <summary>
    /// Gives independent scores these correlations. The symmetric root exists for a singular matrix too, and leaves an
    /// independent input's scores as they are.
    /// </summary>
    public static Matrix<double> Root(Matrix<double> correlations)
    {
        var parts = correlations.Evd(Symmetricity.Symmetric);
        return parts.EigenVectors
            * parts.D.Map(value => Math.Sqrt(Math.Max(0, value)))
            * parts.EigenVectors.Transpose();
    }
}
