namespace VaxPlan.Models.Planning;

/// <summary>
/// A function of a whole number from 0 to <paramref name="last"/> that never rises and is dear to evaluate, such as a
/// mean risk. It keeps every value, so each search starts from all that the earlier ones found.
/// </summary>
/// <param name="last">The largest argument.</param>
/// <param name="guess">Where the first search starts.</param>
internal sealed class FallingCurve(Func<long, double> valueAt, long last, long guess)
{
    // A weighted mean that equals the level on paper can miss it by its rounding.
    private const double Rounding = 1e-13;

    // Guesses mostly come from a like problem, so the first stride is short and the next ones grow fast.
    private const double FirstStride = 0.04;
    private const int StrideGrowth = 4;

    // Interpolation gets this many tries to halve the bracket, which bounds a search at that multiple of bisection.
    private const int TriesToHalve = 4;

    private readonly SortedList<long, double> known = [];

    public long Last => last;

    public double this[long at]
    {
        get
        {
            if (!known.TryGetValue(at, out var value))
            {
                value = valueAt(at);
                known.Add(at, value);
            }

            return value;
        }
    }

    /// <summary>The smallest argument whose value is at most the level, or null if none is.</summary>
    public long? FirstAtMost(double level) => Search(level, tolerance: 0)?.Meets;

    /// <summary>The same from fewer values: off by at most this share of itself, and by far less if smooth.</summary>
    public long? NearFirstAtMost(double level, double tolerance)
    {
        if (Search(level, tolerance) is not { } bracket)
        {
            return null;
        }

        return bracket.Width == 1
            ? bracket.Meets
            : bracket.Between(this[bracket.Fails] - level, this[bracket.Meets] - level);
    }

    private Bracket? Search(double level, double tolerance)
    {
        level += Rounding * Math.Abs(level);
        if (Enclose(level) is not { } bracket)
        {
            return null;
        }

        return bracket.Width == 1 ? bracket : Narrow(bracket, level, tolerance);
    }

    // Strides away from what is known until the level lies between two values.
    private Bracket? Enclose(double level)
    {
        if (known.Count == 0)
        {
            _ = this[Math.Clamp(guess, 0, last)];
        }

        for (var share = FirstStride; ; share *= StrideGrowth)
        {
            var first = 0;
            while (first < known.Count && known.GetValueAtIndex(first) > level)
            {
                first++;
            }

            var noneMeets = first == known.Count;
            var edge = known.GetKeyAtIndex(noneMeets ? first - 1 : first);
            var stride = (long)Math.Clamp(share * Math.Max(edge, guess), 1, last + 1.0);
            if (noneMeets)
            {
                if (edge == last)
                {
                    return null;
                }

                _ = this[Math.Min(last, edge + stride)];
            }
            else if (first > 0)
            {
                return new(known.GetKeyAtIndex(first - 1), edge);
            }
            else if (edge == 0)
            {
                return new(-1, 0);
            }
            else
            {
                _ = this[Math.Max(0, edge - stride)];
            }
        }
    }

    // False position, with the Anderson-Björck scaling of the end that stays put. A mean over draws that
    // each pass or fail outright is a staircase, on whose treads only bisection helps.
    private Bracket Narrow(Bracket bracket, double level, double tolerance)
    {
        var above = this[bracket.Fails] - level;
        var below = this[bracket.Meets] - level;
        var onTread = false;
        var widthToHalve = bracket.Width;
        var tries = 0;
        bool? lastMet = null;
        while (bracket.Width > Math.Max(1, tolerance * bracket.Meets))
        {
            // A probe that hugs an end would leave the bracket as wide as it was.
            var margin = Math.Max(1, (long)(tolerance * bracket.Meets / 2));
            var probe = onTread || tries >= TriesToHalve ? bracket.Middle : bracket.Between(above, below);
            probe = Math.Clamp(probe, bracket.Fails + margin, bracket.Meets - margin);

            var gap = this[probe] - level;
            var met = gap <= 0;
            var replaced = this[met ? bracket.Meets : bracket.Fails] - level;
            onTread = gap == replaced;
            var scale = lastMet == met ? ScaleOfFixedEnd(gap, replaced) : 1;
            if (met)
            {
                bracket = bracket with { Meets = probe };
                below = gap;
                above *= scale;
            }
            else
            {
                bracket = bracket with { Fails = probe };
                above = gap;
                below *= scale;
            }

            lastMet = met;
            tries++;
            if (bracket.Width <= widthToHalve / 2)
            {
                widthToHalve = bracket.Width;
                tries = 0;
            }
        }

        return bracket;
    }

    private static double ScaleOfFixedEnd(double gap, double replaced)
    {
        var scale = 1 - (gap / replaced);
        return scale > 0 ? scale : 0.5;
    }

    private readonly record struct Bracket(long Fails, long Meets)
    {
        public long Width => Meets - Fails;

        public long Middle => Fails + (Width / 2);

        /// <summary>Where a straight line through the ends' gaps to the level crosses it, rounded up.</summary>
        public long Between(double above, double below) =>
            Math.Clamp(Fails + (long)Math.Ceiling(Width * (above / (above - below))), Fails + 1, Meets);
    }
}
