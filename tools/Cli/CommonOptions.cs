namespace VaxPlan.Cli;

/// <summary>Arguments and options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    // More than any machine has cores, yet few enough that a slip of the finger cannot exhaust memory.
    private const int MostThreads = 1024;

    public static Argument<string> StudyFile { get; } =
        new("study") { Description = "A study file in YAML or JSON, or - for standard input" };

    public static Argument<string> StudyId { get; } =
        new("id") { Description = "A study's id, as submit and list print it" };

    public static Argument<string> Subject { get; } =
        new("study") { Description = "A submitted study's id, or a study file to compute here" };

    public static Option<string> Out { get; } =
        new("--out", "-o")
        {
            Description = "Write the rows to a file: .csv, .parquet, .xlsx or .json",
            HelpName = "FILE",
        };

    public static Option<string> Report { get; } =
        new("--report") { Description = "Write a printable report with findings and charts", HelpName = "FILE.html" };

    public static Option<string> Plan { get; } =
        new("--plan")
        {
            Description = "Write the plan as a table: .csv, .json or an .xlsx workbook",
            HelpName = "FILE",
        };

    public static Option<string> Memo { get; } =
        new("--memo") { Description = "Write the plan on one printable page, for approval", HelpName = "FILE.html" };

    public static Option<bool> AsJson { get; } = new("--json") { Description = "Print JSON instead of tables" };

    public static Option<string[]> Where { get; } =
        new("--where")
        {
            Description = "Keep only rows where this holds, like 'coverage>=0.7'. May be repeated",
            HelpName = "CONDITION",
        };

    public static Option<int?> Threads { get; } =
        new("--threads") { Description = "Threads to compute on [default: every core]", HelpName = "N" };

    public static Option<bool> Wait { get; } = new("--wait") { Description = "Stay until the study ends" };

    public static Guid Id(this ParseResult parsed)
    {
        var text = parsed.GetRequiredValue(StudyId);
        if (!Guid.TryParse(text, out var id))
        {
            throw new InputException(
                "id",
                $"is {MessageText.Quote(text)}, which is not a study's id. `vaxplan list` shows them."
            );
        }

        return id;
    }

    public static int ThreadCount(this ParseResult parsed) =>
        parsed.GetValue(Threads) switch
        {
            null => Environment.ProcessorCount,
            >= 1 and <= MostThreads and var threads => threads,
            _ => throw new InputException("--threads", $"must be from 1 to {MostThreads}."),
        };
}
