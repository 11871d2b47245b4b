using System.Numerics;
using VaxPlan.Engine;

namespace VaxPlan.Benchmarks.Estimates;

/// <summary>The times of pieces spread evenly over a stretch: all, or as many as there is time for.</summary>
internal sealed class EvenSample
{
    private const double GoldenRatio = 0.6180339887498949;

    private readonly ScenarioRange whole;

    public EvenSample(ScenarioRange whole, long piece, double allowedSeconds, Action<ScenarioRange> compute)
    {
        this.whole = whole;
        var count = (whole.Length + piece - 1) / piece;

        // A stride that has no factor in common with the count meets every piece once.
        var stride = (long)Math.Ceiling(count * GoldenRatio);
        while (BigInteger.GreatestCommonDivisor(stride, count) != 1)
        {
            stride++;
        }

        for (var taken = 0L; taken < count && Spent < allowedSeconds; taken++)
        {
            var first = whole.First + (((count / 3) + (taken * stride)) % count * piece);
            var part = new ScenarioRange(first, Math.Min(whole.End, first + piece));
            var seconds = Time(() => compute(part));
            Pieces.Add((part, seconds));
            Spent += seconds;
        }
    }

    public List<(ScenarioRange Part, double Seconds)> Pieces { get; } = [];

    public bool IsWhole => Covered == whole.Length;

    /// <summary>Of the whole stretch.</summary>
    public double Seconds => Spent * whole.Length / Covered;

    /// <summary>The seconds of this thread's processor time that some work takes.</summary>
    public static double Time(Action work)
    {
        var start = ThreadClock.Seconds;
        work();
        return ThreadClock.Seconds - start;
    }

    private double Spent { get; }

    private long Covered => Pieces.Sum(piece => piece.Part.Length);
}
