using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>The risk of a stockpile, with X as in <see cref="Drawdown"/>.</summary>
/// <param name="Probability">P(X &lt; 0).</param>
/// <param name="Slope">How fast that falls with each dose added.</param>
/// <param name="UnmetDoses">E[max(0, −X)].</param>
internal readonly record struct Risk(Lanes Probability, Lanes Slope, Lanes UnmetDoses)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Risk Select(Mask mask, in Risk then, in Risk otherwise) =>
        new(
            LaneMath.Select(mask, then.Probability, otherwise.Probability),
            LaneMath.Select(mask, then.Slope, otherwise.Slope),
            LaneMath.Select(mask, then.UnmetDoses, otherwise.UnmetDoses)
        );
}
