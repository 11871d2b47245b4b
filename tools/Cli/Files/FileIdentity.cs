using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace VaxPlan.Cli.Files;

/// <summary>
/// Whether two names lead to one file. Names cannot tell, given hard links, mounts and file systems that ignore letter
/// case, and .NET has no call for it. So this asks the system for each file's number, and in doubt says yes.
/// </summary>
internal static class FileIdentity
{
    // Room for the largest of the three systems' records, Linux's struct statx.
    private const int RecordBytes = 256;

    // Where the 64-bit number lies in struct statx, macOS's struct stat and Windows's FILE_ID_INFO.
    private const int LinuxNumberAt = 32;
    private const int MacNumberAt = 8;
    private const int WindowsNumberAt = 8;

    // AT_FDCWD and STATX_INO on Linux, and FileIdInfo on Windows.
    private const int FromCurrentFolder = -100;
    private const uint WantInode = 0x100;
    private const int WantFileId = 18;

    public static bool AreOne(string firstName, string secondName)
    {
        if (Links.Follow(firstName) is not { } first || Links.Follow(secondName) is not { } second)
        {
            return false;
        }

        var spelledAlike = string.Equals(first, second, StringComparison.OrdinalIgnoreCase);
        var firstFile = new FileInfo(first);
        var secondFile = new FileInfo(second);
        if (!firstFile.Exists && !secondFile.Exists)
        {
            return spelledAlike;
        }

        // Numbers repeat from disk to disk, and one share may be mounted as two disks. Size and time settle both.
        var lookAlike =
            firstFile.Exists
            && secondFile.Exists
            && firstFile.Length == secondFile.Length
            && firstFile.LastWriteTimeUtc == secondFile.LastWriteTimeUtc;
        if (!lookAlike)
        {
            return first == second;
        }

        // Some shared folders that ignore case make up a number for each spelling.
        return spelledAlike || NumberOf(first) is not { } number || number == (NumberOf(second) ?? number);
    }

    /// <summary>The inode or file id, or null where the system does not give one.</summary>
    private static ulong? NumberOf(string path)
    {
        var record = new byte[RecordBytes];
        var name = Encoding.UTF8.GetBytes($"{path}\0");
        try
        {
            if (OperatingSystem.IsWindows())
            {
                using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
                var found = WindowsInformation(file, WantFileId, record, RecordBytes);
                return found ? BitConverter.ToUInt64(record, WindowsNumberAt) : null;
            }

            if (OperatingSystem.IsMacOS())
            {
                var isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
                var macStatus = isIntel ? IntelMacStat(name, record) : ArmMacStat(name, record);
                return macStatus == 0 ? BitConverter.ToUInt64(record, MacNumberAt) : null;
            }

            var status = LinuxStat(FromCurrentFolder, name, flags: 0, WantInode, record);
            return status == 0 ? BitConverter.ToUInt64(record, LinuxNumberAt) : null;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int LinuxStat(int folder, byte[] path, int flags, uint wanted, [Out] byte[] record);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int ArmMacStat(byte[] path, [Out] byte[] record);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int IntelMacStat(byte[] path, [Out] byte[] record);

    [DllImport("kernel32.dll", EntryPoint = "GetFileInformationByHandleEx")]
    private static extern bool WindowsInformation(SafeFileHandle file, int wanted, [Out] byte[] record, int size);
}
