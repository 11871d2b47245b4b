using VaxPlan.Formats.Export;

namespace VaxPlan.Cli.Terminal;

/// <summary>A file that appears whole or not at all: it is written beside its place and renamed at the end.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;

    private PendingFile(string path)
    {
        this.path = path;
        Stream = new(
            Path.Combine(Path.GetDirectoryName(path)!, $".vaxplan-{Guid.NewGuid():N}.part"),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.Delete,
            bufferSize: 0
        );
    }

    public FileStream Stream { get; }

    public static ExportFormat FormatOf(string name) =>
        Path.GetExtension(name) is ['.', .. var extension]
            ? ExportFormat.Find(extension, "--out")
            : throw new InputException(
                "--out",
                "has no extension to choose the format by. End it in .csv, .parquet, .xlsx or .json."
            );

    /// <summary>Opened before any work, so that a bad path costs nothing. Null for no name.</summary>
    public static PendingFile? For(string? name, string option, IEnumerable<string> inputs)
    {
        if (name is null)
        {
            return null;
        }

        var path = Resolve(name is "" ? "." : name);
        var mistake =
            inputs.Select(Resolve).Contains(path) ? "would overwrite one of the study's own files. Choose another name."
            : Directory.Exists(path) ? "is a folder. Name a file."
            : !Directory.Exists(Path.GetDirectoryName(path))
                ? $"is in {Path.GetDirectoryName(path)}, which does not exist. Create that folder first."
            : option == "--report" && Path.GetExtension(name).ToLowerInvariant() is not (".html" or ".htm")
                ? "writes a web page, so its name must end in .html. For a PDF, print that page."
            : null;
        try
        {
            return mistake is null ? new(path) : throw new InputException(option, mistake);
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(
                option,
                $"is in {Path.GetDirectoryName(path)}, where you may not write. Choose another folder."
            );
        }
    }

    public void Commit()
    {
        Stream.Dispose();
        File.Move(Stream.Name, path, overwrite: true);
        Say.Message($"Wrote {path}");
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(Stream.Name);
    }

    // A link to a file is written through, as a shell's > would.
    private static string Resolve(string name) =>
        (File.Exists(name) ? File.ResolveLinkTarget(Path.GetFullPath(name), returnFinalTarget: true) : null)
            is { } target
        && !target.FullName.StartsWith("/dev/", StringComparison.Ordinal)
            ? target.FullName
            : Path.GetFullPath(name);
}
