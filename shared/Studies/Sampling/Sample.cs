namespace VaxPlan.Studies.Sampling;

/// <summary>The runs that every grid point repeats: for each, a probability level of every uncertain input.</summary>
internal sealed class Sample
{
    // An input's Sobol dimensions for A and for B. Its indices rest on how evenly that pair fills space together with the
    // other inputs' dimensions, which for arbitrary ones can be worse than random. Each pair was picked, given those
    // before it, for the least error of both estimators on functions of mostly low order, from 64 to 16,384 points.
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

    private readonly ulong[] keys;
    private readonly SobolDimension[] sobol;

    public Sample(SamplingPlan plan, IReadOnlyList<UncertainInput> inputs)
    {
        (Plan, Inputs) = (plan, inputs);
        var root = Hash.Of(0, plan.Seed);
        keys = [.. Enumerable.Range(0, (2 * inputs.Count) + 1).Select(stream => Hash.Of(root, stream))];
        var dimensions = plan.Design switch
        {
            Design.Sobol => Enumerable.Range(0, inputs.Count),
            Design.Saltelli => SaltelliPairs[..inputs.Count]
                .Select(pair => pair.A)
                .Concat(SaltelliPairs[..inputs.Count].Select(pair => pair.B)),
            _ => [],
        };
        sobol =
        [
            .. dimensions.Select(
                (dimension, stream) => new SobolDimension(dimension, plan.Scramble ? keys[stream] : null)
            ),
        ];
    }

    public SamplingPlan Plan { get; }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    /// <summary>
    /// Runs that belong together. Saltelli: A, then A with each input in turn from B, then B. Morris: a start and a
    /// move of each input. One at a time: the medians, then each input low and high.
    /// </summary>
    public int BlockSize =>
        Plan.Design switch
        {
            Design.Saltelli => Inputs.Count + 2,
            Design.Morris => Inputs.Count + 1,
            Design.OneAtATime => (2 * Inputs.Count) + 1,
            _ => 1,
        };

    /// <summary>Whether the runs are draws from the distributions, so that their averages and quantiles mean something.</summary>
    public bool IsFair => Plan.Design != Design.OneAtATime;

    public long Runs => BlockSize * (Plan.Design == Design.OneAtATime ? 1 : Plan.Samples);

    public double Probability(long run, int input)
    {
        var (block, slot) = Math.DivRem(run, BlockSize);
        var probability = Plan.Design switch
        {
            Design.Sobol => sobol[input][run],
            Design.LatinHypercube => (
                Hash.Permute(keys[input], run, Plan.Samples) + Hash.Uniform(keys[Inputs.Count + input], run)
            ) / Plan.Samples,
            Design.Random => Hash.Uniform(keys[input], run),
            Design.Saltelli => sobol[slot == input + 1 || slot == Inputs.Count + 1 ? Inputs.Count + input : input][
                block
            ],
            Design.Morris => slot < MorrisTurn(block, input)
                ? Hash.Uniform(keys[input], block)
                : MorrisEnd(block, input),
            _ => slot == (2 * input) + 1 ? 0.05
            : slot == (2 * input) + 2 ? 0.95
            : 0.5,
        };

        // The unscrambled sequence starts at 0, which for a normal is the far end of the legal range.
        return probability == 0 && Inputs[input].HasLowerTail ? 0.5 / Plan.Samples : probability;
    }

    /// <summary>The run of a trajectory, from 1, in which an input has just moved.</summary>
    public int MorrisTurn(long trajectory, int input) =>
        1 + (int)Hash.Permute(Hash.Of(keys[^1], trajectory), input, Inputs.Count);

    // A jump of random length around the circle keeps every value equally likely, which a grid of levels does not
    // do for whole numbers and words, and it cannot fall in step with a periodic response.
    private double MorrisEnd(long trajectory, int input) =>
        (Hash.Uniform(keys[input], trajectory) + 0.25 + (0.5 * Hash.Uniform(keys[Inputs.Count + input], trajectory)))
        % 1;
}
