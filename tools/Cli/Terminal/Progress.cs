using Spectre.Console;

namespace VaxPlan.Cli.Terminal;

internal static class Progress
{
    /// <summary>Runs work that counts its finished items, under a bar if standard error is a terminal.</summary>
    public static Task<T> ShowAsync<T>(
        string title,
        long total,
        Func<Action<long>, Task<T>> work,
        string noun = "scenario"
    ) =>
        Console.IsErrorRedirected
            ? work(_ => { })
            : WithBarAsync($"{title}: {MessageText.Count(total, noun)}", total, work);

    private static Task<T> WithBarAsync<T>(string title, long total, Func<Action<long>, Task<T>> work) =>
        AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .StartAsync(display =>
            {
                var bar = display.AddTask(Markup.Escape(title), maxValue: total);
                return work(done => bar.Value = done);
            });
}
