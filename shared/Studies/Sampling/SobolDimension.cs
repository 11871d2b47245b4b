using System.Numerics;

namespace VaxPlan.Studies.Sampling;

/// <summary>One coordinate of the Sobol sequence, in Gray-code order, with Joe and Kuo's direction numbers.</summary>
internal sealed class SobolDimension
{
    /// <summary>How many dimensions have direction numbers.</summary>
    public const int Count = 64;

    private const int Bits = 32;
    private const int ScrambleRounds = 4;
    private const int KeysPerRound = 3;

    private static readonly uint[][] Table = ReadTable();

    // Bits are held in reverse, the most significant digit lowest, since that is how the scramble needs them.
    private readonly uint[] directions = new uint[Bits];
    private readonly uint[] keys = [];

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

    public double this[long index]
    {
        get
        {
            var digits = 0u;
            for (var gray = (uint)(index ^ (index >> 1)); gray != 0; gray &= gray - 1)
            {
                digits ^= directions[BitOperations.TrailingZeroCount(gray)];
            }

            // Each step changes a digit by the digits before it alone, which is Owen's nested scramble
            // (Laine and Karras, 2011).
            for (var i = 0; i < keys.Length; i += KeysPerRound)
            {
                digits = (digits + keys[i]) * (keys[i + 1] | 1);
                digits ^= digits * (keys[i + 2] << 1);
            }

            // A scrambled point sits in the middle of its cell, so it is never 0.
            var offset = keys.Length > 0 ? 0.5 : 0;
            return (Reverse(digits) + offset) / 4294967296.0;
        }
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
}
