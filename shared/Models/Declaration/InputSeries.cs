namespace VaxPlan.Models.Declaration;

/// <summary>Numbers in order, under a top-level key of the study. Every scenario has the same ones.</summary>
/// <param name="Each">Declares one value, and is none of the model's inputs. Its name is the top-level key.</param>
/// <param name="StepTitle">What a position is called, inside a sentence: "period".</param>
internal sealed record InputSeries(Input Each, string StepTitle)
{
    public string Key => Each.Name;

    public required int Fewest { get; init; }

    public required int Most { get; init; }

    /// <summary>The unit of the inputs and outputs that name a position.</summary>
    public Unit? StepUnit { get; init; }

    /// <summary>Null unless the study gives the positions dates.</summary>
    public PeriodCalendar? Calendar { get; init; }

    /// <summary>This instance's values. Those of a template are examples.</summary>
    public required IReadOnlyList<double> Values { get; init; }
}
