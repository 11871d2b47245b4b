namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>
/// T(z), the days of outage that a stockpile lasts when the demand noise is z. Setting X = 0 in <see cref="Drawdown"/>
/// gives a quadratic, whose root is T(z) + t_m = Span·stretch², with stretch = √(1 + (Skew·z)²) − Skew·z.
/// </summary>
internal readonly struct NoisePath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NoisePath(in Drawdown drawdown, Lanes stock)
    {
        var cover = drawdown.Cover(stock);
        Drain = drawdown.Drain;
        Noise = drawdown.Noise;
        LowPointDay = drawdown.LowPointDay;
        Span = cover / Drain;
        Skew = Noise * 0.5 / Vector.SquareRoot(Drain * cover);
    }

    public Lanes Drain { get; }

    public Lanes Noise { get; }

    public Lanes LowPointDay { get; }

    /// <summary>K/m: the days to the low point that the stock lasts at mean demand.</summary>
    public Lanes Span { get; }

    /// <summary>s/(2√(m·K)): how far T(z) is from a straight line.</summary>
    public Lanes Skew { get; }

    /// <summary>|T′(0)|: the days lost to one standard deviation of noise.</summary>
    public Lanes SpreadInDays => Span * Skew * 2;
}
