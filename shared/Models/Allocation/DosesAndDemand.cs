using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>x doses and two Poisson streams H and L, with means a and b. N = H + L.</summary>
internal readonly record struct DosesAndDemand(long Doses, Poisson High, Poisson Low)
{
    // No output moves by a digit below this demand, and the floor keeps powers of p and q in range.
    private const double LeastDemand = 1e-30;

    public Poisson Both => new(High.Mean + Low.Mean);

    /// <summary>p = a/n.</summary>
    public double HighShare => High.Mean / Both.Mean;

    /// <summary>q = b/n.</summary>
    public double LowShare => Low.Mean / Both.Mean;

    public static DosesAndDemand Of(double doses, double highDemand, double lowDemand) =>
        new((long)doses, Stream(highDemand), Stream(lowDemand));

    private static Poisson Stream(double demand) => new(demand > 0 ? Math.Max(demand, LeastDemand) : 0);
}

/// <summary>What one class gets.</summary>
/// <param name="Level">The probability that all who come are served.</param>
/// <param name="Served">The expected number served.</param>
internal readonly record struct ClassService(double Level, double Served)
{
    public static ClassService Alone(Poisson demand, long doses) =>
        new(demand.AtMost(doses), demand.ExpectedMin(doses));

    public static double FillRate(double served, Poisson demand) =>
        demand.Mean > 0 ? Math.Clamp(served / demand.Mean, 0, 1) : 1;
}
