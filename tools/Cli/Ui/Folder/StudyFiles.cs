using System.Text.RegularExpressions;

namespace VaxPlan.Cli.Ui.Folder;

/// <summary>
/// One study's subfolder. Each file appears whole or not at all, and only files with our own names are ever replaced
/// or removed. The record is written last and removed last, so the study exists exactly while that does.
/// </summary>
internal sealed partial class StudyFiles(StudyFolder folder, string place)
{
    public const string DefinitionName = "study.json";
    public const string RecordName = "vaxplan-state.json";

    /// <summary>The one report that is not named by a hash, and never makes room for newer ones.</summary>
    public const string LastingReport = "vaxplan-overview";

    private const string Unfinished = ".vaxplan-part";

    private readonly Lock writing = new();

    public string DefinitionPath => Path.Combine(place, DefinitionName);

    private string RecordPath => Path.Combine(place, RecordName);

    private string ReportsPlace => Path.Combine(place, "findings");

    public static bool AreIn(string place) => File.Exists(Path.Combine(place, RecordName));

    public StudyRecord ReadRecord() => StudyRecord.Read(File.ReadAllText(RecordPath));

    /// <summary>Null if there is none, or it cannot be read.</summary>
    public byte[]? ReadReport(string name)
    {
        try
        {
            return File.Exists(ReportPath(name)) ? File.ReadAllBytes(ReportPath(name)) : null;
        }
        catch (Exception error) when (FolderException.IsCause(error))
        {
            return null;
        }
    }

    public void Create(StudyRecord record, ReadOnlyMemory<byte> definition) =>
        folder.Change(() =>
        {
            Directory.CreateDirectory(place);
            try
            {
                WriteWhole(DefinitionPath, definition.Span);
                WriteWhole(RecordPath, record.ToUtf8());
            }
            catch (Exception error) when (FolderException.IsCause(error))
            {
                RemoveAll();
                throw;
            }
        });

    public void Write(StudyRecord record) => ChangeUnlessGone(() => WriteWhole(RecordPath, record.ToUtf8()));

    /// <summary>Stores a report, and removes all but the newest of them.</summary>
    public void WriteReport(string name, byte[] json, int mostKept) =>
        ChangeUnlessGone(() =>
        {
            Directory.CreateDirectory(ReportsPlace);
            WriteWhole(ReportPath(name), json);
            foreach (var old in Reports().OrderByDescending(File.GetLastWriteTimeUtc).Skip(mostKept))
            {
                File.Delete(old);
            }
        });

    public void Delete()
    {
        lock (writing)
        {
            if (Directory.Exists(place))
            {
                folder.Change(RemoveAll);
            }
        }
    }

    /// <summary>Those of a process that was killed. They are never read, so they may as well stay if need be.</summary>
    public void RemoveUnfinishedWrites()
    {
        try
        {
            ChangeUnlessGone(RemoveUnfinished);
        }
        catch (FolderException)
        {
            // The next change that matters will say what is wrong with the folder.
        }
    }

    private static void WriteWhole(string path, ReadOnlySpan<byte> bytes)
    {
        var unfinished = $"{path}.{Guid.NewGuid():N}{Unfinished}";
        try
        {
            using (var file = new FileStream(unfinished, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0))
            {
                file.Write(bytes);

                // Otherwise a power cut could leave the new name on an empty file.
                file.Flush(flushToDisk: true);
            }

            File.Move(unfinished, path, overwrite: true);
        }
        catch (Exception error) when (FolderException.IsCause(error) && File.Exists(unfinished))
        {
            File.Delete(unfinished);
            throw;
        }
    }

    private static string[] FilesIn(string place) => Directory.Exists(place) ? Directory.GetFiles(place) : [];

    private static void RemoveIfEmpty(string place)
    {
        if (Directory.Exists(place) && !Directory.EnumerateFileSystemEntries(place).Any())
        {
            Directory.Delete(place);
        }
    }

    // Work that ends just after its study was deleted, here or by hand, must not bring the subfolder back.
    private void ChangeUnlessGone(Action change)
    {
        lock (writing)
        {
            if (!File.Exists(RecordPath))
            {
                throw new FolderException(new IOException($"{RecordPath} has been moved or removed"));
            }

            folder.Change(change);
        }
    }

    private void RemoveAll()
    {
        RemoveUnfinished();
        foreach (var report in Reports().Append(ReportPath(LastingReport)).Where(File.Exists))
        {
            File.Delete(report);
        }

        RemoveIfEmpty(ReportsPlace);
        File.Delete(DefinitionPath);
        File.Delete(RecordPath);
        try
        {
            RemoveIfEmpty(place);
        }
        catch (Exception error) when (FolderException.IsCause(error))
        {
            // Windows keeps a folder that another program is in. The study is gone all the same.
        }
    }

    private void RemoveUnfinished()
    {
        var files = FilesIn(place).Concat(FilesIn(ReportsPlace));
        foreach (var file in files.Where(file => file.EndsWith(Unfinished, StringComparison.Ordinal)))
        {
            File.Delete(file);
        }
    }

    private string ReportPath(string name) => Path.Combine(ReportsPlace, $"{name}.json");

    private List<string> Reports() =>
        [.. FilesIn(ReportsPlace).Where(file => ReportName().IsMatch(Path.GetFileName(file)))];

    [GeneratedRegex(@"^[0-9a-f]{32}\.json$")]
    private static partial Regex ReportName();
}
