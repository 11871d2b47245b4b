namespace VaxPlan.Models.Campaign.RandomVariates;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). It starts anywhere at no cost, so each part of each run has a stream of its
/// own, and what one part draws never shifts another's numbers.
/// </summary>
internal struct RandomStream(ulong seed, long run, int part)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix(Mix(seed + Step) + ((ulong)run * Step)) + ((ulong)part * Step));

    /// <summary>Uniform, and never 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        state += Step;
        return ((long)(Mix(state) >> 12) + 0.5) * (1.0 / (1L << 52));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
