using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling;

/// <summary>
/// Random numbers by address, so that any worker can produce any of them. Stored studies depend on these bits.
/// </summary>
internal static class Hash
{
    // Four rounds are enough for long words. The halves here may be only two bits wide.
    private const int FeistelRounds = 6;

    private const ulong Step = 0x9E3779B97F4A7C15;
    private const ulong FirstMixer = 0xBF58476D1CE4E5B9;
    private const ulong SecondMixer = 0x94D049BB133111EB;

    /// <summary>SplitMix64's output at a position of the stream that starts from <paramref name="key"/>.</summary>
    public static ulong Of(ulong key, long position)
    {
        var bits = key + (Step * (ulong)(position + 1));
        bits = (bits ^ (bits >> 30)) * FirstMixer;
        bits = (bits ^ (bits >> 27)) * SecondMixer;
        return bits ^ (bits >> 31);
    }

    /// <summary>In (0, 1).</summary>
    public static double Uniform(ulong key, long position) => ((Of(key, position) >> 32) + 0.5) / 4294967296.0;

    /// <summary>A keyed shuffle of 0 to count − 1: a Feistel network, repeated until it lands in range.</summary>
    public static long Permute(ulong key, long index, long count)
    {
        var halfBits = HalfBits(count);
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

    /// <summary>The same shuffle of the indexes from <paramref name="first"/> on, for a few thousand at most.</summary>
    [MethodImpl(LaneMath.Hot)]
    public static void Permute(ulong key, long first, long count, Span<long> shuffled)
    {
        // Those that have not yet landed in range are kept together, so that no lane waits for its neighbours.
        Span<long> walking = stackalloc long[shuffled.Length + Vector<long>.Count];
        Span<int> places = stackalloc int[shuffled.Length];
        for (var place = 0; place < places.Length; place++)
        {
            walking[place] = first + place;
            places[place] = place;
        }

        var left = places.Length;
        while (left > 0)
        {
            Feistel(key, HalfBits(count), walking[..(left + Vector<long>.Count - 1)]);
            var kept = 0;
            for (var i = 0; i < left; i++)
            {
                var index = walking[i];
                shuffled[places[i]] = index;
                walking[kept] = index;
                places[kept] = places[i];
                kept += index >= count ? 1 : 0;
            }

            left = kept;
        }
    }

    private static int HalfBits(long count) => Math.Max(2, (BitOperations.Log2((ulong)count) / 2) + 1);

    // Round by round, since each waits on three multiplications and other vectors can go ahead meanwhile.
    [MethodImpl(LaneMath.Hot)]
    private static void Feistel(ulong key, int halfBits, Span<long> indexes)
    {
        var mask = new Vector<ulong>((1UL << halfBits) - 1);
        for (var round = 0UL; round < FeistelRounds; round++)
        {
            var start = new Vector<ulong>(key + (Step * (round + 1)));
            foreach (ref var index in MemoryMarshal.Cast<long, Vector<ulong>>(indexes))
            {
                var right = index & mask;
                var bits = start + (right * (Step << 3));
                bits = (bits ^ (bits >> 30)) * FirstMixer;
                bits = (bits ^ (bits >> 27)) * SecondMixer;
                var mixed = (index >> halfBits) ^ ((bits ^ (bits >> 31)) & mask);
                index = (right << halfBits) | mixed;
            }
        }
    }
}
