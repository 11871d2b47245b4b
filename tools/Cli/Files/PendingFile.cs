namespace VaxPlan.Cli.Files;

/// <summary>A file that appears whole or not at all: it is written beside its place and renamed at the end.</summary>
internal sealed class PendingFile(string place) : IDisposable
{
    public string Place => place;

    public FileStream Stream { get; } =
        new(
            Path.Combine(Path.GetDirectoryName(place)!, $".vaxplan-{Guid.NewGuid():N}.part"),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.Delete,
            bufferSize: 0
        );

    public void Commit()
    {
        Stream.Dispose();
        File.Move(Stream.Name, place, overwrite: true);
        Say.Message($"Wrote {place}");
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(Stream.Name);
    }
}
