using MathNet.Numerics.LinearAlgebra;

namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>
/// The algebra of small correlation matrices, singular ones included. Sums are plain loops, so that their bits do not
/// depend on a machine's threads or vector width.
/// </summary>
internal static class CorrelationMatrix
{
    // An eigenvalue or a pivot this close to 0 is rounding. Dropping one moves a correlation by at most its root.
    private const double Rounding = 1e-10;

    /// <summary>With ones on the diagonal. The function is asked once for each pair, the greater index first.</summary>
    public static double[,] Build(int size, Func<int, int, double> between)
    {
        var matrix = new double[size, size];
        for (var i = 0; i < size; i++)
        {
            matrix[i, i] = 1;
            for (var j = 0; j < i; j++)
            {
                matrix[i, j] = between(i, j);
                matrix[j, i] = matrix[i, j];
            }
        }

        return matrix;
    }

    public static double LargestDifference(double[,] left, double[,] right) =>
        left.Cast<double>().Zip(right.Cast<double>(), (a, b) => Math.Abs(a - b)).Max();

    /// <summary>Whether some variables have these correlations, which is when no eigenvalue is negative.</summary>
    public static bool IsPossible(double[,] matrix) =>
        Matrix<double>.Build.DenseOfArray(matrix).Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() > -Rounding;

    /// <summary>
    /// The matrix itself if it is possible, or else a close one that is: negative eigenvalues become 0, and the
    /// diagonal is scaled back to 1 (Rebonato and Jäckel, 2000).
    /// </summary>
    public static double[,] MadePossible(double[,] matrix)
    {
        if (IsPossible(matrix))
        {
            return matrix;
        }

        var size = matrix.GetLength(0);
        var eigen = Matrix<double>.Build.DenseOfArray(matrix).Evd(Symmetricity.Symmetric);
        double Covariance(int i, int j)
        {
            var sum = 0.0;
            for (var k = 0; k < size; k++)
            {
                sum += Math.Max(0, eigen.D[k, k]) * eigen.EigenVectors[i, k] * eigen.EigenVectors[j, k];
            }

            return sum;
        }

        return Build(size, (i, j) =>
            Math.Clamp(Covariance(i, j) / Math.Sqrt(Covariance(i, i) * Covariance(j, j)), -1, 1)
        );
    }

    /// <summary>
    /// The lower triangle L with L·Lᵀ equal to a possible matrix. Math.NET's refuses a singular one; here a variable
    /// that the earlier ones fix just gets no column of its own.
    /// </summary>
    public static double[,] Cholesky(double[,] matrix)
    {
        var size = matrix.GetLength(0);
        var lower = new double[size, size];
        double Unexplained(int i, int j)
        {
            var rest = matrix[i, j];
            for (var k = 0; k < j; k++)
            {
                rest -= lower[i, k] * lower[j, k];
            }

            return rest;
        }

        for (var column = 0; column < size; column++)
        {
            var pivot = Unexplained(column, column);
            if (pivot <= Rounding)
            {
                continue;
            }

            for (var row = column; row < size; row++)
            {
                lower[row, column] = Unexplained(row, column) / Math.Sqrt(pivot);
            }
        }

        return lower;
    }
}
