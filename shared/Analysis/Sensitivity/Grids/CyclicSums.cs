using Microsoft.Win32.SafeHandles;

namespace VaxPlan.Analysis.Sensitivity.Grids;

/// <summary>
/// An array of sums that is visited in order, round after round. A grid's slowest input needs one sum for every
/// combination of the others, so all but one page of a long array waits in a temporary file.
/// </summary>
internal sealed class CyclicSums(long length, int pageSize) : IDisposable
{
    private readonly double[] page = new double[Math.Min(length, pageSize)];
    private readonly HashSet<long> stored = [];
    private SafeFileHandle? file;
    private long pageStart;

    /// <summary>The sums from an index to the end of its page.</summary>
    public Span<double> From(long index)
    {
        // An index before the page wraps round to a huge one, so one comparison serves for both ends.
        if ((ulong)(index - pageStart) >= (ulong)page.Length)
        {
            SwapPage(index - (index % page.Length));
        }

        var pageEnd = Math.Min(length, pageStart + page.Length);
        return page.AsSpan((int)(index - pageStart), (int)(pageEnd - index));
    }

    /// <summary>The sum of the squares of the sums, which start again from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TakeSquares()
    {
        var squares = Vector<double>.Zero;
        var rest = 0.0;
        for (var start = 0L; start < length; start += page.Length)
        {
            var sums = From(start);
            var vectors = MemoryMarshal.Cast<double, Vector<double>>(sums);
            foreach (var sum in vectors)
            {
                squares += sum * sum;
            }

            foreach (var sum in sums[(vectors.Length * Vector<double>.Count)..])
            {
                rest += sum * sum;
            }

            sums.Clear();
        }

        return Vector.Sum(squares) + rest;
    }

    public void Dispose() => file?.Dispose();

    private void SwapPage(long start)
    {
        var bytes = MemoryMarshal.AsBytes(page.AsSpan());
        file ??= OpenScratchFile();

        // A page of zeros, as each is after its squares are taken, need be neither written nor read.
        if (bytes.ContainsAnyExcept((byte)0))
        {
            RandomAccess.Write(file, bytes, pageStart * sizeof(double));
            stored.Add(pageStart);
            bytes.Clear();
        }

        if (stored.Remove(start))
        {
            RandomAccess.Read(file, bytes, start * sizeof(double));
        }

        pageStart = start;
    }

    // Unlinked at once, so that even a killed process leaves nothing behind.
    private static SafeFileHandle OpenScratchFile()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }
}
