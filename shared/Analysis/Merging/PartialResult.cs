namespace VaxPlan.Analysis.Merging;

/// <summary>
/// What workers pass on of some chunks: their tree, or the mistake in the request that their rows brought to light,
/// such as too many groups. That is the pass's answer, and no fault of the worker's.
/// </summary>
internal sealed class PartialResult(Pass pass, MergeTree? known = null)
{
    private MergeTree tree = known ?? new(pass);
    private List<InputError>? mistakes;

    /// <summary>How many scenarios it stands for.</summary>
    public long Scenarios => mistakes is null ? tree.Scenarios : pass.Study.Scenarios;

    public static PartialResult OrMistakes(Pass pass, Func<MergeTree> gather)
    {
        var soFar = new PartialResult(pass);
        soFar.UnlessMistaken(() => soFar.tree = gather());
        return soFar;
    }

    /// <summary>Takes in what another wrote.</summary>
    public void Read(byte[] written)
    {
        using var archive = new StateArchive(written);
        archive.Piece(ref mistakes);
        UnlessMistaken(() => tree.Read(archive));
    }

    public byte[] Write()
    {
        using var archive = new StateArchive();
        archive.Piece(ref mistakes);
        if (mistakes is null)
        {
            tree.Write(archive);
        }

        return archive.ToArray();
    }

    /// <inheritdoc cref="MergeTree.Collapse"/>
    public IState Collapse() => tree.Collapse();

    /// <summary>Of every scenario.</summary>
    /// <param name="rows">For the ordered scan, if the pass needs one.</param>
    public async Task<PassAnswer<object>> AnswerAsync(IResultSource rows, CancellationToken cancellation)
    {
        if (mistakes is not null)
        {
            return new(Report: null, Mistakes: mistakes);
        }

        using var scan = pass.StartOrderedScan();
        if (scan is not null)
        {
            await rows.ScanAsync(pass.Where, [scan], cancellation);
        }

        return await PassAnswer.OfAsync(() => Task.FromResult(pass.Report(tree.Collapse(), scan)));
    }

    private void UnlessMistaken(Action step)
    {
        try
        {
            if (mistakes is null)
            {
                step();
            }
        }
        catch (InputException mistaken)
        {
            mistakes = [.. mistaken.Errors];
            tree = new(pass);
        }
    }
}
