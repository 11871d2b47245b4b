namespace VaxPlan.Studies;

/// <summary>How long a request may compute, and what its caller is told if that is not enough.</summary>
/// <param name="Field">What is to blame, in the plural.</param>
/// <param name="Cure">Ends the sentence that names the limit, and says what to do.</param>
internal sealed record Deadline(Limit Milliseconds, string Field, string Cure)
{
    public InputException Refusal() => new(Field, $"need more milliseconds of work than {Milliseconds} {Cure}");
}
