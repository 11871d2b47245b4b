using System.Diagnostics;
using System.Runtime.InteropServices;

namespace VaxPlan.Engine;

/// <summary>This thread's processor time, which a busy machine does not stretch. Off Linux, elapsed time.</summary>
internal static class ThreadClock
{
    // CLOCK_THREAD_CPUTIME_ID. .NET itself gives only the whole process's time.
    private const int OfThread = 3;

    public static double Seconds =>
        OperatingSystem.IsLinux() && Read(OfThread, out var time) == 0
            ? time.Seconds + (time.Nanoseconds * 1e-9)
            : (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int Read(int clock, out TimeSpec time);

    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
