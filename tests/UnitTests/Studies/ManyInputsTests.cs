using VaxPlan.Analysis;
using VaxPlan.Engine;
using VaxPlan.Studies.Sampling;
using VaxPlan.UnitTests.Analysis;

namespace VaxPlan.UnitTests.Studies;

public class ManyInputsTests
{
    [Theory]
    [InlineData("Sobol")]
    [InlineData("LatinHypercube")]
    [InlineData("Random")]
    [InlineData("Saltelli")]
    [InlineData("Morris")]
    public void Seventy_inputs_are_each_uniform_and_no_two_move_together(string design)
    {
        const int Inputs = 70;
        const int Samples = 4096;
        var sample = Toy.Study(Inputs, Toy.Uniform(0, 1), x => x[0], Enum.Parse<Design>(design), Samples).Sample!;
        double[] Centred(int input) =>
            [.. Enumerable.Range(0, Samples).Select(i => sample.Probability((long)i * sample.BlockSize, input) - 0.5)];
        var columns = Enumerable.Range(0, Inputs).Select(Centred).ToList();

        // Five standard errors of a random sample.
        var chance = 5 / Math.Sqrt(Samples);
        for (var i = 0; i < Inputs; i++)
        {
            Assert.Equal(0, columns[i].Average() * Math.Sqrt(12), chance);
            for (var j = 0; j < i; j++)
            {
                var correlation = 12 * columns[i].Zip(columns[j], (x, y) => x * y).Average();
                Assert.True(Math.Abs(correlation) < chance, $"x{i} and x{j} have a correlation of {correlation}.");
            }
        }
    }

    // 0, 16, 32 and 48 use the same Sobol dimensions, so they would be the first to go wrong.
    [Fact]
    public async Task Saltelli_intervals_cover_the_true_shares_of_sixty_four_inputs()
    {
        const int Seeds = 40;
        static double Function(double[] x) => x[0] + (2 * x[16]) + x[63] + (3 * x[32] * x[48]);

        // On (−1, 1) the four terms have variances of 1/3, 4/3, 1/3 and 1.
        (string Input, double First, double Total)[] truths =
        [
            ("x0", 1.0 / 9, 1.0 / 9),
            ("x16", 4.0 / 9, 4.0 / 9),
            ("x63", 1.0 / 9, 1.0 / 9),
            ("x32", 0, 1.0 / 3),
            ("x48", 0, 1.0 / 3),
        ];
        static bool Covers(IReadOnlyList<double>? interval, double truth) =>
            interval![0] <= truth && truth <= interval[1];
        List<bool> covered = [];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var study = Toy.Study(64, Toy.Uniform(-1, 1), Function, Design.Saltelli, samples: 256, seed);
            var request = AnalysisRequests.Sensitivity(study, null, []);
            var report = await request.RunAsync(new ComputedResults(study, 1), default);
            var effects = report.Results[0].Inputs;
            foreach (var (input, first, total) in truths)
            {
                var effect = effects.Single(effect => effect.Input == input);
                covered.Add(Covers(effect.FirstOrderCi, first));
                covered.Add(Covers(effect.TotalCi, total));
            }
        }

        Assert.InRange(covered.Count(hit => hit), 0.95 * covered.Count, covered.Count);
    }

    [Fact]
    public void One_at_a_time_moves_each_of_seventy_inputs_alone()
    {
        var y = Toy.Study(70, Toy.Uniform(0, 1), x => x[69], Design.OneAtATime).Column("y");
        Assert.Equal([.. Enumerable.Repeat(0.5, 139), 0.05, 0.95], y);
    }
}
