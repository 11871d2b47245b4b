namespace VaxPlan.Models.Declaration;

/// <summary>One of the words that an input or an output can hold.</summary>
/// <param name="Name">As in files, JSON and SQL: <c>theft_nesting</c>.</param>
/// <param name="Title">For people, inside a sentence: "theft nesting".</param>
/// <param name="Meaning">What it comes to in practice, as a sentence with no full stop.</param>
internal sealed record Term(string Name, string Title, string Meaning)
{
    public string Heading => Titles.Heading(Title);

    /// <summary>The meaning as the rest of a sentence.</summary>
    public string InPractice => $"{char.ToLowerInvariant(Meaning[0])}{Meaning[1..]}.";

    /// <summary>As an entry of a glossary.</summary>
    public string Explained => $"{Heading}: {InPractice}";
}

/// <summary>A word that stands for a number, such as <c>concave</c>.</summary>
internal sealed record Alias(Term Term, double Value)
{
    public string Word => Term.Name;
}
