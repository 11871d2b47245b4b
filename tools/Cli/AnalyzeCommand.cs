using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Cli.Remote;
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
        var command = new Command("analyze", "Recommend a plan, compare options, and say what drives the answer")
        {
            Subject,
            GroupBy,
            Where,
            Outputs,
            Failure,
            Report,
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
        using var files = OutputFiles.Open(rows: null, parsed.GetValue(Report), subject.Sources);
        var study = subject.Study;

        // Every argument is checked before any work is done.
        var where = parsed.GetValue(Where) ?? [];
        var outputs = parsed.GetValue(Outputs) ?? [];
        var failure = parsed.GetValue(Failure) ?? [];
        var groupBy = GroupsOf(parsed, study);
        var summarise = AnalysisRequests.Summary(study, groupBy, where);
        var explain = AnalysisRequests.Sensitivity(study, outputs, where);
        var discover = failure.Length > 0 ? AnalysisRequests.Discovery(study, failure, where) : null;
        var options = parsed.Comparison();
        var compare = options is null ? null : OptionComparer.For(study, options, where, subject.Kept);
        var decides = !parsed.GetValue(DecisionOptions.NoRecommendation);
        string? noComparison = null;
        if (options is null && decides)
        {
            noComparison = OptionComparer.WhyNoneLeads(study, where);
            options = ComparisonRequest.Leading(study);
            compare = OptionComparer.Leading(study, where, subject.Kept);
        }

        if (files.Report is not null && where.Length > 0)
        {
            throw new InputException(
                "--report",
                "covers the whole study, so it cannot go with --where. Run them apart."
            );
        }

        var filter = Query.Empty.With("where", where);
        var summary = await subject.AskAsync(summarise, "summary", filter.With("group_by", groupBy), cancellation);

        SensitivityReport? sensitivity = null;
        string? refusal = null;
        try
        {
            sensitivity = await subject.AskAsync(explain, "sensitivity", filter.With("output", outputs), cancellation);
        }
        catch (CannotAnalyseException refused)
        {
            refusal = refused.Message;
        }

        DiscoveryReport? discovery = null;
        if (discover is not null)
        {
            discovery = await subject.AskAsync(discover, "discovery", filter.With("condition", failure), cancellation);
        }

        ComparisonReport? comparison = null;
        try
        {
            if (compare is not null)
            {
                comparison = await subject.DecideAsync(compare, "comparison", filter.With(options!), cancellation);
            }
        }
        catch (CannotAnalyseException refused) when (parsed.Comparison() is null)
        {
            // Nobody asked for it, so it must not hold back the other answers.
            noComparison = refused.Message;
        }

        var recommendation = RecommendationAnswer.None;
        if (decides)
        {
            recommendation = await RecommendationAnswer.GetAsync(study, where, decision =>
                subject.DecideAsync(decision, "recommendation", filter, cancellation)
            );
        }

        if (files.Report is { } report)
        {
            await subject.WriteReportAsync(decides ? recommendation : null, report, cancellation);
        }

        files.Commit();
        if (parsed.GetValue(AsJson))
        {
            var answer = new AnalysisJson(summary)
            {
                Notes = subject.Notes,
                Recommendation = recommendation.Report,
                RecommendationRefused = recommendation.Refusal,
                Comparison = comparison,
                ComparisonRefused = noComparison,
                Sensitivity = sensitivity,
                SensitivityRefused = refusal,
                Discovery = discovery,
            };
            Say.Result(Json.Write(answer));
            return;
        }

        var onlyOutput = outputs.Length == 0 ? study.Headline.Name : null;
        Say.WarningsWithAnswer(subject.Notes);
        DecisionText.Recommendation(study, recommendation);
        DecisionText.Comparison(study, comparison, noComparison);
        AnalysisText.Summary(study, summary, withTables: true);
        AnalysisText.Sensitivity(study, sensitivity, refusal, onlyOutput, mostPoints: int.MaxValue);
        if (discovery is not null)
        {
            AnalysisText.Discovery(discovery);
        }

        AnalysisText.Rules(study);
        AnalysisText.Names(study);
    }

    private static string[] GroupsOf(ParseResult parsed, Study study) =>
        parsed.GetValue(GroupBy) is { Length: > 0 } named
            ? named
            : [.. Overview.GroupBy(study).Select(column => column.Name)];
}
