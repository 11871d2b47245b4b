namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// The mean of an output given one input, fitted by least squares: the input's smooth curves, and then a jump wherever
/// the output shows one. Bins would lose the slope within each, and a smooth curve alone would lose a threshold's edge.
/// </summary>
internal sealed class MainEffect
{
    // Enough for a few thresholds, or to follow a steep rise as stairs.
    private const int MostJumps = 16;

    // A smaller gain changes no digit that is shown.
    private const double SmallestGain = 1e-4;

    // A jump is kept if it stands out from the noise around it by this many squared standard errors. The best of all
    // the places in pure noise does so about one time in twenty, which adds about 0.001 at the default size.
    private const double SureJump = 16;

    // Sobol points show fainter jumps. One is kept if it gains this many times what an idle input's best does, which
    // luck seldom reaches, and is not the work of a single extreme row, which has about one squared standard error.
    private const double BeyondLuck = 3;
    private const double BeyondOneRow = 2;

    // Choosing where a jump goes follows about as much noise as two more curves would.
    private const double TermsPerPlace = 2;

    // A cell with this many independent rows shows its own noise.
    private const int FewestRowsForOwnNoise = 4;

    private readonly RankedInput input;
    private readonly RankBins cells;
    private readonly double repeats;

    // In each cell: the output's mean, and its squares about that mean.
    private readonly double[] means;
    private readonly double[] within;

    // What the fit leaves of each cell's mean, scaled as a curve is.
    private readonly double[] residuals;
    private CurveBasis curves;
    private double chanceOfPlaces;

    /// <summary>Fits the smooth curves.</summary>
    /// <param name="y">The output in each row, centred and with squares that sum to 1.</param>
    /// <param name="repeats">How many rows count as one independent draw.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MainEffect(RankedInput input, double[] y, double repeats)
    {
        this.input = input;
        this.repeats = repeats;
        cells = input.Bins;
        curves = input.Smooth;
        means = cells.Sums(y);
        residuals = new double[cells.Count];
        for (var cell = 0; cell < cells.Count; cell++)
        {
            means[cell] /= cells.Sizes[cell];
            residuals[cell] = means[cell] * curves.Roots[cell];
        }

        within = new double[cells.Count];
        for (var row = 0; row < y.Length; row++)
        {
            var cell = cells.OfRow[row];
            within[cell] += (y[row] - means[cell]) * (y[row] - means[cell]);
        }

        var ofMeans = VectorMath.Dot(residuals, residuals);
        curves.RemoveFrom(residuals);
        Explained = ofMeans - VectorMath.Dot(residuals, residuals);
    }

    /// <summary>The share of the output's squares that the fit follows, by chance or not.</summary>
    public double Explained { get; private set; }

    /// <summary>The curves that were fitted, the constant aside.</summary>
    public int Terms => curves.Count - 1;

    /// <summary>What one more curve, unrelated to the output, would explain of a random sample.</summary>
    public double ChancePerTerm =>
        repeats * Math.Max(0, 1 - Explained) / Math.Max(1, cells.OfRow.Length - curves.Count);

    /// <summary>What the best jump would add to <see cref="Explained"/>.</summary>
    public double GainOfAJump => curves.BestJump(residuals).Gain;

    /// <summary>What the fit leaves of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(int row, double y)
    {
        var cell = cells.OfRow[row];
        return y - means[cell] + (residuals[cell] / curves.Roots[cell]);
    }

    /// <param name="luckyGain">What a jump gains by luck alone in this design, if that is known to be small.</param>
    public void AddJumps(double? luckyGain)
    {
        var noise = NoiseOfCells();

        // The smooth curves take up most of a jump, and can leave too little to see. Beside a line it is plain.
        var offLine = VectorMath.Times(means, curves.Roots);
        input.Straight.RemoveFrom(offLine);
        if (FindJump(input.Straight, offLine, noise, luckyGain: null) is { } plain)
        {
            Add(plain, noise);
        }

        for (var jumps = 1; jumps < MostJumps; jumps++)
        {
            if (FindJump(curves, residuals, noise, luckyGain) is not { } cell)
            {
                return;
            }

            Add(cell, noise);
        }
    }

    /// <summary>
    /// What the fit would explain of a random sample by chance: Σ h·r² / (1 − h) over the rows, where r is a row's
    /// residual and h its leverage. Unlike a count of the terms, this holds when the noise differs along the input.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Chance()
    {
        // A row that is fitted exactly, as a word that was drawn once is, says nothing of its own noise.
        const double FittedExactly = 1 - 1e-6;
        var rows = cells.OfRow.Length;
        var chance = chanceOfPlaces;
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var leverage = curves.Leverages[cell] / cells.Sizes[cell];
            var squares = within[cell] + (residuals[cell] * residuals[cell]);

            // The constant explains nothing of a centred output, so its 1 / n of each leverage does not count.
            var beyondMean = leverage - (1.0 / rows);
            chance += leverage < FittedExactly ? repeats * beyondMean * squares / (1 - leverage) : ChancePerTerm;
        }

        return chance;
    }

    // The cell at which the best jump beside some curves starts, if it is real.
    private static int? FindJump(CurveBasis beside, double[] left, double[] noise, double? luckyGain)
    {
        var (cell, gain) = beside.BestJump(left);
        if (gain < SmallestGain || beside.Novelty(beside.Jump(cell)) is not { } jump)
        {
            return null;
        }

        var needed = gain > BeyondLuck * luckyGain ? BeyondOneRow : SureJump;
        return gain > needed * VarianceAlong(jump, noise) ? cell : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double VarianceAlong(double[] curve, double[] noise)
    {
        var variance = 0.0;
        for (var cell = 0; cell < curve.Length; cell++)
        {
            variance += curve[cell] * curve[cell] * noise[cell];
        }

        return variance;
    }

    private void Add(int cell, double[] noise)
    {
        if (curves.Novelty(curves.Jump(cell)) is not { } jump)
        {
            return;
        }

        // The smooth curves serve other outputs too.
        if (curves == input.Smooth)
        {
            curves = curves.Copy();
        }

        curves.Add(jump);
        Explained += Math.Pow(VectorMath.Dot(jump, residuals), 2);
        chanceOfPlaces += TermsPerPlace * VarianceAlong(jump, noise);
        VectorMath.Remove(jump, residuals);
    }

    // The variance of a row in each cell. It owes nothing to the fit, so a jump that is still missing does not hide
    // itself, and one extreme row counts as noise wherever it lies.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] NoiseOfCells()
    {
        var noise = new double[cells.Count];
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var size = cells.Sizes[cell];
            var showsOwnNoise = size >= FewestRowsForOwnNoise * repeats;
            noise[cell] = showsOwnNoise ? repeats * within[cell] / (size - 1) : NoiseBesideNeighbours(cell);
        }

        return noise;
    }

    // From how far a cell's mean lies off the middle of its two neighbours', or off its only neighbour's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NoiseBesideNeighbours(int cell)
    {
        var before = cell > 0 ? cell - 1 : cell + 1;
        var after = cell < cells.Count - 1 ? cell + 1 : cell - 1;
        var gap = means[cell] - ((means[before] + means[after]) / 2);
        var ofNeighbours = ((1 / cells.Sizes[before]) + (1 / cells.Sizes[after])) / (before == after ? 2 : 4);
        return gap * gap / ((1 / cells.Sizes[cell]) + ofNeighbours);
    }
}
