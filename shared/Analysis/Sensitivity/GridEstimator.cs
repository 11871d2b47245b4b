using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// The exact shares of variance over a full grid, read once in scenario order. An input's first-order share is the
/// variance of the means at its levels; its total share is the mean variance along it with the others held.
/// </summary>
internal sealed class GridEstimator(
    IReadOnlyList<(string Name, long Levels)> factors,
    IReadOnlyList<Output> outputs,
    int pageSize = 1 << 16
) : IEstimator
{
    private readonly OutputSums[] sums = [.. outputs.Select(output => new OutputSums(output, factors, pageSize))];

    public void Add(ResultBatch batch, int from, int count)
    {
        foreach (var (output, each) in outputs.Zip(sums))
        {
            each.Add(batch.Numbers(ResultColumn.Of(output)).AsSpan(from, count));
        }
    }

    public IReadOnlyList<Estimate> Finish() => [.. sums.Select(each => each.Finish())];

    public void Dispose() => Array.ForEach(sums, each => each.Dispose());

    private sealed class OutputSums(Output output, IReadOnlyList<(string Name, long Levels)> factors, int pageSize)
        : IDisposable
    {
        private readonly FactorSums[] byFactor =
        [
            .. factors.Select(
                (factor, i) =>
                    new FactorSums(
                        factor.Levels,
                        factors.Skip(i + 1).Aggregate(1L, (stride, faster) => stride * faster.Levels),
                        pageSize
                    )
            ),
        ];

        // Values are summed in blocks of a fixed size, so that rounding does not depend on how the rows arrive.
        private readonly double[] block = new double[4096];
        private Extent extent = new();
        private int filled;
        private double origin;
        private double sum;
        private double squares;
        private long count;

        public void Add(ReadOnlySpan<double> values)
        {
            while (!values.IsEmpty)
            {
                var taken = Math.Min(values.Length, block.Length - filled);
                values[..taken].CopyTo(block.AsSpan(filled));
                values = values[taken..];
                if ((filled += taken) == block.Length)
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
                return Estimate.Refusal(
                    $"{output.Name} has no value in {Wording.Count(extent.Empty, "scenario")}. Shares of variance need a full grid, and leaving those out would bias them. "
                        + "Analyse a part of the grid in which it always has one, by putting where conditions on the inputs."
                );
            }

            var ofMean = sum * sum / count;
            double Share(double part) =>
                part / (squares - ofMean) is var share && share < 1e-10 ? 0 : Math.Round(Math.Min(1, share), 12);
            return extent.IsConstant(output)
                ? Estimate.OfConstant
                : new([
                    .. factors.Zip(byFactor, (factor, each) =>
                        new InputEffect(factor.Name)
                        {
                            FirstOrder = Share((each.AtLevels.TakeSquares() * factor.Levels / count) - ofMean),
                            Total = Share(squares - (each.LineSquares / factor.Levels)),
                        }
                    ),
                ]);
        }

        public void Dispose() => Array.ForEach(byFactor, each => each.Dispose());

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static (double Sum, double Squares) Centre(Span<double> block, double origin)
        {
            var (sum, squares) = (Vector<double>.Zero, Vector<double>.Zero);
            foreach (ref var values in MemoryMarshal.Cast<double, Vector<double>>(block))
            {
                var centred = values -= new Vector<double>(origin);
                (sum, squares) = (sum + centred, squares + (centred * centred));
            }

            return (Vector.Sum(sum), Vector.Sum(squares));
        }

        private void Flush()
        {
            var values = block.AsSpan(0, filled);
            extent.Add(values);

            // Sums are taken about the first block's mean, so that a large offset costs no digits.
            origin =
                count == 0 && filled > 0 ? block[0] + block.Take(filled).Average(value => value - block[0]) : origin;
            block.AsSpan(filled).Fill(origin);
            var (blockSum, blockSquares) = Centre(block, origin);
            (sum, squares, count, filled) = (sum + blockSum, squares + blockSquares, count + filled, 0);
            foreach (var each in byFactor)
            {
                each.Add(values);
            }
        }
    }

    private sealed class FactorSums(long levels, long stride, int pageSize) : IDisposable
    {
        // One sum for each line of the grid that runs along this factor and is still being read.
        private readonly CyclicSums lines = new(stride, pageSize);
        private long level;
        private long line;

        public CyclicSums AtLevels { get; } = new(levels, pageSize);

        public double LineSquares { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(ReadOnlySpan<double> values)
        {
            while (!values.IsEmpty)
            {
                // The fastest factor moves along its levels, and any other across its lines.
                var moving = stride == 1 ? AtLevels.From(level) : lines.From(line);
                var run = values[..Math.Min(values.Length, moving.Length)];
                (stride == 1 ? lines.From(0) : AtLevels.From(level))[0] += AddTo(moving, run);
                values = values[run.Length..];
                (level, line) =
                    stride == 1 ? (level + run.Length, 0)
                    : line + run.Length == stride ? (level + 1, 0)
                    : (level, line + run.Length);
                if (level == levels)
                {
                    (level, LineSquares) = (0, LineSquares + lines.TakeSquares());
                }
            }
        }

        public void Dispose()
        {
            lines.Dispose();
            AtLevels.Dispose();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static double AddTo(Span<double> sums, ReadOnlySpan<double> values)
        {
            var added = MemoryMarshal.Cast<double, Vector<double>>(values);
            var targets = MemoryMarshal.Cast<double, Vector<double>>(sums)[..added.Length];
            var totals = Vector<double>.Zero;
            for (var i = 0; i < added.Length; i++)
            {
                targets[i] += added[i];
                totals += added[i];
            }

            var total = Vector.Sum(totals);
            for (var i = added.Length * Vector<double>.Count; i < values.Length; i++)
            {
                sums[i] += values[i];
                total += values[i];
            }

            return total;
        }
    }
}
