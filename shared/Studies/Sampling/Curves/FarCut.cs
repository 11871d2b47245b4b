using static MathNet.Numerics.SpecialFunctions;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>
/// A distribution cut to a range that holds almost none of it. Its cdf there may underflow, so the density is
/// integrated instead, relative to its greatest value in the range, in panels over which its logarithm is straight.
/// Probabilities are good to about 1e-9.
/// </summary>
internal sealed class FarCut
{
    // A density below e⁻⁴⁰ of the greatest holds less probability than a double can add to 1.
    private const double Negligible = -40;

    // How far a log density may bow above a panel's chord. This takes some thirty thousand panels at most.
    private const double MostBow = 1e-7;

    // A panel halved this often has no digits left to halve.
    private const int MostHalvings = 60;

    // A first step that is small beside the width of any distribution that a study may hold.
    private const double LeastStep = 1e-150;

    private readonly LogDensity density;
    private readonly double origin;
    private readonly List<double> starts = [];
    private readonly List<double> massBefore = [];
    private readonly List<Panel> panels = [];
    private double total;

    private FarCut(LogDensity density, double from, double to)
    {
        this.density = density;
        origin = Math.Clamp(density.Peak, from, to);
        AddPanels(Reach(from - origin), 0, 0);
        AddPanels(0, Reach(to - origin), 0);
    }

    /// <summary>Null if the distribution takes no value between the two.</summary>
    public static Curve? Of(LogDensity density, double low, double high)
    {
        var from = density.ToScale(low);
        var to = density.ToScale(high);
        var cut = from < to ? new FarCut(density, from, to) : null;
        return cut is { total: > 0 } ? new(cut.Cdf, cut.Quantile) : null;
    }

    private static int Containing(List<double> starts, double value)
    {
        var found = starts.BinarySearch(value);
        return Math.Max(0, found < 0 ? ~found - 1 : found);
    }

    private double Cdf(double value)
    {
        var step = density.ToScale(value) - origin;
        var index = Containing(starts, step);
        var panel = panels[index];
        var across = Math.Clamp((step - starts[index]) / panel.Width, 0, 1);
        return (massBefore[index] + (panel.Mass * panel.ShareBefore(across))) / total;
    }

    private double Quantile(double probability)
    {
        var mass = probability * total;
        var index = Containing(massBefore, mass);
        var panel = panels[index];
        var share = Math.Clamp((mass - massBefore[index]) / panel.Mass, 0, 1);
        return density.FromScale(origin + (starts[index] + (panel.Width * panel.Across(share))));
    }

    private double LogAt(double step) => density.Change(origin, step);

    // The step towards a bound at which the density has become negligible, or else the bound.
    private double Reach(double bound)
    {
        var step = Math.CopySign(LeastStep, bound);
        while (Math.Abs(step) < Math.Abs(bound) && LogAt(step) > Negligible)
        {
            step *= 2;
        }

        return Math.MinMagnitude(step, bound);
    }

    private void AddPanels(double start, double end, int halvings)
    {
        var atStart = LogAt(start);
        var atEnd = LogAt(end);
        if (!(atStart > Negligible || atEnd > Negligible))
        {
            return;
        }

        var middle = (start + end) / 2;
        var bow = LogAt(middle) - ((atStart + atEnd) / 2);
        if (bow <= MostBow)
        {
            Add(start, end - start, atStart, atEnd - atStart, bow);
        }
        else if (halvings < MostHalvings)
        {
            AddPanels(start, middle, halvings + 1);
            AddPanels(middle, end, halvings + 1);
        }
    }

    private void Add(double start, double width, double atStart, double rise, double bow)
    {
        var underChord = width * Math.Exp(atStart) * (rise == 0 ? 1 : Expm1(rise) / rise);

        // A parabola's mean height is two thirds of its greatest.
        var mass = underChord * (1 + (2 * bow / 3));
        if (mass > 0)
        {
            starts.Add(start);
            massBefore.Add(total);
            panels.Add(new(width, rise, mass));
            total += mass;
        }
    }

    /// <summary>A stretch over which the log density goes up by <paramref name="Rise"/> in a straight line.</summary>
    private readonly record struct Panel(double Width, double Rise, double Mass)
    {
        public double ShareBefore(double across) => Rise == 0 ? across : Expm1(Rise * across) / Expm1(Rise);

        public double Across(double share) => Rise == 0 ? share : Math.Min(1, Log1p(share * Expm1(Rise)) / Rise);
    }
}
