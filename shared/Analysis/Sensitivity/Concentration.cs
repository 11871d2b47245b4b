namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// How few samples carry a sum. When a failure is rare, an input that never happened to switch it looks idle, and an
/// interval made from the changes that were seen would be far too narrow.
/// </summary>
/// <param name="Count">n, the samples.</param>
/// <param name="Responses">Those in which the output responded to anything at all.</param>
/// <param name="Sum">Σs, over each sample's size s.</param>
/// <param name="Squares">Σs².</param>
internal record struct Concentration(long Count, long Responses, double Sum, double Squares)
{
    /// <summary>The rule of three: what was never seen in m tries may still happen 3 times in m, at 95%.</summary>
    public const double UnseenEvents = 3;

    // In any smooth output at least one sample in this many carries the sum, and ordinary intervals hold.
    private const double SmoothSamplesPerCarrier = 4;

    /// <summary>c = (Σs)² / Σs², the number of equal samples that give a sum as steady (Kish, 1965).</summary>
    public readonly double Carriers => Squares > 0 ? Sum * Sum / Squares : Count;

    /// <summary>
    /// The share of the sum that an input could own and yet show in no sample: 3·(n / (m·c) − 4 / n), or 0 if that is
    /// less. The first term is the share of one carrier, scaled to the m samples in which the input moved.
    /// </summary>
    /// <param name="tried">m.</param>
    /// <param name="acted">
    /// Whether the input ever changed the output. If not, even the faintest response to the others counts against it.
    /// </param>
    public readonly double Unseen(long tried, bool acted)
    {
        var ofOneCarrier = Count / (tried * Carriers);
        var ofOneSmoothCarrier = SmoothSamplesPerCarrier / Count;
        var ofOneResponse = (double)Count / tried / Responses;
        var most = acted ? double.PositiveInfinity : ofOneResponse;
        return UnseenEvents * Math.Clamp(ofOneCarrier - ofOneSmoothCarrier, 0, most);
    }

    public void Absorb(Concentration later)
    {
        Count += later.Count;
        Responses += later.Responses;
        Sum += later.Sum;
        Squares += later.Squares;
    }

    public void Add(double size)
    {
        Count++;
        Responses += size > 0 ? 1 : 0;
        Sum += size;
        Squares += size * size;
    }
}
