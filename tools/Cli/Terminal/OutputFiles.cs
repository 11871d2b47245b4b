using VaxPlan.Formats.Export;

namespace VaxPlan.Cli.Terminal;

/// <summary>The files of <c>--out</c> and <c>--report</c>, opened before any work so a bad path costs none.</summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly List<PendingFile> pending = [];

    private OutputFiles() { }

    public RowsFile? Rows { get; private set; }

    public Stream? Report { get; private set; }

    /// <summary>Either name may be null, for no such file.</summary>
    public static OutputFiles Open(string? rows, string? report, IReadOnlyList<string> ownFiles)
    {
        var files = new OutputFiles();
        try
        {
            if (rows is not null)
            {
                var format = PendingFile.FormatOf(rows);
                files.Rows = new(format, files.Add(rows, "--out", ownFiles));
            }

            if (report is not null)
            {
                files.Report = files.Add(report, "--report", ownFiles);
            }

            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public void Commit() => pending.ForEach(file => file.Commit());

    public void Dispose() => pending.ForEach(file => file.Dispose());

    private FileStream Add(string name, string option, IReadOnlyList<string> ownFiles)
    {
        var file = PendingFile.For(name, option, ownFiles)!;
        pending.Add(file);
        return file.Stream;
    }

    internal sealed record RowsFile(ExportFormat Format, Stream Stream);
}
