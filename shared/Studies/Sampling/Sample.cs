using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Studies.Sampling;

/// <summary>
/// The runs that every grid point repeats: for each, a probability level of every uncertain input. Thread-safe.
/// </summary>
internal sealed class Sample
{
    // A sample this small is kept once drawn, at 128 kB for each input, since every grid point asks for it again.
    private const int MostKeptRuns = 16_384;

    private readonly DesignLevels design;
    private readonly double[]?[] kept;
    private readonly RowShuffle? shuffle;
    private readonly GivenInput?[] given;
    private readonly (CorrelatedLevels Levels, int Member)?[] correlated;

    /// <param name="plan">With given rows, its size is their number.</param>
    /// <param name="inputs">In the model's order.</param>
    /// <param name="copulas">Only under a design whose runs are plain draws.</param>
    public Sample(SamplingPlan plan, IReadOnlyList<UncertainInput> inputs, IReadOnlyList<Copula>? copulas = null)
    {
        Plan = plan;
        Inputs = inputs;
        design = new(plan, inputs.Count);
        kept = new double[]?[inputs.Count];
        given = [.. inputs.Select(input => input as GivenInput)];
        shuffle = inputs.OfType<GivenInput>().Any() ? new((int)plan.Samples) : null;
        correlated = new (CorrelatedLevels, int)?[inputs.Count];
        foreach (var copula in copulas ?? [])
        {
            NormalCorrelations ??= CorrelationMatrix.Build(inputs.Count, (_, _) => 0);
            Correlate(copula, NormalCorrelations);
        }
    }

    public SamplingPlan Plan { get; }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    /// <summary>The correlations that the study asks for.</summary>
    public IReadOnlyList<Correlation> Correlations { get; init; } = [];

    /// <summary>
    /// The correlations of the copula's normals, in the order of <see cref="Inputs"/>, or null if there is no copula.
    /// The matrix may be singular. It says nothing of given inputs, which have 0 with all others.
    /// </summary>
    public double[,]? NormalCorrelations { get; }

    /// <summary>
    /// Whether the runs are the rows of <c>draws</c>, in their order. They are then no more even than random points,
    /// whatever the design of any other inputs.
    /// </summary>
    public bool IsGiven => shuffle is not null;

    /// <summary>Whether the plan draws any input, which it does not when all are given.</summary>
    public bool UsesPlan => given.Contains(null);

    public bool HasDependentInputs => IsGiven || NormalCorrelations is not null;

    /// <summary>
    /// Runs that belong together. Saltelli: A, then A with each input in turn from B, then B. Morris: a start and a
    /// move of each input. One at a time: the medians, then each input low and high.
    /// </summary>
    public int BlockSize => design.BlockSize;

    /// <summary>Whether the runs are draws from the distributions, so that their statistics mean something.</summary>
    public bool IsFair => Plan.Design != Design.OneAtATime;

    public long Runs => BlockSize * (Plan.Design == Design.OneAtATime ? 1 : Plan.Samples);

    public bool IsGivenInput(int input) => given[input] is not null;

    /// <summary>The runs in an order whose first few are a fair sample, as the first given rows may not be.</summary>
    public long FairRun(long position) => shuffle?.Rows[(int)position] ?? position;

    /// <summary>Undoes <see cref="FairRun"/>.</summary>
    public long FairPosition(long run) => shuffle?.PlaceOf(run) ?? run;

    /// <summary>The level of the input's own distribution at which a run draws it.</summary>
    public double Probability(long run, int input)
    {
        if (given[input] is { } column)
        {
            return column.LevelOf(run);
        }

        // Given rows meet the design's points in a shuffled order, lest a pattern in the file match one in the design.
        var point = FairPosition(run);
        var probability = correlated[input] is { } link ? link.Levels.At(point, link.Member) : design.At(point, input);
        return probability == 0 ? InPlaceOfZero(input) : probability;
    }

    /// <summary>An input's values in the runs from <paramref name="first"/> on, up to the last at most.</summary>
    public void Draw(long first, int input, Span<double> values)
    {
        if (Runs > MostKeptRuns)
        {
            Compute(first, input, values);
            return;
        }

        var all = Volatile.Read(ref kept[input]);
        if (all is null)
        {
            all = new double[Runs];
            Compute(0, input, all);
            Volatile.Write(ref kept[input], all);
        }

        all.AsSpan((int)first, values.Length).CopyTo(values);
    }

    /// <summary>An input's values in some runs, which are in rising order.</summary>
    public double[] Draw(long[] runs, int input)
    {
        var values = new double[runs.Length];
        if (runs is [var first, .., var last] && last - first == runs.Length - 1)
        {
            Draw(first, input, values);
            return values;
        }

        for (var row = 0; row < runs.Length; row++)
        {
            values[row] = Probability(runs[row], input);
        }

        Inputs[input].Quantiles(values);
        return values;
    }

    /// <summary>A rough time that correlations add to each scenario of a study with so many grid points.</summary>
    public double SecondsToPairRun(long points) => correlated.Sum(link => link?.Levels.SecondsPerLevel(points) ?? 0);

    /// <summary>The run of a trajectory, from 1, in which an input has just moved.</summary>
    public int MorrisStep(long trajectory, int input) => design.MorrisStep(trajectory, input);

    // The unscrambled sequence starts at 0, which for a normal is the far end of the legal range.
    private double InPlaceOfZero(int input) => Inputs[input].HasLowerTail ? 0.5 / Plan.Samples : 0;

    private void ReplaceZeros(Span<double> levels, int input)
    {
        // As whole numbers, levels are searched a vector at a time.
        var bits = MemoryMarshal.Cast<double, long>(levels);
        if (bits.Contains(0))
        {
            bits.Replace(0, BitConverter.DoubleToInt64Bits(InPlaceOfZero(input)));
        }
    }

    private void Compute(long first, int input, Span<double> values)
    {
        if (!IsGiven && correlated[input] is null)
        {
            design.Fill(first, input, values);
            ReplaceZeros(values, input);
        }
        else
        {
            for (var row = 0; row < values.Length; row++)
            {
                values[row] = Probability(first + row, input);
            }
        }

        Inputs[input].Quantiles(values);
    }

    private void Correlate(Copula copula, double[,] normalCorrelations)
    {
        var columns = copula.Inputs.Select(member => Inputs.ToList().IndexOf(member)).ToArray();
        var levels = new CorrelatedLevels(copula, columns, design, Plan.Samples, keepsAll: IsGiven);
        foreach (var (member, column) in columns.Index())
        {
            correlated[column] = (levels, member);
            foreach (var (other, otherColumn) in columns.Index())
            {
                normalCorrelations[column, otherColumn] = copula.Normal[member, other];
            }
        }
    }
}
