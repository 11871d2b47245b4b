using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Discovery;

/// <summary>
/// A fair sample of bounded size: the rows whose scenario number hashes below a bar, which drops as rows come.
/// </summary>
internal sealed class HashedSample(int most)
{
    private const ulong Key = 0x5eed;

    // Each drop of the bar sheds one row in this many: seldom enough to be cheap, and the sample stays nearly full.
    private const ulong ShedOneIn = 8;

    private readonly List<(ulong Hash, double[] Values)> rows = [];
    private ulong bar = ulong.MaxValue;

    public long Seen { get; private set; }

    public IEnumerable<double[]> Rows => rows.Select(row => row.Values);

    public int Count => rows.Count;

    /// <summary>How many of the rows seen each kept one stands for.</summary>
    public double Weight => (double)Seen / Count;

    public void Offer(long scenario, int row, Func<int, double[]> read)
    {
        Seen++;
        var hash = Hash.Of(Key, scenario);
        if (hash <= bar)
        {
            rows.Add((hash, read(row)));
            while (rows.Count > most)
            {
                bar -= bar / ShedOneIn;
                rows.RemoveAll(kept => kept.Hash > bar);
            }
        }
    }
}
