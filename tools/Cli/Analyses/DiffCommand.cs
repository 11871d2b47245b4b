using VaxPlan.Analysis.Diffs;
using VaxPlan.Cli.Remote;
using VaxPlan.Formats.Answers;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Analyses;

internal static class DiffCommand
{
    // Of each table, so that the whole answer fits a screen.
    private const int MostRows = 8;

    private static readonly Argument<string> Old = new("old") { Description = "The earlier study: a file or an id" };
    private static readonly Argument<string> New = new("new") { Description = "The later one: a file or an id" };

    public static Command Create()
    {
        var command = new Command("diff", "Show what changed from one study to another, and which inputs did it")
        {
            Old,
            New,
            Threads,
            AsJson,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var old = await OpenAsync(parsed, Old, cancellation);
        using var @new = await OpenAsync(parsed, New, cancellation);
        var diff = new StudyDiff(old.Study, @new.Study);
        var ofOld = Warnings.Among(old.Notes).Except(@new.Notes);
        Say.Notes([
            .. ofOld.Select(warning => $"{warning} (This is of the old study.)"),
            .. Warnings.Among(@new.Notes),
        ]);
        Task<DiffReport> CompareAsync(Action<long> advance) =>
            (old, @new) is (SubmittedStudy from, SubmittedStudy to)
                ? to.DiffAsync(from, advance, cancellation)
                : Task.Run(() => (DiffReport)diff.RunWhole(parsed.ThreadCount(), advance, cancellation), cancellation);
        var report = await Progress.ShowAsync("Comparing", diff.Items, CompareAsync, "part");
        if (parsed.GetValue(AsJson))
        {
            Say.Result(Json.Write(report));
            return;
        }

        Say.Answer(@new.Study, @new.Notes, new DiffView(old.Study, @new.Study, report).Blocks(MostRows));
    }

    // A mistake's line does not say which of the two files it is in.
    private static async Task<AnalysisSubject> OpenAsync(
        ParseResult parsed,
        Argument<string> side,
        CancellationToken cancellation
    )
    {
        try
        {
            return await AnalysisSubject.OpenAsync(parsed.GetRequiredValue(side), () => 1, cancellation, isQuiet: true);
        }
        catch (InputException mistakes)
        {
            throw new CommandException(
                $"The {side.Name} study cannot be read.\n{mistakes.Message}",
                ExitStatus.BadInput
            );
        }
    }
}
