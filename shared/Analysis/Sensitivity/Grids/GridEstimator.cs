namespace VaxPlan.Analysis.Sensitivity.Grids;

/// <summary>
/// The exact shares of variance over a full grid, read once in scenario order, as in a factorial analysis of variance.
/// An input's first-order share is the variance of the means at its levels. Its total share is the mean variance along
/// it with the others held. For N values y and an input with L levels,
/// <code>
/// Q = Σy² − (Σy)²/N
/// first order = (L/N · Σ over levels of (their sum of y)² − (Σy)²/N) / Q
/// total       = (Σy² − 1/L · Σ over lines along the input of (their sum of y)²) / Q
/// </code>
/// </summary>
internal sealed class GridEstimator(IReadOnlyList<GridFactor> factors, IReadOnlyList<Output> outputs, int pageSize)
    : IOrderedScan
{
    private readonly OutputSums[] sums = [.. outputs.Select(output => new OutputSums(output, factors, pageSize))];

    public IEnumerable<ResultColumn> Needs => outputs.Select(ResultColumn.Of);

    public void Add(ResultBatch batch)
    {
        foreach (var (i, column) in Needs.Index())
        {
            Add(i, batch.Numbers(column).AsSpan(0, batch.Count));
        }
    }

    /// <summary>Takes the next values of one of the outputs.</summary>
    public void Add(int output, ReadOnlySpan<double> values) => sums[output].Add(values);

    public IReadOnlyList<Estimate> Finish() => [.. sums.Select(each => each.Finish())];

    public void Dispose() => Array.ForEach(sums, each => each.Dispose());

    private sealed class OutputSums(Output output, IReadOnlyList<GridFactor> factors, int pageSize) : IDisposable
    {
        // Values are summed in blocks of a fixed size, so that rounding does not depend on how the rows arrive.
        private const int BlockSize = 4096;

        // A share is a difference of large sums, so an idle input's is rounding of about this size, and no share has
        // more true digits than these.
        private const double SmallestShare = 1e-10;
        private const int ShareDigits = 12;

        private readonly FactorSums[] byFactor =
        [
            .. factors.Select((factor, i) => new FactorSums(factor.Levels, StrideOf(factors, i), pageSize)),
        ];

        private readonly double[] block = new double[BlockSize];
        private Extent extent = new();
        private int filled;
        private double origin;
        private double sum;
        private double squares;
        private long count;

        private double SquaresOfMean => sum * sum / count;

        public void Add(ReadOnlySpan<double> values)
        {
            while (!values.IsEmpty)
            {
                var taken = Math.Min(values.Length, BlockSize - filled);
                values[..taken].CopyTo(block.AsSpan(filled));
                values = values[taken..];
                filled += taken;
                if (filled == BlockSize)
                {
                    Flush();
                }
            }
        }

        public Estimate Finish()
        {
            Flush();
            if (extent.Empty > 0)
            {
                return Estimate.Refused(new Refusal.HolesInGrid(extent.Empty));
            }

            return extent.IsConstant(output) ? Estimate.OfConstant : new([.. factors.Zip(byFactor, EffectOf)]);
        }

        public void Dispose() => Array.ForEach(byFactor, each => each.Dispose());

        private static long StrideOf(IReadOnlyList<GridFactor> factors, int index) =>
            GridShape.Points(factors.Skip(index + 1));

        private InputEffect EffectOf(GridFactor factor, FactorSums along) =>
            new(factor.Name)
            {
                FirstOrder = Share((along.AtLevels.TakeSquares() * factor.Levels / count) - SquaresOfMean),
                Total = Share(squares - (along.LineSquares / factor.Levels)),
            };

        private double Share(double part)
        {
            var share = part / (squares - SquaresOfMean);
            return share < SmallestShare ? 0 : Math.Round(Math.Min(1, share), ShareDigits);
        }

        private void Flush()
        {
            var values = block.AsSpan(0, filled);
            extent.Add(values);

            // Sums are taken about the first block's mean, so that a large offset costs no digits.
            if (count == 0 && filled > 0)
            {
                origin = block[0] + block.Take(filled).Average(value => value - block[0]);
            }

            block.AsSpan(filled).Fill(origin);
            CentreAndSum();
            foreach (var each in byFactor)
            {
                each.Add(values);
            }

            count += filled;
            filled = 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CentreAndSum()
        {
            var origins = new Vector<double>(origin);
            var blockSum = Vector<double>.Zero;
            var blockSquares = Vector<double>.Zero;
            foreach (ref var values in MemoryMarshal.Cast<double, Vector<double>>(block.AsSpan()))
            {
                var centred = values - origins;
                values = centred;
                blockSum += centred;
                blockSquares += centred * centred;
            }

            sum += Vector.Sum(blockSum);
            squares += Vector.Sum(blockSquares);
        }
    }
}
