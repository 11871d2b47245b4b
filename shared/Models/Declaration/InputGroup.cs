namespace VaxPlan.Models.Declaration;

/// <summary>
/// A short list under a top-level key of the study, whose members each have inputs of their own, as tiers do. Those
/// can be listed, drawn and ranked like any other input.
/// </summary>
/// <param name="Key">The top-level key: <c>tiers</c>.</param>
/// <param name="MemberTitle">One member, as a single word: "tier". Its inputs are called <c>tier2_uptake</c>.</param>
/// <param name="Meaning">What the list holds, as a sentence with no full stop.</param>
internal sealed record InputGroup(string Key, string MemberTitle, string Meaning)
{
    /// <summary>The key of a member's name, which is for display only.</summary>
    public const string NameKey = "name";

    public int Fewest { get; init; } = 1;

    public required int Most { get; init; }

    /// <summary>One for each member of a starter file.</summary>
    public required IReadOnlyList<string> ExampleNames { get; init; }
}
