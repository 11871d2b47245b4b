using MathNet.Numerics.Distributions;

namespace VaxPlan.UnitTests.Models;

/// <summary>
/// A store, day by day, that shares no code or formula with the model. People take the doses that expire first.
/// Suppliers replace what is taken as fast as their capacity allows, and nobody replaces a lot that expires.
/// </summary>
internal sealed class StoreSimulation(int seed)
{
    private const double FarOff = 1e9;

    private readonly Random random = new(seed);

    public required double DailyPeople { get; init; }

    public required double DailyPeopleSd { get; init; }

    public required double Coverage { get; init; }

    public required double DosesIssued { get; init; }

    public required IReadOnlyList<Maker> Makers { get; init; }

    /// <summary>Each with the day on which it expires.</summary>
    public required IReadOnlyList<(double Doses, double Expires)> Lots { get; init; }

    public double Bought { get; init; }

    /// <summary>The share of outages in which someone is turned away.</summary>
    /// <param name="othersFail">Whether the other suppliers also fail, at random.</param>
    public double Risk(int outages, bool othersFail) =>
        Enumerable.Range(0, outages).Count(_ => RunsShort(othersFail)) / (double)outages;

    private bool RunsShort(bool othersFail)
    {
        // Whoever fails first, of suppliers that each wait an exponential time.
        var failing = Makers.MinBy(maker => Exponential.Sample(random, maker.Rate))!;
        var start = othersFail ? 1500 : random.Next(200);
        var outage = OutageOf(failing, start);
        var end = outage.Restart + failing.RampDays;
        List<Outage> all =
        [
            outage,
            .. Makers.Where(maker => othersFail && maker != failing).SelectMany(maker => OutagesOf(maker, end)),
        ];

        var shelf = Lots.OrderBy(lot => lot.Expires).Append((Doses: Bought, Expires: FarOff)).ToArray();
        var owed = 0.0;
        var next = 0;
        for (var day = 0; day < end; day++)
        {
            var wanted = DosesIssued * Coverage * Normal.Sample(random, DailyPeople, DailyPeopleSd);
            var made = Math.Min(owed + wanted, 1.1 * DosesIssued * DailyPeople * ShareRunning(all, day));
            owed += wanted - made;
            shelf[^1].Doses += made;
            while (next < shelf.Length - 1 && (shelf[next].Expires <= day || shelf[next].Doses < wanted))
            {
                wanted -= shelf[next].Expires <= day ? 0 : shelf[next].Doses;
                next++;
            }

            shelf[next].Doses -= wanted;
            if (day >= start && shelf[next].Doses < 0)
            {
                return true;
            }
        }

        return false;
    }

    private double ShareRunning(List<Outage> outages, int day)
    {
        var running = 1.0;
        foreach (var maker in Makers)
        {
            var lost = 0.0;
            foreach (var outage in outages)
            {
                lost = outage.Maker == maker ? Math.Max(lost, outage.LostOn(day)) : lost;
            }

            running -= maker.Share * lost;
        }

        return running;
    }

    private IEnumerable<Outage> OutagesOf(Maker maker, double until)
    {
        var day = Exponential.Sample(random, maker.Rate / 365);
        while (day < until)
        {
            yield return OutageOf(maker, (int)day);
            day += Exponential.Sample(random, maker.Rate / 365);
        }
    }

    private Outage OutageOf(Maker maker, int start) =>
        new(
            maker,
            start,
            start + LogNormal.WithMeanVariance(maker.MeanDays, maker.SdDays * maker.SdDays, random).Sample()
        );

    internal sealed class Maker(double share, double rate, double meanDays, double sdDays, double rampDays)
    {
        public double Share => share;

        public double Rate => rate;

        public double MeanDays => meanDays;

        public double SdDays => sdDays;

        public double RampDays => rampDays;
    }

    private readonly record struct Outage(Maker Maker, int Start, double Restart)
    {
        // At noon.
        public double LostOn(int day) =>
            day < Start ? 0 : Math.Clamp(1 - ((day + 0.5 - Restart) / Maker.RampDays), 0, 1);
    }
}
