namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>
/// A fixed random order of the rows of <c>draws</c>, which may themselves be sorted, or a chain that moves slowly.
/// Stored studies depend on it.
/// </summary>
internal sealed class RowShuffle
{
    private const ulong Key = 0;

    private readonly int[] places;

    public RowShuffle(int count)
    {
        var all = Enumerable.Range(0, count).ToArray();
        var rows = Array.ConvertAll(all, place => (int)Hash.Permute(Key, place, count));
        Rows = rows;
        places = Ranks.Scatter(all, rows);
    }

    public IReadOnlyList<int> Rows { get; }

    public int PlaceOf(long row) => places[row];
}
