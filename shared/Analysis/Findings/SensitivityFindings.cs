using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Findings;

/// <summary>What matters most, what can be ignored, and whether the sample is large enough to tell.</summary>
internal sealed class SensitivityFindings(Study study, Output output, Estimate estimate)
{
    // An effect or a swing under this share of the largest can be ignored. The sentences call it a twentieth.
    private const double SlightEffect = 0.05;

    // Unevenness is worth a mention only in an effect of at least this share of the largest.
    private const double NotableEffect = 0.1;

    // Below this many samples no share's interval can be trusted, whatever its width.
    private const int FewSamples = 32;

    // An interval is wide if it spans a quarter of the variance, or three quarters of the largest effect.
    private const double WideShareInterval = 0.25;
    private const double WideEffectInterval = 0.75;

    private readonly Ranking ranked = new(estimate.Effects, study.Vocabulary);

    /// <summary>Whether conditions drop rows from within the sample.</summary>
    public bool IsCut { get; init; }

    /// <summary>Whether the rows differ in the output's <see cref="Basis"/>.</summary>
    public bool MixesBases { get; init; }

    private bool InputsAreDependent => study.Sample is { HasDependentInputs: true };

    private string Explained => output.MeanTitle;

    public List<string> Sentences() => Uncapitalised().ConvertAll(Titles.Capitalised);

    // Many of these start with a title.
    private List<string> Uncapitalised()
    {
        if (estimate.Refusal is { } refusal)
        {
            return [SensitivityReasons.Of(refusal, study, output)];
        }

        if (estimate.Constant)
        {
            return [OfConstant()];
        }

        List<string> sentences = [.. OfEffects(), .. Doubts(), .. CommonSentences.Hindsight(study, [output])];
        if (MixesBases)
        {
            var basis = Titles.Bare(output.Basis!.SetBy.Title);
            sentences.Add(
                $"{CommonSentences.MeaningVaries(output)}, and these scenarios may differ in that. "
                    + $"Some of its change is only a change of meaning, so analyse one {basis} at a time."
            );
        }

        sentences.AddRange(estimate.Caveats.Select(caveat => SensitivityReasons.Of(caveat, study, output)));
        return sentences;
    }

    private string OfConstant() =>
        study.Sample?.Plan.Design switch
        {
            null => $"{Explained} is constant, up to rounding, so no input drives it.",
            Design.OneAtATime => $"{Explained} is constant, up to rounding, while one input moves at a time. "
                + "It may change when several move together, which the `sobol` design shows.",
            _ => $"{Explained} is constant over this sample, up to rounding, so no input drives it there.",
        };

    private IEnumerable<string> OfEffects()
    {
        if (ranked.Top.FirstOrder is null)
        {
            return ranked.Top.MuStar is null ? OfSwings() : OfMorris();
        }

        // The rows that are left by a cut, or by impossible scenarios, no longer have independent inputs.
        var sharesAddUp = !InputsAreDependent && !IsCut && !estimate.Incomplete;
        return new ShareFindings(study, output, ranked, sharesAddUp).Sentences();
    }

    private IEnumerable<string> OfMorris()
    {
        var top = ranked.Top;
        var move = top.IsWord ? "from one choice to another" : "scaled up to a move across its whole range";
        var size = study.Vocabulary.Gap(output, top.Importance, digits: 2);
        yield return $"{ranked.TitleOf(top)} matters most: its mean effect on {Explained}, {move}, "
            + $"is about {size}.";

        var uneven = ranked.TitlesOf(effect =>
            effect.Sigma > effect.MuStar && effect.MuStar > NotableEffect * top.MuStar
        );
        if (uneven.Count > 0)
        {
            yield return $"The effect of {MessageText.List(uneven)} is uneven: it is curved, or depends on other "
                + "inputs.";
        }

        var slight = ranked.TitlesOf(effect => effect.MuStarCi![1] < SlightEffect * top.MuStar);
        if (slight.Count > 0)
        {
            yield return $"{MessageText.List(slight)} can be ignored, with under a twentieth of that effect.";
        }
    }

    private IEnumerable<string> OfSwings()
    {
        if (ranked.Top is { Swing: > 0 } top)
        {
            yield return LargestSwing(top);
            var slight = ranked.TitlesOf(effect => effect.Swing < SlightEffect * top.Swing);
            if (slight.Count > 0)
            {
                yield return $"{MessageText.List(slight)} can be ignored near the medians, "
                    + "with under a twentieth of that swing.";
            }
        }

        if (InputsAreDependent)
        {
            yield return "Moving one input at a time ignores that these inputs move together. "
                + "The `sobol` design does not.";
            yield break;
        }

        // The saltelli design would refuse scenarios without a value.
        var design = estimate.Incomplete ? "morris" : "saltelli";
        yield return $"Moving one input at a time cannot show inputs that act together. The `{design}` design can.";
    }

    private string LargestSwing(InputEffect top)
    {
        var swing = study.Vocabulary.Gap(output, top.Importance);
        if (ranked.LevelLeaders is { } leaders)
        {
            return $"{leaders} matter most, and equally: each swings {Explained} by {swing}.";
        }

        if (top.IsWord)
        {
            return $"{ranked.TitleOf(top)} matters most: its choices swing {Explained} by {swing}.";
        }

        var digits = UnitFormat.DigitsApart(output.ShownUnit, top.Low!.Value, top.High!.Value);
        string Show(double value) => UnitFormat.InSentence(output.ShownUnit, value, digits);
        var ends = study.Vocabulary.Pair(output, Show(top.Low.Value), "to", Show(top.High.Value));
        return $"{ranked.TitleOf(top)} matters most: from its 5th to its 95th percentile, "
            + $"{Explained} goes from {ends}.";
    }

    private IEnumerable<string> Doubts()
    {
        if (ranked.Top.ImportanceCi is not [var least, var most])
        {
            yield break;
        }

        if (IntervalsAreWide())
        {
            var samples = study.Sample is { IsGiven: true } ? "draws" : "samples";
            yield return "The sample is too small to tell much: the intervals are wide. "
                + $"Four times the {samples} would halve them.";
        }
        else if (ranked.Second is { ImportanceCi: [_, var rival] } second && rival > least && most > 0)
        {
            yield return $"The sample is too small to tell whether {ranked.TitleOf(ranked.Top)} "
                + $"or {ranked.TitleOf(second)} matters more: their intervals overlap.";
        }
    }

    private bool IntervalsAreWide()
    {
        var widest = ranked
            .All.SelectMany(effect => new[] { effect.FirstOrderCi, effect.TotalCi, effect.MuStarCi })
            .Max(interval => interval?[1] - interval?[0]);
        if (ranked.Top.MuStar is { } largest)
        {
            return widest > WideEffectInterval * largest;
        }

        return widest > WideShareInterval || study.Sample?.Plan.Samples < FewSamples;
    }
}
