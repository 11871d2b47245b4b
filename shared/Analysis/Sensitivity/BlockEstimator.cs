using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>A method that reads one output in whole blocks of runs, and merges like an <see cref="IState"/>.</summary>
internal interface IBlockMethod
{
    void Add(long block, ReadOnlySpan<double> values);

    void Absorb(IBlockMethod later);

    void Settle() { }

    void Exchange(StateArchive archive);

    Estimate Finish(Extent extent);
}

/// <summary>Gathers each output's runs into the blocks of a Saltelli, Morris or one-at-a-time design.</summary>
internal sealed class BlockEstimator(Sample sample, IReadOnlyList<Output> outputs, Func<Output, IBlockMethod> method)
    : IEstimator
{
    private readonly IBlockMethod[] methods = [.. outputs.Select(method)];
    private readonly Extent[] extents = [.. outputs.Select(_ => new Extent())];

    // The block being read. Leaves end on blocks, so none is ever open when states merge.
    private readonly double[][] blocks = [.. outputs.Select(_ => new double[sample.BlockSize])];

    /// <summary>The runs of a block that the method reads, if not all: a case may lack some of the inputs.</summary>
    public int[]? Slots
    {
        get;
        init => field = value?.Length == sample.BlockSize ? null : value;
    }

    public void Add(ResultBatch batch, int from, int count)
    {
        var firstRun = batch.ScenarioAt(from) % sample.Runs;
        foreach (var (i, output) in outputs.Index())
        {
            var values = batch.Numbers(ResultColumn.Of(output)).AsSpan(from, count);
            var (block, slot) = Math.DivRem(firstRun, blocks[i].Length);
            extents[i].Add(values);
            foreach (var value in values)
            {
                blocks[i][slot] = value;
                slot++;
                if (slot == blocks[i].Length)
                {
                    methods[i].Add(block, Slots is null ? blocks[i] : Picked(blocks[i], Slots));
                    block++;
                    slot = 0;
                }
            }
        }
    }

    public void Absorb(IState later)
    {
        var other = (BlockEstimator)later;
        for (var i = 0; i < methods.Length; i++)
        {
            methods[i].Absorb(other.methods[i]);
            extents[i].Absorb(other.extents[i]);
        }
    }

    public void Settle(ScenarioRange seen) => Array.ForEach(methods, each => each.Settle());

    public void Exchange(StateArchive archive)
    {
        Array.ForEach(methods, each => each.Exchange(archive));
        archive.Values(extents.AsSpan());
    }

    public IReadOnlyList<Estimate> Finish() => [.. methods.Select((each, i) => each.Finish(extents[i]))];

    private static double[] Picked(double[] block, int[] slots) => Array.ConvertAll(slots, slot => block[slot]);
}
