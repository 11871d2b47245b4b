namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// Means over runs, corrected by least squares for the luck in some controls whose true means are 0. With each tier's
/// surplus of arrivals as the controls, most of the noise goes. Every figure gets the same weights for the runs, so
/// what adds up in each run, as doses do, adds up in the means.
/// </summary>
internal sealed class ControlVariates(int controls, int figures)
{
    // A control of which the others leave less than this share unexplained adds only rounding.
    private const double LeastNewShare = 1e-9;

    private readonly double[] controlSums = new double[controls];
    private readonly double[] controlProducts = new double[controls * controls];

    // Figures are summed as differences from the first run's, so that squares of millions do not swamp their spread.
    private readonly double[] origins = new double[figures];
    private readonly double[] differences = new double[figures];
    private readonly double[] sums = new double[figures];
    private readonly double[] squares = new double[figures];
    private readonly double[] products = new double[controls * figures];

    public long Runs { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> luck, ReadOnlySpan<double> values)
    {
        if (Runs == 0)
        {
            values.CopyTo(origins);
        }

        Runs++;
        for (var figure = 0; figure < values.Length; figure++)
        {
            var difference = values[figure] - origins[figure];
            differences[figure] = difference;
            sums[figure] += difference;
            squares[figure] += difference * difference;
        }

        for (var control = 0; control < luck.Length; control++)
        {
            controlSums[control] += luck[control];
            AddMultiple(controlProducts.AsSpan(control * controls, controls), luck, luck[control]);
            AddMultiple(products.AsSpan(control * figures, figures), differences, luck[control]);
        }
    }

    /// <summary>Needs at least four more runs than controls.</summary>
    public (double Mean, double Error)[] Estimate()
    {
        var root = Factor();
        var luck = Solve(root, control => controlSums[control] / Runs);
        var freedom = Runs - 1.0 - Enumerable.Range(0, controls).Count(control => root[control, control] > 0);

        // An error that is estimated from few runs follows Student's t, which is wider by this.
        var widening = freedom / (freedom - 2);
        var estimates = new (double, double)[figures];
        for (var figure = 0; figure < figures; figure++)
        {
            var mean = sums[figure] / Runs;
            var effects = Solve(root, control =>
                products[(control * figures) + figure] - (controlSums[control] * mean)
            );
            var unexplained = Math.Max(0, squares[figure] - (sums[figure] * mean) - Dot(effects, effects));
            var variance = unexplained / freedom * ((1.0 / Runs) + Dot(luck, luck));
            estimates[figure] = (origins[figure] + (mean - Dot(luck, effects)), Math.Sqrt(variance * widening));
        }

        return estimates;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(Span<double> totals, ReadOnlySpan<double> values, double factor)
    {
        for (var i = 0; i < totals.Length; i++)
        {
            totals[i] += factor * values[i];
        }
    }

    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    // Cholesky's factor of the controls' centred products. A control that never varied has a column of zeros.
    private double[,] Factor()
    {
        var root = new double[controls, controls];
        for (var column = 0; column < controls; column++)
        {
            for (var row = column; row < controls; row++)
            {
                var product = controlProducts[(row * controls) + column];
                var rest = product - (controlSums[row] * controlSums[column] / Runs);
                for (var earlier = 0; earlier < column; earlier++)
                {
                    rest -= root[row, earlier] * root[column, earlier];
                }

                if (row == column && rest <= LeastNewShare * product)
                {
                    break;
                }

                root[row, column] = row == column ? Math.Sqrt(rest) : rest / root[column, column];
            }
        }

        return root;
    }

    private double[] Solve(double[,] root, Func<int, double> rightSide)
    {
        var solution = new double[controls];
        for (var row = 0; row < controls; row++)
        {
            var rest = rightSide(row);
            for (var earlier = 0; earlier < row; earlier++)
            {
                rest -= root[row, earlier] * solution[earlier];
            }

            solution[row] = root[row, row] > 0 ? rest / root[row, row] : 0;
        }

        return solution;
    }
}
