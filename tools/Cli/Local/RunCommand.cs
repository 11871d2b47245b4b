using VaxPlan.Analysis.Overviews;
using VaxPlan.Cli.Analyses;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Export;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Local;

internal static class RunCommand
{
    private static readonly Option<bool> Full = new("--full")
    {
        Description = "Print all the figures and what drives them, and not only the answer",
    };

    public static Command Create()
    {
        var command = new Command("run", "Compute a study here, with no server")
        {
            StudyFile,
            Out,
            Report,
            Plan,
            Memo,
            Full,
            AsJson,
            Threads,
            DecisionOptions.NoRecommendation,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var threads = parsed.ThreadCount();
        var source = StudySource.Read(parsed.GetRequiredValue(StudyFile));
        using var subject = new ComputedStudy(source, threads);
        var study = subject.Study;
        using var files = OutputFiles.Open(parsed, source);
        var asked = parsed.Asked(files);
        files.Rows?.Format.CheckFits(study.Scenarios, "--out");

        // A study with no decision hands over its scenarios, with a chart.
        var isIllustrated = files.Report is not null || (files.Plans.Count > 0 && !AnswerKind.Of(study).Any());
        var overview = await subject.ComputeAsync("Computing", results =>
        {
            if (files.Rows is { } rows)
            {
                var about = rows.Format == ExportFormat.Xlsx ? subject.AboutRows() : null;
                var writer = rows.Format.Open(rows.Stream, study.Columns, threads, about);
                results = new WrittenOnFirstRead(results, writer);
            }

            return Overview.RunAsync(results, isIllustrated, cancellation);
        });
        subject.Illustrated = isIllustrated ? overview : null;
        var answer = await StudyAnswer.AssembleAsync(subject, overview, asked, cancellation);
        Say.Notes(answer.Notes.Except(subject.Notes));
        if (files.Report is { } report)
        {
            await report.WriteAsync(Encoding.UTF8.GetBytes(subject.ReportOf(answer)), cancellation);
        }

        await subject.SavePlansAsync(files.Plans, asked, cancellation);
        cancellation.ThrowIfCancellationRequested();
        files.Commit();

        // Failures are looked for only to illustrate a report.
        answer = answer with { Overview = overview with { Discovery = null } };
        if (parsed.GetValue(AsJson))
        {
            Say.Result(answer.ToJson());
            return;
        }

        var blocks = parsed.GetValue(Full) ? AnswerText.Full(answer, onlyHeadline: true) : AnswerText.Brief(answer);
        Say.Answer(study, answer.Notes, blocks);
    }
}
