using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Discovery;

/// <summary>
/// The lowest bar that any part of one sample has needed so far. The whole sample's can only be lower still, so a part
/// that starts from it saves work and changes no result. Thread-safe.
/// </summary>
internal sealed class SharedThreshold
{
    private ulong lowest = ulong.MaxValue;

    public ulong Lowest => Volatile.Read(ref lowest);

    // A race can leave the higher of two, which is just as true.
    public void Offer(ulong bar) => Volatile.Write(ref lowest, Math.Min(bar, Lowest));
}

/// <summary>
/// A fair sample of bounded size: the scenarios whose numbers hash below a bar, which drops as more come. It depends
/// only on which scenarios were offered.
/// </summary>
internal sealed class HashedSample(int most, SharedThreshold shared)
{
    private const ulong Key = 0x5eed;

    // Each drop of the bar sheds one row in this many: seldom enough to be cheap, and the sample stays nearly full.
    private const ulong ShedOneIn = 8;

    private readonly List<long> scenarios = [];
    private ulong bar = shared.Lowest;
    private long seen;

    public long Seen => seen;

    /// <summary>In order.</summary>
    public IReadOnlyList<long> Scenarios => scenarios;

    /// <summary>How many of the rows seen each kept one stands for.</summary>
    public double Weight => (double)seen / scenarios.Count;

    /// <summary>Offers the scenarios of the marked rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(ReadOnlySpan<double> numbers, ReadOnlySpan<bool> marked)
    {
        var offered = marked.Count(true);
        seen += offered;
        for (var row = 0; row < marked.Length && offered > 0; row++)
        {
            // The hash goes first, since in a large study it nearly always says no, and the marks are hard to guess.
            var scenario = double.ConvertToIntegerNative<long>(numbers[row]);
            if (Hash.Of(Key, scenario) <= bar && marked[row])
            {
                scenarios.Add(scenario);
            }
        }
    }

    public void Absorb(HashedSample later)
    {
        LowerTo(later.bar);
        later.LowerTo(bar);
        seen += later.seen;
        scenarios.AddRange(later.scenarios);
    }

    public void Settle()
    {
        LowerTo(shared.Lowest);
        while (scenarios.Count > most)
        {
            LowerTo(bar - (bar / ShedOneIn));
        }

        shared.Offer(bar);
    }

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref bar);
        archive.Value(ref seen);

        // Gaps take a byte or two each, where whole numbers would take eight.
        var gaps = archive.IsReading ? [] : Gaps.Pack(scenarios);
        archive.Array(ref gaps);
        if (archive.IsReading)
        {
            scenarios.AddRange(Gaps.Unpack(gaps));
        }
    }

    private void LowerTo(ulong lower)
    {
        if (lower < bar)
        {
            bar = lower;
            scenarios.RemoveAll(scenario => Hash.Of(Key, scenario) > lower);
        }
    }

    private static class Gaps
    {
        public static byte[] Pack(List<long> rising)
        {
            using var bytes = new MemoryStream();
            using var writer = new BinaryWriter(bytes);
            var last = 0L;
            foreach (var number in rising)
            {
                writer.Write7BitEncodedInt64(number - last);
                last = number;
            }

            return bytes.ToArray();
        }

        public static IEnumerable<long> Unpack(byte[] packed)
        {
            using var reader = new BinaryReader(new MemoryStream(packed));
            var number = 0L;
            while (reader.BaseStream.Position < packed.Length)
            {
                number += reader.Read7BitEncodedInt64();
                yield return number;
            }
        }
    }
}
