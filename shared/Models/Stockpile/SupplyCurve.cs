using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>The mean supply of a batch's first scenario, day by day from the start of an outage.</summary>
internal sealed class SupplyCurve(ModelBatch batch)
{
    /// <summary>About the 10th, 50th and 90th percentiles of the outage's length, or its one length if that is fixed.</summary>
    public IEnumerable<double> TypicalOutages =>
        (OutageDistribution)Value(Distribution) switch
        {
            OutageDistribution.TruncatedNormal => Percentiles<TruncatedNormalOutage>(),
            OutageDistribution.Exponential => Percentiles<ExponentialOutage>(),
            OutageDistribution.Lognormal => Percentiles<LognormalOutage>(),
            OutageDistribution.Gamma => Percentiles<GammaOutage>(),
            _ => [Value(OutageMeanDays)],
        };

    /// <summary>What was produced so far, less what was used. The stock is refilled to its old level and no further.</summary>
    public double At(double day, double outage, double stock)
    {
        var (ramp, power, stopped) = (Value(RampDays), Value(RampExponent) + 1, Value(InterruptedShare));
        var restarted = Math.Max(0, day - outage);
        var fullDaysOfRestarted =
            restarted < ramp ? ramp * Math.Pow(restarted / ramp, power) / power : (ramp / power) + restarted - ramp;
        var produced = Value(CapacityRatio) * (((1 - stopped) * day) + (stopped * fullDaysOfRestarted));
        return stock + Math.Min(0, Value(DosesPerPerson) * Value(DailyPeople) * (produced - (Value(Coverage) * day)));
    }

    private double Value(Input input) => batch[input][0];

    private IEnumerable<double> Percentiles<T>()
        where T : struct, IOutage<T>
    {
        var outage = T.Create(Of(Value(OutageMeanDays)), Of(Value(OutageSdDays)));
        double[] exceeded = [0.9, 0.5, 0.1];
        return exceeded
            .Select(probability => outage.RoughQuantile(Of(probability))[0])
            .Select(days => double.IsFinite(days) ? Math.Round(days, days < 10 ? 1 : 0) : Value(OutageMeanDays))
            .Distinct();
    }
}
