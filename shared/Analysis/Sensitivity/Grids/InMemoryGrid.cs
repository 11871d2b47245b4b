namespace VaxPlan.Analysis.Sensitivity.Grids;

/// <summary>Keeps every output of a grid that is small enough, and gives its exact shares at the end.</summary>
internal sealed class InMemoryGrid(IReadOnlyList<GridFactor> factors, IReadOnlyList<Output> outputs) : IEstimator
{
    /// <summary>32 MB of numbers.</summary>
    public const int MostValues = 4 << 20;

    // For each output, its values as they came, so that merging copies none.
    private readonly List<Piece>[] pieces = [.. outputs.Select(_ => new List<Piece>())];

    public void Add(ResultBatch batch, int from, int count)
    {
        foreach (var (output, kept) in outputs.Zip(pieces))
        {
            kept.Add(new() { Values = batch.Numbers(ResultColumn.Of(output))[from..(from + count)] });
        }
    }

    public void Absorb(IState later)
    {
        foreach (var (kept, more) in pieces.Zip(((InMemoryGrid)later).pieces))
        {
            kept.AddRange(more);
        }
    }

    public void Exchange(StateArchive archive)
    {
        foreach (var kept in pieces)
        {
            archive.Items(kept, () => new(), piece => archive.Array(ref piece.Values));
        }
    }

    public IReadOnlyList<Estimate> Finish()
    {
        using var exact = new GridEstimator(factors, outputs, pageSize: MostValues);
        foreach (var (output, kept) in pieces.Index())
        {
            kept.ForEach(piece => exact.Add(output, piece.Values));
        }

        return exact.Finish();
    }

    private sealed class Piece
    {
        public double[] Values = [];
    }
}
