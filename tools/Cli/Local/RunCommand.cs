using System.Runtime.CompilerServices;
using System.Text;
using VaxPlan.Engine;
using VaxPlan.Formats.Export;
using VaxPlan.Models;
using VaxPlan.Models.Stockpile;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Local;

internal static class RunCommand
{
    private const int MostPointsShown = 3;

    public static Command Create()
    {
        var command = new Command("run", "Compute a study here, with no server")
        {
            StudyFile,
            Out,
            Report,
            AsJson,
            Threads,
        };
        command.SetAction(RunAsync);
        return command;
    }

    public static async Task WriteReportAsync(
        Study study,
        int threads,
        PendingFile file,
        CancellationToken cancellation
    ) =>
        await WriteReportAsync(
            study,
            await Progress.ShowAsync("report", study.Scenarios, advance =>
                Overview.RunAsync(
                    new ComputedResults(study, threads, advance),
                    illustrated: true,
                    threads > 1,
                    cancellation
                )
            ),
            file,
            cancellation
        );

    private static async Task WriteReportAsync(
        Study study,
        Overview overview,
        PendingFile file,
        CancellationToken cancellation
    ) =>
        await file.Stream.WriteAsync(
            Encoding.UTF8.GetBytes(ReportDocument.Write(study, overview, [ModelCatalogue.EngineVersion], study.Notes)),
            cancellation
        );

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var threads = parsed.ThreadCount();
        if (threads > 1)
        {
            _ = Task.Run(() => CompileAhead(parsed.GetValue(AsJson)), cancellation);
        }

        var file = StudySource.Read(parsed.GetRequiredValue(StudyFile));
        var study = file.Parse();
        var format = parsed.GetValue(Out) is { } name ? PendingFile.FormatOf(name) : null;
        format?.CheckFits(study.Scenarios, "--out");
        using var rows = PendingFile.For(parsed.GetValue(Out), "--out", file.Paths);
        using var report = PendingFile.For(parsed.GetValue(Report), "--report", file.Paths);

        var overview = await Progress.ShowAsync("Computing", study.Scenarios, advance =>
        {
            IResultSource source = new ComputedResults(study, threads, advance);
            return Overview.RunAsync(
                format is null
                    ? source
                    : new WrittenOnFirstRead(source, format.Open(rows!.Stream, study.Columns, threads)),
                illustrated: report is not null,
                threads > 1,
                cancellation
            );
        });
        await (report is null ? Task.CompletedTask : WriteReportAsync(study, overview, report, cancellation));
        cancellation.ThrowIfCancellationRequested();
        rows?.Commit();
        report?.Commit();
        Print(study, overview, parsed.GetValue(AsJson));
    }

    // Compiling is much of a short run. While one core reads the study, another can compile what comes after.
    private static void CompileAhead(bool asJson)
    {
        StockpileCalculator.Evaluate(
            new()
            {
                DailyPeople = 100,
                DailyPeopleSd = 10,
                Coverage = 1,
                RampDays = 30,
                OutageMeanDays = 60,
                OutageSdDays = 20,
                Stockpile = 1500,
            }
        );
        if (asJson)
        {
            Json.Write(
                new AnalysisJson(
                    new(0, 0, new() { [""] = new(0, 0) }, null, []),
                    new("", 0, 0, [new("", [], false, [new("") { Total = 0 }], [])], []),
                    null
                )
            );
        }
    }

    private static void Print(Study study, Overview overview, bool asJson)
    {
        if (asJson)
        {
            Say.Result(Json.Write(new AnalysisJson(overview.Summary, overview.Sensitivity, overview.Refusal)));
            return;
        }

        Say.Result($"{Wording.Printable(study.Name, 200)}\n");
        if (overview.Rows is [var only])
        {
            TextTable.Print(
                new(
                    "Results",
                    ["column", "value"],
                    [
                        .. study
                            .Columns.Zip(only, (column, value) => new[] { column.Name, value })
                            .Skip(1)
                            .Where(row => row[1] is not null),
                    ]
                )
            );
            return;
        }

        if (overview.Rows is { } rows)
        {
            TextTable.Print(Tables.Rows(study.Columns.Select(column => column.Name), rows));
        }

        AnalysisText.Summary(overview.Summary, withTables: overview.Rows is null);
        AnalysisText.Sensitivity(overview.Sensitivity, overview.Refusal, study.Headline.Name, MostPointsShown);
    }

    /// <summary>Writes rows as the analyses read them, so that a study is computed only once.</summary>
    private sealed class WrittenOnFirstRead(IResultSource source, IResultWriter writer) : IResultSource
    {
        private IResultWriter? unused = writer;

        public Study Study => source.Study;

        public async IAsyncEnumerable<ResultBatch> ReadAsync(
            RowQuery query,
            [EnumeratorCancellation] CancellationToken cancellation
        )
        {
            var active = Interlocked.Exchange(ref unused, null);
            await foreach (var batch in source.ReadAsync(query with { Columns = Study.Columns }, cancellation))
            {
                await (active?.WriteAsync(batch, cancellation) ?? ValueTask.CompletedTask);
                yield return batch;
            }

            await (active?.CompleteAsync(cancellation) ?? ValueTask.CompletedTask);
        }
    }
}
