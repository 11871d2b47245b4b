using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>The mean supply of a scenario, day by day from the start of an outage.</summary>
internal sealed class SupplyCurve(Func<Input, double> valueOf)
{
    // A short, a typical and a long outage, by the chance that the real one lasts longer.
    private static readonly double[] ChancesOfLonger = [0.9, 0.5, 0.1];

    /// <summary>About the 10th, 50th and 90th percentiles of the outage's length. A fixed outage has one.</summary>
    public IEnumerable<double> TypicalOutages =>
        (OutageDistribution)valueOf(Distribution) switch
        {
            OutageDistribution.TruncatedNormal => Percentiles<TruncatedNormalOutage>(),
            OutageDistribution.Exponential => Percentiles<ExponentialOutage>(),
            OutageDistribution.Lognormal => Percentiles<LognormalOutage>(),
            OutageDistribution.Gamma => Percentiles<GammaOutage>(),
            _ => [valueOf(OutageMeanDays)],
        };

    /// <summary>The stock, plus what was made so far, less what was used. It refills only to its old level.</summary>
    public double At(double day, double outage, double stock)
    {
        var stopped = valueOf(InterruptedShare);
        var restartedDays = FullDaysOfProduction(Math.Max(0, day - outage));

        // Both in days of demand at full coverage.
        var produced = valueOf(CapacityRatio) * (((1 - stopped) * day) + (stopped * restartedDays));
        var used = valueOf(Coverage) * day;
        return stock
            + Math.Min(
                0,
                RoutineUse.DosesIssued(valueOf(DosesPerPerson), valueOf(WastageRate))
                    * valueOf(DailyPeople)
                    * (produced - used)
            );
    }

    // What the restarted plants have made, in days at full output: the integral of min(1, t / t_M)^r.
    private double FullDaysOfProduction(double daysSinceRestart)
    {
        var ramp = valueOf(RampDays);
        var power = valueOf(RampExponent) + 1;
        return daysSinceRestart < ramp
            ? ramp * Math.Pow(daysSinceRestart / ramp, power) / power
            : (ramp / power) + daysSinceRestart - ramp;
    }

    private IEnumerable<double> Percentiles<T>()
        where T : struct, IOutage<T>
    {
        var outage = T.Create(Of(valueOf(OutageMeanDays)), Of(valueOf(OutageSdDays)));
        return ChancesOfLonger
            .Select(chance => outage.RoughQuantile(Of(chance))[0])
            .Select(days => double.IsFinite(days) ? Rounded(days) : valueOf(OutageMeanDays))
            .Distinct();
    }

    private static double Rounded(double days) => Math.Round(days, days < 10 ? 1 : 0);
}
