using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Plans;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Analyses;

/// <summary>The same analyses of a stored study, by the API, or of a study file, computed here.</summary>
internal static class AnalyzeCommand
{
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
        var command = new Command("analyze", "Recommend a plan, compare options, and say what drives the answer")
        {
            Subject,
            GroupBy,
            Where,
            Outputs,
            Failure,
            Report,
            Plan,
            Memo,
            AsJson,
            Threads,
            DecisionOptions.NoRecommendation,
        };
        foreach (var option in DecisionOptions.OfComparison)
        {
            command.Add(option);
        }

        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var name = parsed.GetRequiredValue(Subject);
        using var subject = await AnalysisSubject.OpenAsync(name, parsed.ThreadCount, cancellation);
        using var files = OutputFiles.Open(parsed, subject.Sources);
        var study = subject.Study;

        // Every argument is checked before any work is done.
        var where = parsed.GetValue(Where) ?? [];
        var outputs = parsed.GetValue(Outputs) ?? [];
        var failure = parsed.GetValue(Failure) ?? [];
        var groupBy = GroupsOf(parsed, study);
        var summarise = AnalysisRequests.Summary(study, groupBy, where);
        var explain = AnalysisRequests.Sensitivity(study, outputs, where);
        var discover = failure.Length > 0 ? AnalysisRequests.Discovery(study, failure, where) : null;
        var asked = parsed.Asked(files);
        if (asked.Comparison is { } options)
        {
            _ = OptionComparer.For(study, options, where);
        }

        if (files.Report is not null && where.Length > 0)
        {
            throw new InputException(
                "--report",
                "covers the whole study, so it cannot go with --where. Run them apart."
            );
        }

        if (files.Plans.Count > 0)
        {
            Handover.Check(study, asked, Where.Name);
        }

        Say.Notes(ConditionDoubts.In(study, [.. where, .. failure], "where"));
        var overview = new Overview(await subject.AnalyseAsync(summarise, cancellation), null, null, [], null, null);
        try
        {
            overview = overview with { Sensitivity = await subject.AnalyseAsync(explain, cancellation) };
        }
        catch (CannotAnalyseException refused)
        {
            overview = overview with { Refusal = refused.Message };
        }

        if (discover is not null)
        {
            overview = overview with { Discovery = await subject.AnalyseAsync(discover, cancellation) };
        }

        var answer = await StudyAnswer.AssembleAsync(subject, overview, asked, cancellation);
        Say.Notes(answer.Notes.Except(subject.Notes));
        if (files.Report is { } report)
        {
            var further = asked.Comparison is null ? null : new DecisionRequest { Comparison = asked.Comparison };
            var page = await subject.ReportAsync(new(asked.Unasked) { Further = further }, cancellation);
            await report.WriteAsync(Encoding.UTF8.GetBytes(page), cancellation);
        }

        await subject.SavePlansAsync(files.Plans, asked, cancellation);
        files.Commit();
        if (parsed.GetValue(AsJson))
        {
            Say.Result(answer.ToJson());
            return;
        }

        Say.Answer(study, answer.Notes, AnswerText.Full(answer, onlyHeadline: outputs.Length == 0));
    }

    private static string[] GroupsOf(ParseResult parsed, Study study) =>
        parsed.GetValue(GroupBy) is { Length: > 0 } named
            ? named
            : [.. Overview.GroupBy(study).Select(column => column.Name)];
}
