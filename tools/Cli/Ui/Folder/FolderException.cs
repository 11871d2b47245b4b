using Microsoft.AspNetCore.Http;
using VaxPlan.Web.Http;

namespace VaxPlan.Cli.Ui.Folder;

/// <summary>The folder could not be changed. The message says why, and what would cure it.</summary>
internal sealed class FolderException : Exception
{
    // ENOSPC and EDQUOT, which .NET passes on as they are, and Windows's two errors for a full disk.
    private const int NoSpace = 28;
    private const int LinuxOverQuota = 122;
    private const int MacOverQuota = 69;
    private const int WindowsDiskFull = unchecked((int)0x80070070);
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);

    public FolderException(Exception cause)
        : base(Describe(cause), cause) { }

    /// <summary>Whether it comes from the file system, and not from a mistake of ours.</summary>
    public static bool IsCause(Exception error) => error is IOException or UnauthorizedAccessException;

    public static ProblemException? Explain(Exception error)
    {
        if (error is not FolderException { InnerException: { } cause })
        {
            return null;
        }

        var status = IsFullDisk(cause) ? StatusCodes.Status507InsufficientStorage : StatusCodes.Status409Conflict;
        return new(status, error.Message);
    }

    private static bool IsFullDisk(Exception cause) =>
        cause.HResult is NoSpace or LinuxOverQuota or MacOverQuota or WindowsDiskFull or WindowsHandleDiskFull;

    private static string Describe(Exception cause) =>
        IsFullDisk(cause)
            ? "The disk that holds your studies is full. Delete some studies or other files."
            : $"The folder of your studies cannot be changed ({cause.Message.TrimEnd('.')}). "
                + "Make it writable, or name another with --folder, and start `vaxplan ui` again.";
}
