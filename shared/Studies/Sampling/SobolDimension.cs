using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling;

/// <summary>One coordinate of the Sobol sequence, in Gray-code order, with Joe and Kuo's direction numbers.</summary>
internal sealed class SobolDimension
{
    /// <summary>How many dimensions have direction numbers.</summary>
    public const int Count = 64;

    private const int Bits = 32;
    private const int ScrambleRounds = 4;
    private const int KeysPerRound = 3;

    // A point's digits are those of its stretch's first point, XOR those of its place in the stretch.
    private const int Stretch = 256;

    private const double Cells = 4294967296.0;

    // A whole number set in the low bits of this power of two is added to it.
    private const double WholeShift = 1L << 52;

    private static readonly uint[][] Table = ReadTable();

    // Bits are held in reverse, the most significant digit lowest, since that is how the scramble needs them.
    private readonly uint[] directions = new uint[Bits];
    private readonly uint[] keys = [];
    private uint[]? firstStretch;

    /// <summary>With no key the points are unscrambled.</summary>
    public SobolDimension(int dimension, ulong? key)
    {
        var polynomial = Table[dimension][0];
        var initial = Table[dimension][1..];
        var degree = BitOperations.Log2(polynomial);
        for (var i = 0; i < Bits; i++)
        {
            if (i < degree || degree == 0)
            {
                directions[i] = Reverse((degree == 0 ? 1 : initial[i]) << (Bits - 1 - i));
                continue;
            }

            directions[i] = directions[i - degree] << degree;
            for (var back = 1; back <= degree; back++)
            {
                directions[i] ^= ((polynomial >> (degree - back)) & 1) * directions[i - back];
            }
        }

        if (key is { } seed)
        {
            keys = [.. Enumerable.Range(0, ScrambleRounds * KeysPerRound).Select(i => (uint)Hash.Of(seed, i))];
        }
    }

    // A scrambled point sits in the middle of its cell, so it is never 0.
    private double Offset => keys.Length > 0 ? 0.5 : 0;

    public double this[long index]
    {
        get
        {
            var digits = Unscrambled(index);

            // Each step changes a digit by the digits before it alone, which is Owen's nested scramble
            // (Laine and Karras, 2011).
            for (var i = 0; i < keys.Length; i += KeysPerRound)
            {
                digits = (digits + keys[i]) * (keys[i + 1] | 1);
                digits ^= digits * (keys[i + 2] << 1);
            }

            return (Reverse(digits) + Offset) / Cells;
        }
    }

    /// <summary>The same points as the indexer's, from <paramref name="first"/> on.</summary>
    public void Fill(long first, Span<double> points)
    {
        firstStretch ??= [.. Enumerable.Range(0, Stretch).Select(index => Unscrambled(index))];
        Span<double> stretch = stackalloc double[Stretch];
        while (!points.IsEmpty)
        {
            var skipped = (int)(first % Stretch);
            var count = Math.Min(points.Length, Stretch - skipped);
            FillStretch(Unscrambled(first - skipped), stretch);
            stretch.Slice(skipped, count).CopyTo(points);
            points = points[count..];
            first += count;
        }
    }

    /// <summary>The points at some indexes, which are in rising order.</summary>
    public void Fill(long[] indexes, Span<double> points)
    {
        if (indexes[^1] - indexes[0] == indexes.Length - 1)
        {
            Fill(indexes[0], points);
            return;
        }

        for (var i = 0; i < indexes.Length; i++)
        {
            points[i] = this[indexes[i]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Reverse(Vector<uint> bits)
    {
        bits = Swap(bits, 1, 0x55555555);
        bits = Swap(bits, 2, 0x33333333);
        bits = Swap(bits, 4, 0x0F0F0F0F);
        bits = Swap(bits, 8, 0x00FF00FF);
        return (bits >> 16) | (bits << 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Swap(Vector<uint> bits, int width, uint lower) =>
        Vector.ConditionalSelect(new Vector<uint>(lower), bits >> width, bits << width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ToPoints(Vector<ulong> cells, Vector<double> offset)
    {
        var shift = new Vector<double>(WholeShift);
        return ((cells.As<ulong, double>() | shift) - shift + offset) * (1 / Cells);
    }

    private static uint Reverse(uint bits)
    {
        bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
        bits = ((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(bits);
    }

    private static uint[][] ReadTable()
    {
        using var reader = new StreamReader(
            typeof(SobolDimension).Assembly.GetManifestResourceStream("sobol-directions.txt")!
        );
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n')
                .Where(line => line is [not '#', ..])
                .Select(line => line.Split(' ').Select(uint.Parse).ToArray()),
        ];
    }

    private uint Unscrambled(long index)
    {
        var digits = 0u;
        for (var gray = (uint)(index ^ (index >> 1)); gray != 0; gray &= gray - 1)
        {
            digits ^= directions[BitOperations.TrailingZeroCount(gray)];
        }

        return digits;
    }

    // The indexer's steps, each over the whole stretch.
    [MethodImpl(LaneMath.Hot)]
    private void FillStretch(uint start, Span<double> stretch)
    {
        var places = MemoryMarshal.Cast<uint, Vector<uint>>(firstStretch.AsSpan());
        var points = MemoryMarshal.Cast<double, Vector<double>>(stretch);
        var offset = new Vector<double>(Offset);

        // The digits are worked out in the second half of the room for the points, which overtake none of them.
        var digits = MemoryMarshal.Cast<double, Vector<uint>>(stretch[(Stretch / 2)..]);
        for (var i = 0; i < digits.Length; i++)
        {
            digits[i] = places[i] ^ new Vector<uint>(start);
        }

        for (var key = 0; key < keys.Length; key += KeysPerRound)
        {
            var added = new Vector<uint>(keys[key]);
            var odd = new Vector<uint>(keys[key + 1] | 1);
            var even = new Vector<uint>(keys[key + 2] << 1);
            foreach (ref var lanes in digits)
            {
                var mixed = (lanes + added) * odd;
                lanes = mixed ^ (mixed * even);
            }
        }

        for (var i = 0; i < digits.Length; i++)
        {
            var cells = Reverse(digits[i]);
            points[2 * i] = ToPoints(Vector.WidenLower(cells), offset);
            points[(2 * i) + 1] = ToPoints(Vector.WidenUpper(cells), offset);
        }
    }
}
