namespace VaxPlan.Models.Numerics;

internal interface IThreshold
{
    /// <summary>False up to some value and true from there on.</summary>
    bool IsMet(long value);
}

internal static class MonotoneSearch
{
    // The stride goes on doubling while the search bisects, and must not overflow.
    private const long LongestStride = 1L << 60;

    /// <summary>
    /// The smallest value in [0, <paramref name="max"/>] that meets the threshold, which max is taken to meet.
    /// Strides double away from the guess, so a good guess costs two evaluations.
    /// </summary>
    public static long Smallest<T>(T threshold, long guess, long max)
        where T : struct, IThreshold
    {
        var fails = -1L;
        var meets = max;
        var stride = 1L;
        var probe = Math.Clamp(guess, 0, Math.Max(0, max - 1));
        while (meets - fails > 1)
        {
            if (threshold.IsMet(probe))
            {
                meets = probe;
                probe -= stride;
            }
            else
            {
                fails = probe;
                probe += stride;
            }

            stride = Math.Min(2 * stride, LongestStride);
            if (probe <= fails || probe >= meets)
            {
                probe = fails + ((meets - fails) / 2);
            }
        }

        return meets;
    }
}
