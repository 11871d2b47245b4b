using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Numerics;

/// <summary>
/// The upper incomplete gamma function for a shape in each lane, to 1e-13 and to 1e-11 of its value. Near the bulk it
/// is Temme's expansion as one power series, whose coefficients follow from the shape alone (N. M. Temme, On the
/// Computation of the Incomplete Gamma Functions for Large Values of the Parameters, 1987). Further out it is
/// Legendre's continued fraction. No lane's number of steps depends on its neighbours.
/// </summary>
internal readonly struct LaneGamma
{
    // The series is asymptotic in the shape, so a smaller one is raised to this by whole steps and brought down again.
    private const double LeastSeriesShape = 10;
    private const int SeriesTerms = 26;

    // Below this η the series is multiplied by under e^−80, and only has to stay finite.
    private const double LeastEta = -4;

    // From x = 2·k + 3 the fraction needs few steps, while the series and the steps down begin to lose digits.
    private const double FractionFromRatio = 2;
    private const double FractionFromExcess = 3;
    private const int FractionSteps = 20;

    // With a smaller shape the steps down cancel, and with a smaller x they start from a number that underflows.
    private const double LeastShape = 0.1;
    private const double LeastX = 1e-20;

    private readonly Lanes shape;
    private readonly Lanes steps;
    private readonly Lanes raised;
    private readonly Lanes perRoot;

    // 1/(√k·Γ*(k)) for the raised shape, where Γ* is the gamma function over Stirling's formula.
    private readonly Lanes termPerDensity;
    private readonly Series series;

    [MethodImpl(Hot)]
    public LaneGamma(Lanes shape)
    {
        this.shape = shape;
        steps = NoLessThan(Vector.Ceiling(Of(LeastSeriesShape) - shape), Lanes.Zero);
        raised = shape + steps;
        var perShape = Lanes.One / raised;
        perRoot = Vector.SquareRoot(perShape);
        var even = Lanes.Zero;
        var odd = Lanes.Zero;
        var weight = Of(SeriesTerms);
        for (var n = SeriesTerms - 2; n >= 0; n -= 2)
        {
            even = MulAdd(weight * perShape, even, Of(TemmeExpansion.FirstSeries[n]));
            odd = MulAdd((weight + Lanes.One) * perShape, odd, Of(TemmeExpansion.FirstSeries[n + 1]));
            series[n] = even;
            series[n + 1] = odd;
            weight -= Of(2);
        }

        termPerDensity = perRoot / MulAdd(odd, perShape, Lanes.One);
    }

    /// <summary>Q(k, x) for x of 0 or more, with <see cref="IncompleteGamma.Term"/>.</summary>
    [MethodImpl(Hot)]
    public Lanes Upper(Lanes x, out Lanes term)
    {
        var held = Within(x, LeastX, double.MaxValue / 4);
        var size = Vector.SquareRoot(Deviance(raised, held) * 2);
        var z = Select(Below(held, raised), -size, size);
        var upper = StandardNormal.Tail(z, out var density);
        var last = density * termPerDensity;
        var isFar = AtMost(MulAdd(shape, Of(FractionFromRatio), Of(FractionFromExcess)), held);
        if (Any(~isFar))
        {
            upper = MulAdd(last, SeriesAt(NoLessThan(z * perRoot, Of(LeastEta))), upper);
        }

        var perX = Lanes.One / held;
        for (var step = Lanes.Zero; Any(Below(step, steps)); step += Lanes.One)
        {
            var isDue = Below(step, steps);
            last *= Select(isDue, (raised - step) * perX, Lanes.One);
            upper -= Select(isDue, last, Lanes.Zero);
        }

        if (Any(isFar))
        {
            upper = Select(isFar, last * FractionAt(held, perX), upper);
        }

        var isZero = Is(x, 0);
        term = Select(isZero, Lanes.Zero, last);
        upper = Select(isZero, Lanes.One, NoMoreThan(upper, Lanes.One));
        var isExtreme = ~isZero & (Below(shape, Of(LeastShape)) | Below(x, Of(LeastX)));
        return Any(isExtreme) ? OneByOne(isExtreme, x, upper, ref term) : upper;
    }

    // k·ln(k/x) + x − k, with nothing cancelling where x is near k.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Deviance(Lanes k, Lanes x)
    {
        // x/k = 2^power·(1 + u)/(1 − u), with |u| under 0.172.
        var power = NearestPowerOfTwo(x / k, out var scale);
        var near = k * scale;
        var u = (x - near) / (x + near);

        // ln((1 + u)/(1 − u)) = 2·u + 2·u³·(1/3 + u²/5 + …).
        var square = u * u;
        var fourth = square * square;
        var even = MulAdd(fourth, Of(2.0 / 19), Of(2.0 / 15));
        var odd = MulAdd(fourth, Of(2.0 / 21), Of(2.0 / 17));
        even = MulAdd(fourth, even, Of(2.0 / 11));
        odd = MulAdd(fourth, odd, Of(2.0 / 13));
        even = MulAdd(fourth, even, Of(2.0 / 7));
        odd = MulAdd(fourth, odd, Of(2.0 / 9));
        even = MulAdd(fourth, even, Of(2.0 / 3));
        odd = MulAdd(fourth, odd, Of(2.0 / 5));
        var rest = k * u * square * MulAdd(square, odd, even);

        var lead = Select(Is(power, 0), (x - k) * u, x - k - (k * MulAdd(power, Of(Ln2), u + u)));
        return lead - rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes SeriesAt(Lanes eta)
    {
        var square = eta * eta;
        var even = Lanes.Zero;
        var odd = Lanes.Zero;
        for (var n = SeriesTerms - 2; n >= 0; n -= 2)
        {
            even = MulAdd(even, square, series[n]);
            odd = MulAdd(odd, square, series[n + 1]);
        }

        return MulAdd(odd, eta, even);
    }

    // Q over the term. The fraction is folded from its far end as a top and a bottom, in units of x lest they overflow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes FractionAt(Lanes x, Lanes perX)
    {
        var ratio = shape * perX;
        var first = (x - shape + Lanes.One) * perX;
        var depth = Of(FractionSteps);
        var top = MulAdd(depth * perX, Of(2), first);
        var bottom = Lanes.One;
        for (var step = 0; step < FractionSteps; step++)
        {
            var share = depth * perX;
            var carried = share * (ratio - share) * bottom;
            bottom = top;
            top = MulAdd(MulAdd(share - perX, Of(2), first), top, carried);
            depth -= Lanes.One;
        }

        return ratio * bottom / top;
    }

    private Lanes OneByOne(Mask wanted, Lanes x, Lanes upper, ref Lanes term)
    {
        var gamma = default(IncompleteGamma);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            if (wanted[lane] == 0)
            {
                continue;
            }

            // Lanes often hold copies of one scenario.
            if (lane == 0 || x[lane] != x[lane - 1] || shape[lane] != shape[lane - 1])
            {
                gamma = IncompleteGamma.At(shape[lane], x[lane]);
            }

            upper = upper.WithElement(lane, gamma.Upper);
            term = term.WithElement(lane, gamma.Term);
        }

        return upper;
    }

    [InlineArray(SeriesTerms)]
    private struct Series
    {
        private Lanes first;
    }
}
