using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Planning;

/// <summary>
/// How far a figure from a sample may lie from the true one, at 95%. Draws are taken as random, so for the evenly
/// spread points of a Sobol or Latin hypercube design the margins err wide.
/// </summary>
internal static class SamplingError
{
    /// <summary>Half the width of the interval for a mean over the draws. Infinite if they are too few.</summary>
    public static double OfMean(Draws draws, ReadOnlySpan<double> values)
    {
        if (draws.IsCertain)
        {
            return 0;
        }

        // The draws of a block err together, so each block counts as one.
        var mean = draws.Mean(values);
        var blocks = 0;
        var departure = 0.0;
        var squares = 0.0;
        var fourthPowers = 0.0;
        for (var draw = 0; draw < draws.Count; draw++)
        {
            departure += values[draw] - mean;
            if (draw == draws.Count - 1 || draws.Blocks is not { } block || block[draw + 1] != block[draw])
            {
                blocks++;
                squares += departure * departure;
                fourthPowers += departure * departure * departure * departure;
                departure = 0;
            }
        }

        if (blocks < 2)
        {
            return double.PositiveInfinity;
        }

        if (fourthPowers == 0)
        {
            return 0;
        }

        // A variance that a few rare draws carry is itself ill known, which Satterthwaite's degrees allow for.
        var kurtosis = blocks * (fourthPowers / squares / squares);
        var degrees = Math.Min(blocks - 1, 2 * blocks / Math.Max(0, kurtosis - 1));
        return StudentsT.Reach95(degrees) * Math.Sqrt(squares * blocks / (blocks - 1)) / draws.Count;
    }

    /// <summary>
    /// The same for any figure, from that figure for each of several equal sections of the sample.
    /// Departures are from the whole sample's figure, so a bias that fades with size widens it too.
    /// </summary>
    public static double OfSections(double whole, IReadOnlyList<double> sections)
    {
        var squares = sections.Sum(section => (section - whole) * (section - whole));
        return StudentsT.Reach95(sections.Count - 1) * Math.Sqrt(squares / (sections.Count - 1) / sections.Count);
    }
}
