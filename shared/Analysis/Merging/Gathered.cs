namespace VaxPlan.Analysis.Merging;

/// <summary>How a pass ended: with a report, or with the reason that there is none.</summary>
internal sealed record PassAnswer<TReport>(TReport? Report, string? Refusal = null, List<InputError>? Mistakes = null)
    where TReport : class
{
    /// <summary>Gives or throws what running the pass in this process would have.</summary>
    public TReport Open()
    {
        if (Mistakes is not null)
        {
            throw new InputException(Mistakes);
        }

        return Report ?? throw new CannotAnalyseException(Refusal!);
    }
}

/// <summary>
/// What workers pass on of some chunks: their forest, or the mistake in the request that their rows brought to light,
/// such as too many groups. That is the pass's answer, and no fault of the worker's.
/// </summary>
internal sealed class Gathered(Pass pass)
{
    private Forest forest = new(pass);
    private List<InputError>? mistakes;

    /// <summary>How many scenarios it stands for.</summary>
    public long Scenarios => mistakes is null ? forest.Scenarios : pass.Study.Scenarios;

    public static Gathered From(Pass pass, Func<Forest> gather)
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
        using var sweep = pass.StartSweep();
        if (sweep is not null && mistakes is null)
        {
            await rows.ScanAsync(pass.Where, [sweep], cancellation);
        }

        try
        {
            object? report = null;
            UnlessMistaken(() => report = pass.Report(forest.Collapse(), sweep));
            return new(report, Mistakes: mistakes);
        }
        catch (CannotAnalyseException refused)
        {
            return new(Report: null, refused.Message);
        }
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
