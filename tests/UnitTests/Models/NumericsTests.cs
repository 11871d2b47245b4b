using System.Numerics;
using VaxPlan.Models.Numerics;

namespace VaxPlan.UnitTests.Models;

public class NumericsTests
{
    [Fact]
    public void The_vector_normal_tail_keeps_its_relative_accuracy_far_out()
    {
        for (var z = -8.0; z < 30; z += 0.01)
        {
            var expected = StandardNormal.Tail(z);
            Assert.Equal(1, StandardNormal.Tail(new Vector<double>(z), out _)[0] / expected, 1e-14 + (5e-16 * z * z));
        }
    }

    [Fact]
    public void The_vector_exponential_is_good_to_its_last_bits()
    {
        for (var x = -599.0; x < 700; x += 0.0137)
        {
            Assert.Equal(1, LaneMath.Exp(new Vector<double>(x))[0] / Math.Exp(x), 4.5e-16);
        }
    }

    [Fact]
    public void The_rough_logarithm_keeps_its_relative_accuracy_next_to_one()
    {
        for (var size = 1e-12; size < 700; size *= 1.003)
        {
            foreach (var x in new[] { Math.Exp(size), Math.Exp(-size) })
            {
                Assert.Equal(1, LaneMath.RoughLog(new Vector<double>(x))[0] / Math.Log(x), 1e-7);
            }
        }
    }

    // From mpmath at 30 digits.
    [Theory]
    [InlineData(0, 12.7062047361747)]
    [InlineData(2.5, 3.574654842003683)]
    [InlineData(99, 1.984216951586417)]
    [InlineData(100, 1.983971518523552)]
    [InlineData(1e4, 1.960201239890626)]
    [InlineData(1e6, 1.959966356814107)]
    [InlineData(double.PositiveInfinity, 1.959963984540054)]
    public void Students_t_is_accurate_at_any_degrees_of_freedom(double degrees, double reach) =>
        Assert.Equal(reach, StudentsT.Reach95(degrees), 1e-9);

    // From mpmath at 50 digits.
    [Theory]
    [InlineData(1e-09, 0.5, 5.597735950695407e-10)]
    [InlineData(0.009, 1e-05, 0.09379325797517292)]
    [InlineData(0.02, 0.9, 0.005301370241015196)]
    [InlineData(0.5, 7, 0.00018281063298183504)]
    [InlineData(3, 2.5, 0.5438131158833295)]
    [InlineData(15.5, 40, 3.3125285528482445e-06)]
    [InlineData(49, 50.5, 0.3975632142417571)]
    [InlineData(50, 31, 0.998972620490878)]
    [InlineData(50, 77, 0.00042653157516193095)]
    [InlineData(50, 78, 0.00028971073386788583)]
    [InlineData(1000, 1200, 1.2881606086281433e-09)]
    [InlineData(100000.0, 100400.5, 0.1027817628868975)]
    [InlineData(0.1, 1e-19, 0.9867669691172865)]
    [InlineData(0.1, 3.1, 0.001382666904491894)]
    [InlineData(0.1, 3.2, 0.0012221696046678533)]
    [InlineData(1.5, 400, 4.327470814385205e-173)]
    [InlineData(9.99, 22.9, 0.0008504767465157372)]
    [InlineData(10, 23, 0.0008060202794618003)]
    [InlineData(300, 1200, 4.339398076250427e-213)]
    public void The_upper_incomplete_gamma_function_is_accurate_in_every_regime(double k, double x, double upper)
    {
        Assert.Equal(1, IncompleteGamma.At(k, x).Upper / upper, 1e-12);
        Assert.Equal(1, new LaneGamma(new(k)).Upper(new(x), out _)[0] / upper, 1e-11);
    }

    [Fact]
    public void The_vector_gamma_function_agrees_with_the_scalar_one_whatever_the_other_lanes_hold()
    {
        var random = new Random(1);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        double Around(double k) =>
            random.Next(8) switch
            {
                0 => random.Pick(0, 1e-300, 1e300, double.PositiveInfinity, k),
                1 => Between(1e-25, 1e3),
                2 or 3 => Between(0.1, 5) * (k + 1),
                _ => Math.Abs(k + (Math.Sqrt(k) * ((24 * random.NextDouble()) - 9))),
            };
        for (var round = 0; round < 20_000; round++)
        {
            var largest = random.Pick(12, 100, 1e4, 1e30);
            var shapes = Enumerable.Range(0, Vector<double>.Count).Select(_ => Between(0.05, largest)).ToArray();
            var xs = Array.ConvertAll(shapes, Around);
            var uppers = new LaneGamma(new(shapes)).Upper(new(xs), out var terms);
            for (var lane = 0; lane < shapes.Length; lane++)
            {
                var expected = IncompleteGamma.At(shapes[lane], xs[lane]);
                Assert.Equal(expected.Upper, uppers[lane], Math.Min(1e-13, (1e-11 * expected.Upper) + 1e-240));
                Assert.Equal(expected.Term, terms[lane], (1e-11 * expected.Term) + 1e-240);
                Assert.Equal(uppers[lane], new LaneGamma(new(shapes[lane])).Upper(new(xs[lane]), out _)[0]);
            }
        }
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(47)]
    [InlineData(1e4)]
    [InlineData(2e9)]
    public void The_constant_time_Poisson_functions_agree_with_direct_sums(double mean)
    {
        var count = new Poisson(mean);
        var table = new MassTable();
        table.FillPoisson(count);
        table.SumFromAbove();
        for (var z = -8.0; z <= 8; z += 0.5)
        {
            var k = (long)Math.Max(0, mean + (z * Math.Sqrt(mean)));
            Assert.Equal(table.Above(k), count.Above(k), 1e-12);
            Assert.Equal(table.ExpectedMin(k) / mean, count.ExpectedMin(k) / mean, 1e-12);
            foreach (var rest in new[] { 0.999, 0.3, 1e-3, 1e-5, 1e-9 })
            {
                var logShare = -2 * Math.Atanh(rest / (2 - rest));
                var direct = 0.0;
                for (var i = (int)Math.Max(0, k + 1 - table.First); i < table.Mass.Length; i++)
                {
                    direct += table.Mass[i] * Math.Exp(logShare * (table.First + i - k));
                }

                Assert.Equal(direct, new Poisson(mean * (1 - rest)).AloneAfter(k, new(mean * rest)), 1e-11);
            }
        }
    }
}
