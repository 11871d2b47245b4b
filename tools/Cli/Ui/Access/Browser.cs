using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Versioning;

namespace VaxPlan.Cli.Ui.Access;

/// <summary>
/// Opens the link in the user's browser. On Linux and macOS every user can read a process's arguments, so there the
/// browser is given a private file that leads on to the link. Windows shows them only to administrators.
/// </summary>
internal sealed class Browser : IDisposable
{
    // In a session of its own where it can be, so that Ctrl-C stops VaxPlan and leaves the browser open.
    private const string Detached = """
        exec </dev/null >/dev/null 2>&1
        command -v setsid && exec setsid "$@"
        exec "$@"
        """;

    private string? doorway;

    /// <summary>The private file is removed at the first visit, or else when the result is disposed.</summary>
    public static Browser Open(string link, Task firstVisit)
    {
        var browser = new Browser();
        _ = browser.OpenAsync(link);
        _ = firstVisit.ContinueWith(_ => browser.Dispose(), TaskScheduler.Default);
        return browser;
    }

    public void Dispose()
    {
        if (doorway is not null)
        {
            File.Delete(doorway);
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static string WriteDoorway(string link)
    {
        // A browser that is a snap, as on Ubuntu, has a temporary folder of its own and cannot read ours.
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var folder = home is not "" && Directory.Exists(Path.Combine(home, "snap")) ? home : Path.GetTempPath();
        var path = Path.Combine(folder, $"open-vaxplan-{Guid.NewGuid():N}.html");
        var onlyOurs = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        using var page = new StreamWriter(path, onlyOurs);
        page.Write(
            $"""
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta http-equiv="refresh" content="0; url={link}">
            <title>VaxPlan</title><a href="{link}">Open VaxPlan</a></html>
            """
        );
        return path;
    }

    private async Task OpenAsync(string link)
    {
        if (!await TryOpenAsync(link))
        {
            Say.Message("No browser could be opened. Copy the link into one.");
        }
    }

    private async Task<bool> TryOpenAsync(string link)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                Process.Start(new ProcessStartInfo(link) { UseShellExecute = true })?.Dispose();
                return true;
            }

            doorway = WriteDoorway(link);
            var opener = OperatingSystem.IsMacOS() ? "open" : "xdg-open";
            using var process = Process.Start("/bin/sh", ["-c", Detached, "sh", opener, doorway]);
            await process.WaitForExitAsync();
            return process.ExitCode == 0;
        }
        catch (Exception error) when (error is Win32Exception or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
