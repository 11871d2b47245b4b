namespace VaxPlan.Cli.Ui.Jobs;

internal static class Failures
{
    /// <summary>Puts the whole of a job's failure on the terminal, and gives a sentence for the page.</summary>
    public static string Report(Exception error)
    {
        if (error is not (InputException or CannotAnalyseException))
        {
            Say.Message($"A computation failed unexpectedly. {error}");
        }

        return error.Message;
    }
}
