using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>Keeps the rows of a plain sample at one grid point, for <see cref="RankedInputs"/> to explain.</summary>
internal sealed class GivenDataEstimator(Sample sample, IReadOnlyList<Output> outputs) : IEstimator
{
    /// <summary>Ranks need the rows in memory. The first rows of a design are a fair sample of it.</summary>
    public const int MostRows = 1 << 17;

    private readonly List<double>[] inputs = [.. sample.Inputs.Select(_ => new List<double>())];
    private readonly List<double>[] values = [.. outputs.Select(_ => new List<double>())];
    private long seen;

    public void Add(ResultBatch batch, int from, int count)
    {
        var taken = (int)Math.Clamp(MostRows - seen, 0, count);
        seen += count;
        foreach (var (uncertain, kept) in sample.Inputs.Zip(inputs))
        {
            var column = ResultColumn.Of(uncertain.Input);
            kept.AddRange(
                column.IsText
                    ? Array.ConvertAll(batch.Texts(column)[from..(from + taken)], word => (double)column.IndexOf(word!))
                    : batch.Numbers(column).AsSpan(from, taken)
            );
        }

        foreach (var (output, kept) in outputs.Zip(values))
        {
            kept.AddRange(batch.Numbers(ResultColumn.Of(output)).AsSpan(from, taken));
        }
    }

    public IReadOnlyList<Estimate> Finish()
    {
        RankedInputs? ranked = null;
        return [.. outputs.Zip(values, (output, all) =>
            {
                var rows = Enumerable.Range(0, all.Count).Where(row => !double.IsNaN(all[row])).ToArray();
                var y = Array.ConvertAll(rows, row => all[row]);
                var extent = new Extent();
                extent.Add(y);
                if (rows.Length > 1 && extent.IsConstant(output))
                {
                    return Estimate.OfConstant;
                }

                if (rows.Length < Math.Max(8, inputs.Length + 6))
                {
                    return Estimate.Refusal(
                        rows.Length == 0
                            ? $"{output.Name} has no value in any scenario. Change the inputs until some are possible and give it one."
                            : $"{output.Name} has a value in only {Wording.Count(rows.Length, "scenario")}, too few to tell what drives it. Use more samples."
                    );
                }

                // Outputs nearly always have values in the same rows, so they share the inputs' ranks.
                ranked = ranked?.Rows.AsSpan().SequenceEqual(rows) == true ? ranked : new(sample, inputs, rows);
                return new Estimate(
                    ranked.Explain(y),
                    Note: Note(all.Count - rows.Length),
                    Incomplete: rows.Length < all.Count
                );
            })];
    }

    public void Dispose() { }

    private string? Note(int empty) =>
        string.Join(
            ' ',
            [
                .. seen > MostRows ? new[] { $"This uses the first {MostRows:N0} of {seen:N0} scenarios." } : [],
                .. empty > 0
                    ? new[]
                    {
                        $"{Wording.Count(empty, "scenario")} without a value {(empty == 1 ? "is" : "are")} left out, so this describes the possible scenarios only.",
                    }
                    : [],
            ]
        )
            is { Length: > 0 } note
            ? note
            : null;
}
