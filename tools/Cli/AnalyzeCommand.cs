using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Cli.Local;
using VaxPlan.Cli.Remote;
using VaxPlan.Engine;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli;

/// <summary>The same analyses of a stored study, by the API, or of a study file, computed here.</summary>
internal static class AnalyzeCommand
{
    private static readonly Argument<string> Subject = new("study")
    {
        Description = "A submitted study's id, or a study file to compute here",
    };
    private static readonly Option<string[]> GroupBy = new("--group-by")
    {
        Description = "Summarise each value of these columns apart",
        HelpName = "A,B",
    };
    private static readonly Option<string[]> Outputs = new("--output")
    {
        Description = "The outputs to explain [default: the main one; with --json, all]",
        HelpName = "NAME",
    };
    private static readonly Option<string[]> Failure = new("--condition")
    {
        Description = "Find where this holds, like 'shortage_probability>0.1'",
        HelpName = "CONDITION",
    };

    public static Command Create()
    {
        var command = new Command("analyze", "Summarise a study, say what drives it, and find where it fails")
        {
            Subject,
            GroupBy,
            Where,
            Outputs,
            Failure,
            Report,
            AsJson,
            Threads,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var subject = parsed.GetRequiredValue(Subject);
        if (
            subject.Length >= 8
            && subject.All(letter => char.IsAsciiHexDigit(letter) || letter == '-')
            && !Guid.TryParse(subject, out _)
            && !File.Exists(subject)
        )
        {
            throw new InputException(
                "The study",
                $"is {Wording.Quote(subject)}, which is neither a file nor a whole id. `vaxplan list` shows the ids."
            );
        }

        using var api = Guid.TryParse(subject, out var id) && !File.Exists(subject) ? new ApiClient() : null;
        var file = api is null ? StudySource.Read(subject) : null;
        var study = file?.Parse() ?? await api!.GetDefinitionAsync(id, cancellation);
        using var report = PendingFile.For(parsed.GetValue(Report), "--report", file?.Paths ?? []);

        async Task<T> AskAsync<T>(AnalysisRequest<T> request, string route, params (string, string[]?)[] query) =>
            api is null
                ? await Progress.ShowAsync(route, study.Scenarios, advance =>
                    request.RunAsync(new ComputedResults(study, parsed.ThreadCount(), advance), cancellation)
                )
                : await api.GetAsync<T>(
                    $"studies/{id}/{route}{ApiClient.Query([.. query, ("where", parsed.GetValue(Where))])}",
                    cancellation
                );

        // Every argument is checked before any work is done.
        var (where, failure) = (parsed.GetValue(Where), parsed.GetValue(Failure));
        var groupBy = parsed.GetValue(GroupBy) is { Length: > 0 } named
            ? named
            : [.. Overview.Comparison(study).Select(column => column.Name)];
        var outputs = parsed.GetValue(Outputs) is { Length: > 0 } chosen ? chosen : null;
        var (summarise, explain) = (
            AnalysisRequests.Summary(study, groupBy, where),
            AnalysisRequests.Sensitivity(study, outputs, where)
        );
        var discover = failure is { Length: > 0 } ? AnalysisRequests.Discovery(study, failure, where) : null;
        if (report is not null && where is { Length: > 0 })
        {
            throw new InputException(
                "--report",
                "covers the whole study, so it cannot go with --where. Run them apart."
            );
        }

        var summary = await AskAsync(summarise, "summary", ("group_by", groupBy));
        var (sensitivity, refusal) = await UnlessRefusedAsync(AskAsync(explain, "sensitivity", ("output", outputs)));
        var discovery = discover is null ? null : await AskAsync(discover, "discovery", ("condition", failure));
        if (report is not null)
        {
            await (
                api?.DownloadAsync($"studies/{id}/report", report.Stream, cancellation)
                ?? RunCommand.WriteReportAsync(study, parsed.ThreadCount(), report, cancellation)
            );
            report.Commit();
        }

        Print(
            parsed.GetValue(AsJson),
            summary,
            sensitivity,
            refusal,
            outputs is null ? study.Headline.Name : null,
            discovery
        );
    }

    private static async Task<(SensitivityReport?, string?)> UnlessRefusedAsync(Task<SensitivityReport> asked)
    {
        try
        {
            return (await asked, null);
        }
        catch (CannotAnalyseException refused)
        {
            return (null, refused.Message);
        }
    }

    private static void Print(
        bool asJson,
        SummaryReport summary,
        SensitivityReport? sensitivity,
        string? refusal,
        string? onlyOutput,
        DiscoveryReport? discovery
    )
    {
        if (asJson)
        {
            Say.Result(Json.Write(new AnalysisJson(summary, sensitivity, refusal) { Discovery = discovery }));
            return;
        }

        AnalysisText.Summary(summary, withTables: true);
        AnalysisText.Sensitivity(sensitivity, refusal, onlyOutput, mostPoints: int.MaxValue);
        if (discovery is not null)
        {
            AnalysisText.Discovery(discovery);
        }
    }
}
