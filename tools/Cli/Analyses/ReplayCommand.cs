using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Analyses;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var command = new Command("replay", "Show how past forecasts did against what came") { Subject, Where, AsJson };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var subject = await AnalysisSubject.OpenAsync(parsed.GetRequiredValue(Subject), () => 1, cancellation);
        var report = await subject.ReplayAsync(parsed.GetValue(Where) ?? [], cancellation);
        if (parsed.GetValue(AsJson))
        {
            Say.Result(Json.Write(report));
            return;
        }

        Say.Answer(subject.Study, report.Notes, report.ToBlocks(subject.Study));
    }
}
