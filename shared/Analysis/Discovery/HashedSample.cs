using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Discovery;

/// <summary>A fair sample of bounded size: the rows whose scenario number hashes below a bar, which drops as rows come.</summary>
internal sealed class HashedSample(int most)
{
    private readonly List<(ulong Hash, double[] Values)> rows = [];
    private ulong bar = ulong.MaxValue;

    public long Seen { get; private set; }

    public IEnumerable<double[]> Rows => rows.Select(row => row.Values);

    public int Count => rows.Count;

    public void Offer(long scenario, int row, Func<int, double[]> read)
    {
        Seen++;
        var hash = Hash.Of(0x5eed, scenario);
        if (hash <= bar)
        {
            rows.Add((hash, read(row)));
            while (rows.Count > most)
            {
                bar -= bar / 8;
                rows.RemoveAll(kept => kept.Hash > bar);
            }
        }
    }
}
