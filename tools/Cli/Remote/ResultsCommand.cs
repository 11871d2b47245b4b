using VaxPlan.Formats.Export;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Remote;

internal static class ResultsCommand
{
    // About a screenful.
    private const int RowsOnTerminal = 50;

    private static readonly Option<string[]> Columns = new("--columns")
    {
        Description = "Only these columns",
        HelpName = "A,B",
    };

    public static Command Create()
    {
        var command = new Command(
            "results",
            "Get a study's rows: the first few on a terminal, all as CSV in a pipe, or to a file"
        )
        {
            StudyId,
            Out,
            Columns,
            Where,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var id = parsed.Id();
        var selection = Query.Empty.With("columns", parsed.GetValue(Columns)).With("where", parsed.GetValue(Where));
        using var files = OutputFiles.Open(parsed);
        using var api = new ApiClient();
        var study = await api.GetAsync<RemoteStudy>($"studies/{id}", cancellation);
        Say.Notes(Warnings.Among(study.Notes));
        var results = new RemoteRows(api, id, selection);
        if (files.Rows is { } rows)
        {
            await results.SaveAsync(rows.Format, rows.Stream, cancellation);
            files.Commit();
        }
        else if (Console.IsOutputRedirected)
        {
            await results.SaveAsync(ExportFormat.Csv, Console.OpenStandardOutput(), cancellation);
        }
        else
        {
            var page = await results.PageAsync(RowsOnTerminal, after: null, cancellation);
            var definition = await api.GetDefinitionAsync(id, cancellation);
            Say.Blocks(Tables.Rows(definition, page.Columns, page.Rows, withNames: true));
            if (page.Next is not null)
            {
                Say.Note("There are more rows. --out FILE saves them all.");
            }
        }
    }
}
