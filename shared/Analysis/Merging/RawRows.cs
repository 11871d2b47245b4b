namespace VaxPlan.Analysis.Merging;

/// <summary>
/// The outputs of part of a leaf, for scenarios so slow that a whole leaf would be too much for one chunk. Their inputs
/// follow from their numbers, and are made again when the leaf is gathered.
/// </summary>
internal sealed class RawRows(Study study)
{
    private readonly List<double>[] outputs = [.. study.Outputs.Select(_ => new List<double>())];

    // Each row's problem as a place in the list of texts. The first text is none.
    private readonly List<int> problems = [];
    private readonly List<string?> texts = [null];
    private long first;

    public ScenarioRange Range => new(first, first + problems.Count);

    /// <summary>Takes the next rows, none of which may have been filtered out.</summary>
    public void Add(ResultBatch batch)
    {
        if (problems.Count == 0)
        {
            first = (long)batch.Numbers(ResultColumn.Scenario)[0];
        }

        foreach (var (output, kept) in study.Outputs.Zip(outputs))
        {
            var values = batch.Values(ResultColumn.Of(output));
            kept.AddRange(Enumerable.Range(0, batch.Count).Select(row => values[row]));
        }

        foreach (var problem in batch.Texts(ResultColumn.Problem).AsSpan(0, batch.Count))
        {
            // Nearly always there are only a few texts, and the latest is the likeliest.
            var place = problem is null ? 0 : texts.LastIndexOf(problem);
            if (place < 0)
            {
                place = texts.Count;
                texts.Add(problem);
            }

            problems.Add(place);
        }
    }

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref first);
        Array.ForEach(outputs, archive.List);
        archive.List(problems);
        var count = archive.Copy(texts.Count);
        for (var i = 1; i < count; i++)
        {
            var text = texts.ElementAtOrDefault(i);
            archive.Text(ref text);
            if (archive.IsReading)
            {
                texts.Add(text);
            }
        }
    }

    /// <summary>Stands in for the model, and gives these rows' results in order.</summary>
    public IEvaluator Replay() => new Replayer(this, study.Outputs);

    private sealed class Replayer(RawRows rows, IReadOnlyList<Output> outputs) : IEvaluator
    {
        private int done;

        public void Evaluate(ModelBatch batch, CancellationToken cancellation)
        {
            foreach (var (output, kept) in outputs.Zip(rows.outputs))
            {
                kept.CopyTo(done, batch[output]!, 0, batch.Count);
            }

            for (var row = 0; row < batch.Count; row++)
            {
                batch.Problems[row] = rows.texts[rows.problems[done + row]];
            }

            done += batch.Count;
        }
    }
}
