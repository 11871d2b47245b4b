using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>A method that reads one output in whole blocks of runs.</summary>
internal interface IBlockMethod
{
    void Add(long block, ReadOnlySpan<double> values);

    Estimate Finish(Extent extent);
}

/// <summary>Gathers each output's runs into the blocks of a Saltelli, Morris or one-at-a-time design.</summary>
internal sealed class BlockEstimator(Sample sample, IReadOnlyList<Output> outputs, Func<Output, IBlockMethod> method)
    : IEstimator
{
    private readonly IBlockMethod[] methods = [.. outputs.Select(method)];
    private readonly double[][] blocks = [.. outputs.Select(_ => new double[sample.BlockSize])];
    private readonly Extent[] extents = [.. outputs.Select(_ => new Extent())];
    private long runs;

    public void Add(ResultBatch batch, int from, int count)
    {
        foreach (var (i, output) in outputs.Index())
        {
            var values = batch.Numbers(ResultColumn.Of(output)).AsSpan(from, count);
            var (block, slot) = Math.DivRem(runs, blocks[i].Length);
            extents[i].Add(values);
            foreach (var value in values)
            {
                blocks[i][slot] = value;
                slot++;
                if (slot == blocks[i].Length)
                {
                    methods[i].Add(block, blocks[i]);
                    block++;
                    slot = 0;
                }
            }
        }

        runs += count;
    }

    public IReadOnlyList<Estimate> Finish() => [.. methods.Select((each, i) => each.Finish(extents[i]))];

    public void Dispose() { }
}
