using System.Collections.Concurrent;

namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>
/// The levels of one copula's inputs. A sample is paired in blocks whose bounds follow from its size, so a run needs
/// only its own block, and comes out the same whoever computes it. Thread-safe.
/// </summary>
internal sealed class CorrelatedLevels
{
    // Enough runs for a pairing to be close, and few enough to take a millisecond for each input. Blocks are of equal
    // size, give or take a run, so they hold under twice as many.
    private const int LeastRunsPerBlock = 4096;

    // 8 MB of finished blocks are kept, since every grid point asks for the same runs again.
    private const int MostKeptPlaces = 1 << 22;

    // However many inputs there are, threads that work side by side must not evict each other's blocks.
    private const int LeastKeptBlocks = 64;

    // For each run and input. Pairing inputs with few values takes several times the passes.
    private const double SecondsToPair = 3e-7;
    private const double SecondsToPairDiscrete = 5e-7;

    private readonly Copula copula;
    private readonly int[] columns;
    private readonly DesignLevels design;
    private readonly long runs;
    private readonly long blocks;
    private readonly Block?[] kept;
    private readonly ConcurrentDictionary<int, double[]> normalScores = [];

    /// <param name="copula">What to reach.</param>
    /// <param name="columns">Where the copula's inputs are among the design's.</param>
    /// <param name="design">The independent levels.</param>
    /// <param name="keepsAll">For a sample whose runs are asked for in no order.</param>
    public CorrelatedLevels(Copula copula, int[] columns, DesignLevels design, long runs, bool keepsAll)
    {
        this.copula = copula;
        this.columns = columns;
        this.design = design;
        this.runs = runs;
        blocks = Math.Max(1, runs / LeastRunsPerBlock);
        var affordable = Math.Max(LeastKeptBlocks, MostKeptPlaces / LeastRunsPerBlock / columns.Length);
        kept = new Block?[keepsAll ? blocks : Math.Min(blocks, affordable)];
    }

    /// <summary>The level of the copula's input at <paramref name="member"/>.</summary>
    public double At(long run, int member)
    {
        var block = BlockOf(run);
        var source = block.First + block.Sources.Value[member][run - block.First];
        return design.At(source, columns[member]);
    }

    /// <summary>A rough time to pair one input's run, shared among the grid points that find it kept.</summary>
    public double SecondsPerLevel(long points) =>
        (copula.Inputs.Any(input => input.IsDiscrete) ? SecondsToPairDiscrete : SecondsToPair)
        / (kept.Length == blocks ? points : 1);

    private long FirstRunOf(long block) => ((block * runs) + blocks - 1) / blocks;

    private Block BlockOf(long run)
    {
        var number = run * blocks / runs;
        ref var slot = ref kept[number % kept.Length];
        var block = Volatile.Read(ref slot);
        if (block?.Number != number)
        {
            block = Start(number);
            Volatile.Write(ref slot, block);
        }

        return block;
    }

    private Block Start(long number)
    {
        var first = FirstRunOf(number);
        var count = (int)(FirstRunOf(number + 1) - first);
        return new(number, first, new(() => Pair(first, count)));
    }

    private ushort[][] Pair(long first, int count)
    {
        double[] LevelsOf(int column) => [.. Enumerable.Range(0, count).Select(run => design.At(first + run, column))];
        var scores = normalScores.GetOrAdd(count, Ranks.NormalScores);
        var sources = Pairing.Find(copula, Array.ConvertAll(columns, LevelsOf), scores);
        return Array.ConvertAll(sources, places => Array.ConvertAll(places, place => (ushort)place));
    }

    private sealed record Block(long Number, long First, Lazy<ushort[][]> Sources);
}
