using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>What matters most, what can be ignored, and whether the sample is large enough to tell.</summary>
internal static class SensitivityFindings
{
    public static IEnumerable<string> Of(Output output, Estimate estimate, SamplingPlan? plan)
    {
        if (estimate.Effects.Count == 0)
        {
            return
            [
                estimate.Refused
                    ?? plan?.Design switch
                    {
                        null => $"{output.Name} is constant, up to rounding, so no input drives it.",
                        Design.OneAtATime =>
                            $"{output.Name} is constant, up to rounding, while one input moves at a time. It may change when several move together, which the sobol design shows.",
                        _ =>
                            $"{output.Name} is constant over this sample, up to rounding, so no input drives it there.",
                    },
            ];
        }

        var ranked = estimate.Effects.OrderByDescending(effect => effect.Importance).ToList();
        var main = ranked[0] switch
        {
            { FirstOrder: not null } => OfShares(output, ranked, estimate.Incomplete),
            { MuStar: not null } => OfMorris(output, ranked),
            _ => OfSwings(output, ranked, estimate.Incomplete),
        };
        return [.. main, .. Doubts(ranked, plan?.Samples), .. estimate.Note is { } note ? new[] { note } : []];
    }

    // The leaders, where several are exactly level, as they are when each switches a risk from 0 to 1.
    private static string? Tie(List<InputEffect> ranked) =>
        ranked.FindAll(effect => effect.Importance >= ranked[0].Importance * (1 - 1e-9)) is { Count: > 1 } level
            ? Wording.List(level.Select(effect => effect.Input))
            : null;

    private static IEnumerable<string> OfShares(Output output, List<InputEffect> ranked, bool incomplete)
    {
        var top = ranked[0];
        var alone = Math.Clamp(top.FirstOrder!.Value, 0, 1);
        var together =
            top.Total > alone + 0.02
                ? $", and {Readable.Percent(Math.Min(1, top.Total.Value))} with its interactions"
                : "";
        var direction =
            top.PrccCi is [> 0, _] ? " Raising it raises the output."
            : top.PrccCi is [_, < 0] ? " Raising it lowers the output."
            : "";
        var next = ranked is [_, { Importance: >= 0.05 } second, ..]
            ? $" Next is {second.Input}, with {Readable.Percent(Math.Clamp(second.FirstOrder!.Value, 0, 1))} on its own."
            : "";
        yield return ranked is [{ Input: "cases" }]
            ? $"Only the cases vary, so they explain all the variance of {output.Name}."
        : ranked.Count == 1
            ? $"Only {top.Input} varies here, so it explains all the variance of {output.Name}.{direction}"
        : top.ImportanceCi is [<= 0, _] ? $"No input stands out as a cause of {output.Name}."
        : top.Total is { } total && Tie(ranked) is { } level
            ? $"{level} matter most, and equally: each accounts for {Readable.Percent(Math.Min(1, total))} of the variance of {output.Name}, interactions included."
        : $"{top.Input} matters most: on its own it explains {Readable.Percent(alone)} of the variance of {output.Name}{together}.{direction}{next}";

        var unexplained = 1 - ranked.Sum(effect => Math.Max(0, effect.FirstOrder!.Value));
        var slight = ranked
            .Skip(1)
            .Where(effect => (effect.ImportanceCi?[1] ?? effect.Importance) < 0.01)
            .Select(effect => effect.Input)
            .ToList();
        if (slight.Count > 0)
        {
            var each = slight.Count > 1 ? "each" : "it";
            yield return top.Total is not null
                ? $"{Wording.List(slight)} can be ignored: {each} accounts for under 1% of the variance, interactions included."
            : unexplained < 0.05
                ? $"{Wording.List(slight)} can be ignored: {each} explains under 1% of the variance, and interactions add little."
            : $"{Wording.List(slight)} {(slight.Count > 1 ? "each explain" : "explains")} under 1% alone, but may still act through other inputs.";
        }

        if (top.Total is null && unexplained > 0.2 && ranked.Sum(effect => effect.FirstOrderCi![1]) < 1)
        {
            yield return $"About {Readable.Percent(unexplained)} of the variance comes from inputs acting together.{(incomplete ? "" : " The saltelli design shows which.")}";
        }

        if (
            ranked.Where(effect => effect.FirstOrder < 0).Select(effect => effect.Input).ToList() is
            { Count: > 0 } negative
        )
        {
            yield return $"The negative first-order estimate for {Wording.List(negative)} is sampling noise. A share cannot be below 0, so read it as about 0.";
        }
    }

    private static IEnumerable<string> OfMorris(Output output, List<InputEffect> ranked)
    {
        var top = ranked[0];
        var move = top.IsWord ? "from one word to another" : "scaled up to a move across its whole range";
        yield return $"{top.Input} matters most: its mean effect on {output.Name}, {move}, is about {Readable.Number(top.Importance, 2)}{Readable.UnitAfter(output.Unit)}.";
        if (
            ranked
                .Where(effect => effect.Sigma > effect.MuStar && effect.MuStar > 0.1 * top.MuStar)
                .Select(effect => effect.Input)
                .ToList() is
            { Count: > 0 } uneven
        )
        {
            yield return $"The effect of {Wording.List(uneven)} is uneven: it is curved, or depends on other inputs.";
        }

        if (
            ranked.Where(effect => effect.MuStarCi![1] < 0.05 * top.MuStar).Select(effect => effect.Input).ToList() is
            { Count: > 0 } slight
        )
        {
            yield return $"{Wording.List(slight)} can be ignored, with under a twentieth of that effect.";
        }
    }

    private static IEnumerable<string> OfSwings(Output output, List<InputEffect> ranked, bool incomplete)
    {
        if (ranked[0] is { Low: { } low, High: { } high, Swing: > 0 } top)
        {
            var show = Readable.Distinguishing(low, high);
            yield return Tie(ranked) is { } level
                ? $"{level} matter most, and equally: each swings {output.Name} by {Readable.Number(top.Importance)}{Readable.UnitAfter(output.Unit)}."
            : top.IsWord
                ? $"{top.Input} matters most: its words swing {output.Name} by {Readable.Number(top.Importance)}{Readable.UnitAfter(output.Unit)}."
            : $"{top.Input} matters most: from its 5th to its 95th percentile, {output.Name} goes from {show(low)} to {show(high)}{Readable.UnitAfter(output.Unit)}.";
            if (
                ranked.Where(effect => effect.Swing < 0.05 * top.Swing).Select(effect => effect.Input).ToList() is
                { Count: > 0 } slight
            )
            {
                yield return $"{Wording.List(slight)} can be ignored near the medians, with under a twentieth of that swing.";
            }
        }

        yield return $"Moving one input at a time cannot show inputs that act together. The {(incomplete ? "morris" : "saltelli")} design can.";
    }

    private static IEnumerable<string> Doubts(List<InputEffect> ranked, long? samples)
    {
        if (ranked[0].ImportanceCi is not [var least, var most])
        {
            yield break;
        }

        var scale = ranked[0].MuStar is { } largest ? 3 * largest : 1;
        var widest =
            ranked
                .SelectMany(effect => new[] { effect.FirstOrderCi, effect.TotalCi, effect.MuStarCi })
                .Max(interval => interval?[1] - interval?[0]) / scale;
        if (widest > 0.25 || (samples < Estimate.FewSamples && ranked[0].MuStar is null))
        {
            yield return "The sample is too small to tell much: the intervals are wide. Four times the samples would halve them.";
        }
        else if (ranked is [_, { ImportanceCi: [_, var rival] } second, ..] && rival > least && most > 0)
        {
            yield return $"The sample is too small to tell whether {ranked[0].Input} or {second.Input} matters more: their intervals overlap.";
        }
    }
}
