using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Analyses;

internal static class PeriodsCommand
{
    private static readonly Option<string> Scenario = new("--scenario")
    {
        Description = "The scenario's number, as in the results [default: 0]",
        HelpName = "N",
    };

    public static Command Create()
    {
        var command = new Command("periods", "Show one scenario period by period") { Subject, Scenario, AsJson };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var subject = await AnalysisSubject.OpenAsync(parsed.GetRequiredValue(Subject), () => 1, cancellation);
        var report = await subject.PeriodsAsync(parsed.GetValue(Scenario), cancellation);
        if (parsed.GetValue(AsJson))
        {
            Say.Result(Json.Write(report));
            return;
        }

        var study = subject.Study;
        Say.Answer(study, report.Notes, [new Sentences([.. report.Describe(study)]), .. report.ToBlocks(study)]);
    }
}
