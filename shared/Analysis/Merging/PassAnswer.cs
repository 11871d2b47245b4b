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

internal static class PassAnswer
{
    /// <summary>For a pass that no request waits on, so that a refusal is kept as its answer.</summary>
    public static async Task<PassAnswer<object>> OfAsync(Func<Task<object>> report)
    {
        try
        {
            return new(await report());
        }
        catch (InputException mistaken)
        {
            return new(Report: null, Mistakes: [.. mistaken.Errors]);
        }
        catch (CannotAnalyseException refused)
        {
            return new(Report: null, refused.Message);
        }
    }
}
