namespace VaxPlan.Analysis.Merging;

/// <summary>
/// What workers pass on of some chunks: their forest, or the mistake in the request that their rows brought to light,
/// such as too many groups. That is the pass's answer, and no fault of the worker's.
/// </summary>
internal sealed class Gathered(Pass pass, Forest? known = null)
{
    private Forest forest = known ?? new(pass);
    private List<InputError>? mistakes;

    /// <summary>How many scenarios it stands for.</summary>
    public long Scenarios => mistakes is null ? forest.Scenarios : pass.Study.Scenarios;

    public static Gathered OrMistakes(Pass pass, Func<Forest> gather)
    {
        var gathered = new Gathered(pass);
        gathered.UnlessMistaken(() => gathered.forest = gather());
        return gathered;
    }

    /// <summary>Takes in what another wrote.</summary>
    public void Read(byte[] written)
    {
        using var archive = new StateArchive(written);
        archive.Piece(ref mistakes);
        UnlessMistaken(() => forest.Read(archive));
    }

    public byte[] Write()
    {
        using var archive = new StateArchive();
        archive.Piece(ref mistakes);
        if (mistakes is null)
        {
            forest.Write(archive);
        }

        return archive.ToArray();
    }

    /// <inheritdoc cref="Forest.Collapse"/>
    public IState Collapse() => forest.Collapse();

    /// <summary>Of every scenario.</summary>
    /// <param name="rows">For the sweep, if the pass needs one.</param>
    /// <param name="cancellation">Stops the sweep.</param>
    public async Task<PassAnswer<object>> AnswerAsync(IResultSource rows, CancellationToken cancellation)
    {
        if (mistakes is not null)
        {
            return new(Report: null, Mistakes: mistakes);
        }

        using var sweep = pass.StartSweep();
        if (sweep is not null)
        {
            await rows.ScanAsync(pass.Where, [sweep], cancellation);
        }

        return await PassAnswer.OfAsync(() => Task.FromResult(pass.Report(forest.Collapse(), sweep)));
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
            forest = new(pass);
        }
    }
}
