using VaxPlan.Analysis.Sensitivity;

namespace VaxPlan.Analysis.Findings;

/// <summary>Shares of variance in words.</summary>
/// <param name="output">Whose variance it is.</param>
/// <param name="ranked">The inputs' shares.</param>
/// <param name="sharesAddUp">
/// Whether the inputs are independent. Only then is what their first-order shares leave of 1 the share of interactions.
/// </param>
internal sealed class ShareFindings(Study study, Output output, Ranking ranked, bool sharesAddUp)
{
    // All are shares of the variance. The sentences call the first 1%.
    private const double Slight = 0.01;

    // Less would read as the same percentage said twice.
    private const double InteractionWorthSaying = 0.02;
    private const double RunnerUpWorthSaying = 0.05;

    // With less than this left for interactions, an input that is slight alone is slight altogether.
    private const double LittleUnexplained = 0.05;

    // Enough to change which input is worth learning.
    private const double MuchUnexplained = 0.2;

    // Tables show tenths of a percent, so a share nearer to 0 is never seen to be negative.
    private const double VisiblyNegative = -0.0005;

    private InputEffect Top => ranked.Top;

    private string Leading => ranked.TitleOf(Top);

    private bool HasTotals => Top.Total is not null;

    private bool InputsAreDependent => study.Sample is { HasDependentInputs: true } && ranked.All.Count > 1;

    private double Unexplained => 1 - ranked.All.Sum(effect => Math.Max(0, effect.FirstOrder!.Value));

    private bool SomeIsSurelyUnexplained => ranked.All.Sum(effect => effect.FirstOrderCi![1]) < 1;

    public IEnumerable<string> Sentences()
    {
        yield return Leader();
        if (InputsAreDependent)
        {
            var move = study.Sample!.IsGiven ? "may move" : "move";
            yield return $"The inputs {move} together, so their shares overlap and need not add up to 100%. "
                + "Each includes what the input tells of the others, even if it has no effect itself.";
        }

        var slight = ranked.TitlesOf(effect =>
            effect != Top && (effect.ImportanceCi?[1] ?? effect.Importance) < Slight
        );
        if (slight.Count > 0)
        {
            yield return OfSlightInputs(slight);
        }

        if (!HasTotals && sharesAddUp && Unexplained > MuchUnexplained && SomeIsSurelyUnexplained)
        {
            yield return $"About {ValueFormat.Percent(Unexplained)} of the variation comes from inputs acting "
                + "together. The `saltelli` design shows which.";
        }

        var negative = ranked.TitlesOf(effect => effect.FirstOrder < VisiblyNegative);
        if (negative.Count > 0)
        {
            yield return $"The negative share for {MessageText.List(negative)} is sampling noise. "
                + "A share cannot be below 0, so read it as about 0.";
        }
    }

    private static string Percent(double? share) => ValueFormat.Percent(Math.Clamp(share!.Value, 0, 1));

    private string Leader()
    {
        if (ranked.All is [{ Input: GridFactor.Cases }])
        {
            return $"Only the cases vary, so they explain all the variation in {output.MeanTitle}.";
        }

        if (ranked.All.Count == 1)
        {
            return $"Only {Leading} varies here, so it explains all the variation in {output.MeanTitle}.{Direction()}";
        }

        if (Top.ImportanceCi is [<= 0, _])
        {
            return $"No input stands out as a cause of {output.MeanTitle}.";
        }

        if (HasTotals && ranked.LevelLeaders is { } leaders)
        {
            return $"{leaders} matter most, and equally: each accounts for {Percent(Top.Total)} of the variation in "
                + $"{output.MeanTitle}, interactions included.";
        }

        var explains = InputsAreDependent ? "knowing it would remove" : "on its own it explains";
        return $"{Leading} matters most: {explains} {Percent(Top.FirstOrder)} of the variation in "
            + $"{output.MeanTitle}{WithInteractions()}.{Direction()}{RunnerUp()}";
    }

    private string WithInteractions()
    {
        var alone = Math.Clamp(Top.FirstOrder!.Value, 0, 1);
        return Top.Total > alone + InteractionWorthSaying ? $", and {Percent(Top.Total)} with its interactions" : "";
    }

    private string Direction()
    {
        var raising = InputsAreDependent ? "With the others held, raising it" : "Raising it";
        return Top.PrccCi switch
        {
            [> 0, _] => $" {raising} raises {output.MeanTitle}.",
            [_, < 0] => $" {raising} lowers {output.MeanTitle}.",
            _ => "",
        };
    }

    private string RunnerUp()
    {
        if (ranked.Second is not { Importance: >= RunnerUpWorthSaying } second)
        {
            return "";
        }

        var alone = InputsAreDependent ? "" : " on its own";
        return $" Next is {ranked.TitleOf(second)}, with {Percent(second.FirstOrder)}{alone}.";
    }

    private string OfSlightInputs(List<string> slight)
    {
        var names = MessageText.List(slight);
        var each = slight.Count > 1 ? "each" : "it";
        if (HasTotals)
        {
            return $"{names} can be ignored: {each} accounts for under 1% of the variation, interactions included.";
        }

        if (sharesAddUp && Unexplained < LittleUnexplained)
        {
            return $"{names} can be ignored: {each} explains under 1% of the variation, and interactions add little.";
        }

        var explain = slight.Count > 1 ? "each explain" : "explains";
        return $"{names} {explain} under 1% alone, but may still act through other inputs.";
    }
}
