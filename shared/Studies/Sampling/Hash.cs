using System.Numerics;

namespace VaxPlan.Studies.Sampling;

/// <summary>
/// Random numbers by address, so that any worker can produce any of them. Stored studies depend on these bits.
/// </summary>
internal static class Hash
{
    // Four rounds are enough for long words. The halves here may be only two bits wide.
    private const int FeistelRounds = 6;

    /// <summary>SplitMix64's output at a position of the stream that starts from <paramref name="key"/>.</summary>
    public static ulong Of(ulong key, long position)
    {
        var bits = key + (0x9E3779B97F4A7C15 * (ulong)(position + 1));
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>In (0, 1).</summary>
    public static double Uniform(ulong key, long position) => ((Of(key, position) >> 32) + 0.5) / 4294967296.0;

    /// <summary>A keyed shuffle of 0 to count − 1: a Feistel network, repeated until it lands in range.</summary>
    public static long Permute(ulong key, long index, long count)
    {
        var halfBits = Math.Max(2, (BitOperations.Log2((ulong)count) / 2) + 1);
        var mask = (1L << halfBits) - 1;
        do
        {
            var left = index >> halfBits;
            var right = index & mask;
            for (var round = 0; round < FeistelRounds; round++)
            {
                var mixed = left ^ ((long)Of(key, (right << 3) + round) & mask);
                left = right;
                right = mixed;
            }

            index = (left << halfBits) | right;
        } while (index >= count);

        return index;
    }
}
