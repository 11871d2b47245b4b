using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>
/// The risk of several scenarios at once. Each lane's own inputs choose its method: a closed form, the outage's
/// shortcut, or a rule of <see cref="NoiseQuadrature"/>. A lane that none fits is left to
/// <see cref="AdaptiveRisk{T}"/>, and the others agree with that to 5e-10 in the probability and 3e-7 of the unmet
/// doses.
/// </summary>
internal static class LaneRisk
{
    // Within these limits the rules err by about 1e-11. Doubling a limit on roughness raises that to 7e-8 for Hermite
    // and 3e-9 for Legendre. The limits on skew, which keep T(z) nearly straight, have more to spare: doubling them
    // gives 2e-10 for Hermite and no change for Legendre.
    private const double MostHermiteRoughness = 1;
    private const double MostHermiteSkew = 0.08;
    private const double MostLegendreRoughness = 2;
    private const double MostLegendreSkew = 0.12;

    // The days covered are not linear in z. At low demand they spread faster than at z = 0, where their slope is
    // measured, by about 2·skew for each standard deviation; this is that at the outermost Hermite node, z = −4.
    // Without it the error is 7e-10.
    private const double RoughnessPerSkew = 8;

    /// <summary>
    /// Answers for the <paramref name="wanted"/> lanes, except where no method here fits the probability
    /// (<paramref name="hard"/>) or the unmet doses (<paramref name="hardUnmet"/>).
    /// </summary>
    [MethodImpl(Hot)]
    public static Risk Estimate<T>(
        in Drawdown drawdown,
        in T outage,
        Lanes stock,
        Mask wanted,
        bool withUnmet,
        out Mask hard,
        out Mask hardUnmet
    )
        where T : struct, IOutage<T>
    {
        if (T.IsFixed)
        {
            hard = Mask.Zero;
            hardUnmet = Mask.Zero;
            return drawdown.RiskAfter(outage.Mean, stock);
        }

        // What is left after the ramp with no outage at all, and its standard deviation.
        var margin = stock - drawdown.RampDeficit;
        var rampNoise = drawdown.Noise * Vector.SquareRoot(drawdown.LowPointDay);

        // Without noise there is nothing to integrate, nor when the ramp alone is sure to empty the stock.
        var noiseless = wanted & Is(drawdown.Noise, 0);
        var doomed = wanted & ~noiseless & Below(margin, rampNoise * -NoiseQuadrature.Reach);
        var open = wanted & ~noiseless & ~doomed;

        // The integrand has a corner at the z where T(z) crosses 0. Only the Legendre rule allows for one.
        var noCorner = Below(rampNoise * NoiseQuadrature.Reach, margin) | outage.IsSmoothAtZero;
        var shortcut = T.Shortcut(outage, drawdown, stock, out var shortcutHolds);
        shortcutHolds &= open & noCorner;
        if (!withUnmet && shortcutHolds == wanted)
        {
            hard = Mask.Zero;
            hardUnmet = Mask.Zero;
            return new(NoMoreThan(shortcut.Probability, Lanes.One), shortcut.Slope, Lanes.Zero);
        }

        // Every lane starts with the answer of a doomed one. The shortcut gives no unmet doses.
        var risk = new Risk(Lanes.One, Lanes.Zero, (drawdown.Drain * outage.Mean) - margin);
        hardUnmet = withUnmet ? open : open & ~shortcutHolds;
        if (Any(hardUnmet))
        {
            var corner = margin / rampNoise;
            risk = ByRule(drawdown, outage, stock, noCorner, corner, withUnmet, risk, ref hardUnmet);
        }

        hard = hardUnmet & ~shortcutHolds;
        if (Any(noiseless))
        {
            risk = Risk.Select(noiseless, WithoutNoise(drawdown.Drain, outage, margin, withUnmet), risk);
        }

        return new(
            NoMoreThan(Select(shortcutHolds, shortcut.Probability, risk.Probability), Lanes.One),
            Select(shortcutHolds, shortcut.Slope, risk.Slope),
            NoLessThan(risk.UnmetDoses, Lanes.Zero)
        );
    }

    // Takes the open lanes that a rule fits, and leaves the others open.
    [MethodImpl(Hot)]
    private static Risk ByRule<T>(
        in Drawdown drawdown,
        in T outage,
        Lanes stock,
        Mask noCorner,
        Lanes corner,
        bool withUnmet,
        Risk risk,
        ref Mask open
    )
        where T : struct, IOutage<T>
    {
        // Roughness is the noise's spread in days over the outage's own scale.
        var path = new NoisePath(drawdown, stock);
        var steepness = outage.Steepness(path.Span - drawdown.LowPointDay);
        var roughness = path.SpreadInDays * steepness * MulAdd(path.Skew, Of(RoughnessPerSkew), Lanes.One);

        var fitsHermite = AtMost(roughness, Of(MostHermiteRoughness)) & AtMost(path.Skew, Of(MostHermiteSkew));
        var fitsLegendre = AtMost(roughness, Of(MostLegendreRoughness)) & AtMost(path.Skew, Of(MostLegendreSkew));
        var byHermite = open & noCorner & fitsHermite;
        var byLegendre = open & ~byHermite & fitsLegendre;
        open &= ~byHermite & ~byLegendre;

        if (Any(byHermite))
        {
            risk = Risk.Select(byHermite, NoiseQuadrature.ByHermite(path, outage, withUnmet), risk);
        }

        if (!Any(byLegendre))
        {
            return risk;
        }

        var integral = NoiseQuadrature.ByLegendre(path, drawdown, outage, stock, corner, withUnmet);
        return Risk.Select(byLegendre, integral, risk);
    }

    // The stock lasts margin / drain days for certain. With no drain either, it lasts for ever.
    private static Risk WithoutNoise<T>(Lanes drain, in T outage, Lanes margin, bool withUnmet)
        where T : struct, IOutage<T>
    {
        var tail = outage.Tail(margin / drain, withUnmet);
        return Risk.Select(Is(drain, 0), default, new(tail.Survival, tail.Density / drain, drain * tail.Excess));
    }
}
