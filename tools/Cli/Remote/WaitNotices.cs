namespace VaxPlan.Cli.Remote;

/// <summary>Says why a job is held up, once for each reason in a row.</summary>
internal sealed class WaitNotices
{
    private string? said;

    public void Show(RemoteWait? wait)
    {
        if (wait is not null && wait.Reason != said)
        {
            Say.Message($"Waiting. {wait.Message}");
        }

        said = wait?.Reason;
    }
}
