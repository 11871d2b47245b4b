using VaxPlan.Studies.Sampling.Curves;
using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Studies.Sampling;

/// <summary>
/// The runs that every grid point repeats: for each, a probability level of every uncertain input. Where cases differ
/// in what is uncertain, each draws through a part of it, which has the same runs and blocks. Thread-safe.
/// </summary>
internal sealed class Sample
{
    // A sample this small is kept once drawn, at 128 kB for each input, since every grid point asks for it again.
    private const int MostKeptRuns = 16_384;

    private readonly Func<int?, DesignLevels> levelsOf;
    private readonly IReadOnlyList<Copula>? copulas;
    private readonly DesignLevels design;
    private readonly DesignLevels? designOfCase;
    private readonly int[] columns;
    private readonly bool[] isOwn;
    private readonly StrongBox<double[]?>[] kept;
    private readonly RowShuffle? shuffle;
    private readonly GivenInput?[] given;
    private readonly (CorrelatedLevels Levels, int Member)?[] correlated;

    /// <param name="plan">With given rows, its size is their number.</param>
    /// <param name="inputs">In the model's order.</param>
    /// <param name="copulas">Only under a design whose runs are plain draws.</param>
    public Sample(SamplingPlan plan, IReadOnlyList<UncertainInput> inputs, IReadOnlyList<Copula>? copulas = null)
        : this(plan, inputs, copulas, row => new(plan, inputs.Count, row)) { }

    private Sample(
        SamplingPlan plan,
        IReadOnlyList<UncertainInput> inputs,
        IReadOnlyList<Copula>? copulas,
        Func<int?, DesignLevels> levelsOf
    )
    {
        Plan = plan;
        Inputs = inputs;
        this.copulas = copulas;
        this.levelsOf = levelsOf;
        design = levelsOf(null);
        Columns = inputs.Count;
        columns = [.. Enumerable.Range(0, inputs.Count)];
        isOwn = new bool[inputs.Count];
        ByCase = [.. inputs.OfType<ByCaseInput>()];
        kept = [.. inputs.Select(_ => new StrongBox<double[]?>())];
        given = [.. inputs.Select(input => input as GivenInput)];
        shuffle = inputs.OfType<GivenInput>().Any() ? new((int)plan.Samples) : null;
        correlated = new (CorrelatedLevels, int)?[inputs.Count];
        foreach (var copula in copulas ?? [])
        {
            NormalCorrelations ??= CorrelationMatrix.Build(inputs.Count, (_, _) => 0);
            Correlate(copula, NormalCorrelations);
        }
    }

    private Sample(Sample whole, int? row, Func<UncertainInput, UncertainInput?> pick)
    {
        T[] Picked<T>(IReadOnlyList<T> all) => Array.ConvertAll(columns, column => all[column]);

        UncertainInput?[] picks = [.. whole.Inputs.Select(pick)];
        columns = Array.FindAll(whole.columns, column => picks[column] is not null);
        Plan = whole.Plan;
        Inputs = [.. picks.OfType<UncertainInput>()];
        Columns = whole.Columns;
        isOwn = [.. Picked(whole.Inputs).Zip(Inputs, (all, one) => all is ByCaseInput each && one != each.Shared)];
        design = whole.design;
        levelsOf = whole.levelsOf;
        designOfCase = isOwn.Contains(true) ? levelsOf(row) : null;
        kept = Picked(whole.kept);
        given = Picked(whole.given);
        shuffle = given.Any(input => input is not null) ? whole.shuffle : null;
        correlated = Picked(whole.correlated);
        if (whole.NormalCorrelations is { } normal && correlated.Any(link => link is not null))
        {
            NormalCorrelations = CorrelationMatrix.Build(columns.Length, (i, j) => normal[columns[i], columns[j]]);
        }
    }

    public SamplingPlan Plan { get; }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    /// <summary>Those of its inputs that only a case's part can draw. A part has none.</summary>
    public IReadOnlyList<ByCaseInput> ByCase { get; } = [];

    /// <summary>How many inputs the design has room for, of which a part may use fewer.</summary>
    public int Columns { get; }

    /// <summary>The part that is no case's own: what <c>inputs</c> and <c>draws</c> give.</summary>
    public Sample Shared => field ??= PartFor(null, byCase => byCase.Shared);

    /// <summary>A rough time to make the cases' distributions ready, once in each process.</summary>
    public double SecondsToPrepare => ByCase.Sum(input => input.Tabulated) * QuantileTable.Seconds;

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

    /// <summary>The same whole sample at other levels, by the row of their case. Null is for shared ones.</summary>
    public Sample DrawnAt(Func<int?, DesignLevels> levels) =>
        new(Plan, Inputs, copulas, levels) { Correlations = Correlations };

    /// <summary>The part that a case draws: its own inputs, and those that it shares. It may have none.</summary>
    public Sample OfCase(int row) => PartFor(row, byCase => byCase.In(row));

    /// <summary>Only a case's own inputs.</summary>
    public Sample OwnOf(int row) => new(this, row, input => (input as ByCaseInput)?.Own[row]);

    /// <summary>An input's place in the design, which is the same in every part.</summary>
    public int ColumnOf(int input) => columns[input];

    /// <summary>Whether it is one case's own, and so independent of every other case's.</summary>
    public bool IsOwn(int input) => isOwn[input];

    /// <summary>Under a Sobol design, the point that a case's own inputs take in a run.</summary>
    public long OwnPointOf(long run) => designOfCase!.PointOf(run);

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
        var levels = DesignOf(input);
        var probability = correlated[input] is { } link
            ? link.Levels.At(point, link.Member)
            : levels.At(point, columns[input]);
        return probability == 0 ? InPlaceOfZero(input) : probability;
    }

    /// <summary>An input's values in the runs from <paramref name="first"/> on, up to the last at most.</summary>
    public void Draw(long first, int input, Span<double> values)
    {
        if (Runs > MostKeptRuns || isOwn[input])
        {
            Compute(first, input, values);
            return;
        }

        var all = Volatile.Read(ref kept[input].Value);
        if (all is null)
        {
            all = new double[Runs];
            Compute(0, input, all);
            Volatile.Write(ref kept[input].Value, all);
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
    public int MorrisStep(long trajectory, int input) => design.MorrisStep(trajectory, columns[input]);

    private Sample PartFor(int? row, Func<ByCaseInput, UncertainInput?> pick) =>
        ByCase.Count == 0 ? this : new(this, row, input => input is ByCaseInput byCase ? pick(byCase) : input);

    private DesignLevels DesignOf(int input)
    {
        if (Inputs[input] is ByCaseInput { Input.Name: var name })
        {
            throw new InvalidOperationException($"Each case draws {name} in its own way, so ask the case's sample.");
        }

        return isOwn[input] ? designOfCase! : design;
    }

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
            DesignOf(input).Fill(first, columns[input], values);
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
        int PlaceOf(UncertainInput member) => Inputs.ToList().FindIndex(each => each.Input == member.Input);

        var places = copula.Inputs.Select(PlaceOf).ToArray();
        var levels = new CorrelatedLevels(copula, places, design, Plan.Samples, keepsAll: IsGiven);
        foreach (var (member, column) in places.Index())
        {
            correlated[column] = (levels, member);
            foreach (var (other, otherColumn) in places.Index())
            {
                normalCorrelations[column, otherColumn] = copula.Normal[member, other];
            }
        }
    }
}
