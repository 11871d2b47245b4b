using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling;

/// <summary>
/// The probability levels that a design gives to independent inputs. Each follows from its run, its input and the
/// seed alone. Stored studies depend on these bits.
/// </summary>
internal sealed class DesignLevels
{
    private const double LowLevel = 0.05;
    private const double MiddleLevel = 0.5;
    private const double HighLevel = 0.95;

    // What is worked out at once on the stack.
    private const int MostInHand = 1024;

    // An input's Sobol dimensions for A and for B. Its indices rest on how evenly that pair fills space together with
    // the other inputs' dimensions, which for arbitrary ones can be worse than random. Each pair was picked, given
    // those before it, for the least error of both estimators on functions of mostly low order, from 64 to 16,384
    // points.
    private static readonly (int A, int B)[] SaltelliPairs =
    [
        (0, 1),
        (2, 3),
        (5, 4),
        (11, 6),
        (9, 8),
        (15, 49),
        (18, 32),
        (26, 34),
        (50, 13),
        (54, 12),
        (45, 7),
        (48, 33),
        (29, 22),
        (35, 62),
        (39, 41),
        (57, 58),
    ];

    private readonly SamplingPlan plan;
    private readonly int inputs;

    // Two streams of random numbers for each input, then one for the design's own shuffles.
    private readonly ulong[] keys;

    // One for each input, and under Saltelli a second for its place in B.
    private readonly SobolDimension[] sobol;

    // For the inputs of one case: the order in which they take the Sobol points.
    private readonly ulong? orderOfCase;

    // Set where each input takes its levels from a column of another design.
    private readonly (DesignLevels Design, int Column)[]? borrowed;

    /// <summary>
    /// Gives each input the levels of some column of a design for so many inputs. A column beyond those is independent
    /// of them.
    /// </summary>
    public DesignLevels(SamplingPlan plan, int inputs, int? ofCase, int[] columns)
        : this(plan, inputs, ofCase)
    {
        var design = new DesignLevels(plan, inputs, ofCase);
        var plain = plan.GivesPlainDraws
            ? plan
            : plan with
            {
                Design = Design.LatinHypercube,
                Samples = plan.Samples * BlockSize,
            };
        DesignLevels Further(int column) => new(plain, column + 1, ofCase);
        borrowed = Array.ConvertAll(columns, column => (column < inputs ? design : Further(column), column));
    }

    /// <param name="ofCase">A row of the cases, for levels independent of the study's and of any other's.</param>
    public DesignLevels(SamplingPlan plan, int inputs, int? ofCase = null)
    {
        this.plan = plan;
        this.inputs = inputs;
        var root = Hash.Of(0, plan.Seed);
        keys = [.. Enumerable.Range(0, (2 * inputs) + 1).Select(stream => Hash.Of(root, stream))];
        if (ofCase is { } row)
        {
            // No run has a negative position. The last stream stays, since it orders a Morris trajectory's moves.
            var position = -2L - row;
            keys = [.. keys[..^1].Select(key => Hash.Of(key, position)), ShuffleKey];
            orderOfCase = Hash.Of(ShuffleKey, position);
        }

        sobol = [.. SobolDimensions().Select((dimension, stream) => Scrambled(dimension, stream))];
    }

    /// <inheritdoc cref="Sample.BlockSize"/>
    public int BlockSize =>
        plan.Design switch
        {
            Design.Saltelli => inputs + 2,
            Design.Morris => inputs + 1,
            Design.OneAtATime => (2 * inputs) + 1,
            _ => 1,
        };

    private ulong ShuffleKey => keys[^1];

    /// <summary>In [0, 1).</summary>
    public double At(long run, int input) =>
        plan.Design switch
        {
            _ when borrowed is not null => borrowed[input].Design.At(run, borrowed[input].Column),
            Design.Sobol => sobol[input][PointOf(run, input / SobolDimension.Count)],
            Design.LatinHypercube => LatinHypercube(run, input, Hash.Permute(keys[input], run, plan.Samples)),
            Design.Random => Hash.Uniform(keys[input], run),
            Design.Saltelli => Saltelli(run, input),
            Design.Morris => Morris(run, input),
            _ => OneAtATime(run, input),
        };

    /// <summary>The same levels as <see cref="At"/> gives, for the runs from <paramref name="first"/> on.</summary>
    public void Fill(long first, int input, Span<double> levels)
    {
        for (var done = 0; done < levels.Length; done += MostInHand)
        {
            FillFew(first + done, input, levels.Slice(done, Math.Min(MostInHand, levels.Length - done)));
        }
    }

    /// <inheritdoc cref="Sample.MorrisStep"/>
    public int MorrisStep(long trajectory, int input) =>
        1 + (int)Hash.Permute(Hash.Of(ShuffleKey, trajectory), input, inputs);

    /// <summary>The Sobol point that the first inputs take in a run.</summary>
    public long PointOf(long run) => PointOf(run, group: 0);

    private IEnumerable<int> SobolDimensions()
    {
        var all = Enumerable.Range(0, inputs);
        var pairs = all.Select(input => SaltelliPairs[input % SaltelliPairs.Length]);
        return plan.Design switch
        {
            Design.Sobol => all.Select(input => input % SobolDimension.Count),
            Design.Saltelli => [.. pairs.Select(pair => pair.A), .. pairs.Select(pair => pair.B)],
            _ => [],
        };
    }

    private SobolDimension Scrambled(int dimension, int stream) => new(dimension, plan.Scramble ? keys[stream] : null);

    // A few hundred points have no room for a hundred dimensions: some two would move in step, and no scramble parts
    // them. So further groups of inputs use the same good dimensions again, each group taking the points in a random
    // order of its own. That is as even as ever within a group, and no worse than random between groups, which is
    // what the intervals assume (Latin supercube sampling: Owen, 1998).
    // A case's own inputs are such a group too: two scrambles of one dimension are far from independent.
    private long PointOf(long index, int group) =>
        group == 0 && orderOfCase is null
            ? index
            : Hash.Permute(Hash.Of(orderOfCase ?? ShuffleKey, group), index, plan.Samples);

    private void FillFew(long first, int input, Span<double> levels)
    {
        switch (borrowed is null ? plan.Design : (Design?)null)
        {
            case Design.Sobol when input < SobolDimension.Count && orderOfCase is null:
                sobol[input].Fill(first, levels);
                break;
            case Design.Saltelli when input < SaltelliPairs.Length && orderOfCase is null:
                FillSaltelli(first, input, levels);
                break;
            case Design.LatinHypercube:
                FillLatinHypercube(first, input, levels);
                break;
            case Design.Random:
                FillRandom(keys[input], first, levels);
                break;
            default:
                for (var row = 0; row < levels.Length; row++)
                {
                    levels[row] = At(first + row, input);
                }

                break;
        }
    }

    [MethodImpl(LaneMath.Hot)]
    private static void FillRandom(ulong key, long first, Span<double> levels)
    {
        for (var row = 0; row < levels.Length; row++)
        {
            levels[row] = Hash.Uniform(key, first + row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LatinHypercube(long run, int input, long stratum) =>
        (stratum + Hash.Uniform(keys[inputs + input], run)) / plan.Samples;

    [MethodImpl(LaneMath.Hot)]
    private void FillLatinHypercube(long first, int input, Span<double> levels)
    {
        Span<long> strata = stackalloc long[levels.Length];
        Hash.Permute(keys[input], first, plan.Samples, strata);
        for (var row = 0; row < levels.Length; row++)
        {
            levels[row] = LatinHypercube(first + row, input, strata[row]);
        }
    }

    private bool IsFromB(long slot, int input) => slot == input + 1 || slot == inputs + 1;

    [MethodImpl(LaneMath.Hot)]
    private void FillSaltelli(long first, int input, Span<double> levels)
    {
        var size = BlockSize;
        var (firstBlock, slot) = Math.DivRem(first, size);
        var blocks = (int)((slot + levels.Length + size - 1) / size);
        Span<double> a = stackalloc double[blocks];
        Span<double> b = stackalloc double[blocks];
        sobol[input].Fill(firstBlock, a);
        sobol[inputs + input].Fill(firstBlock, b);
        var block = 0;
        foreach (ref var level in levels)
        {
            level = IsFromB(slot, input) ? b[block] : a[block];
            slot++;
            if (slot == size)
            {
                slot = 0;
                block++;
            }
        }
    }

    private double Saltelli(long run, int input)
    {
        var (block, slot) = Math.DivRem(run, BlockSize);
        var dimension = sobol[IsFromB(slot, input) ? inputs + input : input];
        return dimension[PointOf(block, input / SaltelliPairs.Length)];
    }

    private double Morris(long run, int input)
    {
        var (trajectory, slot) = Math.DivRem(run, BlockSize);
        var start = Hash.Uniform(keys[input], trajectory);
        if (slot < MorrisStep(trajectory, input))
        {
            return start;
        }

        // A jump of a quarter to three quarters of the way around the circle keeps every value equally likely, which a
        // grid of levels does not do for whole numbers and words, and it cannot fall in step with a periodic response.
        return (start + 0.25 + (0.5 * Hash.Uniform(keys[inputs + input], trajectory))) % 1;
    }

    private double OneAtATime(long run, int input) =>
        ((run % BlockSize) - (2 * input)) switch
        {
            1 => LowLevel,
            2 => HighLevel,
            _ => MiddleLevel,
        };
}
