using System.Text;
using VaxPlan.Formats.Export;

namespace VaxPlan.UnitTests.Formats;

public class ShortestTextTests
{
    private const int Draws = 200_000;

    [Fact]
    public void Any_bits_are_written_as_the_runtime_writes_them()
    {
        var random = new Random(1);
        AssertAsTheRuntime(Draw(() => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue))));
    }

    [Fact]
    public void Numbers_of_usual_sizes_and_of_few_digits_are_too()
    {
        var random = new Random(2);
        AssertAsTheRuntime(Draw(() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 19))));
        AssertAsTheRuntime(Draw(() => double.Parse($"{random.Next(1 << random.Next(31))}e{random.Next(-25, 12)}")));
    }

    [Fact]
    public void So_are_ties_and_the_neighbours_of_each_power_of_two_and_of_ten()
    {
        // A short binary fraction often lies exactly halfway between two texts of 17 digits.
        var random = new Random(3);
        AssertAsTheRuntime(Draw(() => Math.ScaleB(random.NextInt64(1L << random.Next(40, 54)), -random.Next(12))));

        var twos = Enumerable.Range(-1074, 2098).Select(power => Math.ScaleB(1, power));
        var tens = Enumerable.Range(-324, 633).Select(power => double.Parse($"1e{power}"));
        var edges = twos.Concat(tens).ToList();
        AssertAsTheRuntime([.. edges, .. edges.Select(Math.BitDecrement), .. edges.Select(Math.BitIncrement)]);
    }

    private static IEnumerable<double> Draw(Func<double> next) => Enumerable.Range(0, Draws).Select(_ => next());

    private static void AssertAsTheRuntime(IEnumerable<double> values)
    {
        var room = new byte[32];
        foreach (var value in values)
        {
            Assert.Equal($"{value}", Encoding.UTF8.GetString(room, 0, ShortestText.Write(value, room)));
        }
    }
}
