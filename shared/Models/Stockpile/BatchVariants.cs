namespace VaxPlan.Models.Stockpile;

/// <summary>Scratch batches for asking about the same scenarios again, with a few inputs changed.</summary>
internal sealed class BatchVariants
{
    private readonly Dictionary<long, ModelBatch> byOutputs = [];

    /// <summary>It is overwritten by the next call that wants the same outputs.</summary>
    public ModelBatch Of(ModelBatch batch, params Output[] wanted)
    {
        var variant = Blank(batch.Count, wanted);
        variant.Borrow(batch);
        return variant;
    }

    /// <summary>The same for only some of the rows.</summary>
    public ModelBatch OfRows(ModelBatch batch, int from, int count, Output[] wanted)
    {
        var variant = Blank(count, wanted);
        variant.Count = count;
        foreach (var input in StockpileInputs.All)
        {
            variant.Vary(input, batch[input].AsSpan(from, count));
        }

        return variant;
    }

    private ModelBatch Blank(int rows, Output[] wanted)
    {
        var key = wanted.Sum(output => 1L << output.Index);
        if (!byOutputs.TryGetValue(key, out var variant) || variant.Capacity < rows)
        {
            variant = byOutputs[key] = new(StockpileDeclaration.Instance.Example, wanted, rows);
        }

        return variant;
    }
}
