namespace VaxPlan.Models.Declaration;

/// <summary>Numbers in order, under a top-level key of the study. Every scenario has the same ones.</summary>
/// <param name="Each">Declares one value, and is none of the model's inputs. Its name is the top-level key.</param>
/// <param name="StepTitle">What a position is called, inside a sentence: "period".</param>
internal sealed record InputSeries(Input Each, string StepTitle)
{
    public string Key => Each.Name;

    public int Fewest { get; init; } = 1;

    public required int Most { get; init; }

    /// <summary>The unit of the inputs and outputs that name a position.</summary>
    public Unit? StepUnit { get; init; }

    public required IReadOnlyList<double> Example { get; init; }
}
