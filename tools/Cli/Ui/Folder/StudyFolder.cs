using VaxPlan.Web.Results;

namespace VaxPlan.Cli.Ui.Folder;

/// <summary>A folder with a subfolder for each study, among whatever else its user keeps there.</summary>
internal sealed class StudyFolder : IDisposable
{
    private const string LockName = ".vaxplan.lock";

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private const int LinuxLocked = 11;
    private const int MacLocked = 35;
    private const int WindowsLocked = unchecked((int)0x80070020);

    // The system lets go of it however the process ends, so a lock is never left behind.
    private readonly FileStream? held;

    // Why the lock could not be made. Without it nothing is written, since another process may be writing.
    private readonly Exception? readOnlyBecause;

    private StudyFolder(string path)
    {
        Place = path;
        try
        {
            held = new(Path.Combine(path, LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (error.HResult is LinuxLocked or MacLocked or WindowsLocked)
        {
            throw new CommandException(
                $"Another `vaxplan ui` has {path} open. Use the link that it printed, stop it, "
                    + "or name another folder with --folder."
            );
        }
        catch (Exception error) when (FolderException.IsCause(error))
        {
            readOnlyBecause = error;
            Say.Note($"Studies can be read but not saved. {new FolderException(error).Message}");
        }
    }

    public string Place { get; }

    /// <summary>Makes the folder if need be, and holds it against other processes until it is disposed.</summary>
    public static StudyFolder Open(string path)
    {
        if (File.Exists(path))
        {
            throw new InputException("--folder", $"names {path}, which is a file. Name a folder to keep studies in.");
        }

        try
        {
            if (OperatingSystem.IsWindows())
            {
                Directory.CreateDirectory(path);
            }
            else
            {
                var onlyOurs = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
                Directory.CreateDirectory(path, onlyOurs);
            }
        }
        catch (Exception error) when (FolderException.IsCause(error))
        {
            throw new CommandException(
                $"The folder {path} cannot be made ({error.Message.TrimEnd('.')}). Name another with --folder."
            );
        }

        return new(path);
    }

    /// <summary>Every study that can be read. Any other is left as it is, with a note that says why.</summary>
    public List<(StudyRecord Record, StudyFiles Files)> ReadAll()
    {
        List<(StudyRecord, StudyFiles)> found = [];
        Dictionary<Guid, string> placeOf = [];
        foreach (var place in Directory.GetDirectories(Place).Where(StudyFiles.AreIn).Order(StringComparer.Ordinal))
        {
            try
            {
                var files = new StudyFiles(this, place);
                var record = files.ReadRecord();
                if (!placeOf.TryAdd(record.Id, place))
                {
                    throw new InvalidDataException($"It is a copy of {placeOf[record.Id]}.");
                }

                files.RemoveUnfinishedWrites();
                found.Add((record, files));
            }
            catch (Exception error) when (error is InvalidDataException || FolderException.IsCause(error))
            {
                Say.Note($"The study in {place} is left out. {error.Message}");
            }
        }

        return found;
    }

    /// <exception cref="FolderException">Nothing was stored.</exception>
    public StudyFiles Add(StudyRecord record, ReadOnlyMemory<byte> definition)
    {
        var place = Path.Combine(Place, $"{FileNames.InAscii(record.Name, "study")}-{record.Id}");
        var files = new StudyFiles(this, place);
        files.Create(record, definition);
        return files;
    }

    /// <summary>Every change to the folder comes through here.</summary>
    /// <exception cref="FolderException">It is read-only, or the change failed.</exception>
    public void Change(Action change)
    {
        if (readOnlyBecause is not null)
        {
            throw new FolderException(readOnlyBecause);
        }

        try
        {
            change();
        }
        catch (Exception error) when (FolderException.IsCause(error))
        {
            throw new FolderException(error);
        }
    }

    public void Dispose() => held?.Dispose();
}
