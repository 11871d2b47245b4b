namespace VaxPlan.Studies.Parsing;

/// <summary>The <c>currency</c> of a study: what its sums of money are called.</summary>
internal static class CurrencyParser
{
    private const string Field = "currency";

    // It goes beside every sum, and into the headings of columns.
    public const int LongestName = 24;

    /// <param name="hasSurveys">Their costs are money in any model.</param>
    public static Currency Parse(Node node, Model model, bool hasSurveys, Checker check)
    {
        if (Checker.ReadText(node, out var name) is { } complaint)
        {
            check.Fail(Field, node.Line, complaint);
            return Currency.Unnamed;
        }

        if (name is not null && WhatIsWrong(name, model, hasSurveys) is { } mistake)
        {
            check.Fail(Field, node.Line, mistake);
        }

        if (check.CurrencyMarks.Doubt(name) is { } doubt)
        {
            check.Notes.Add(Warnings.Of(doubt));
        }

        return new(name);
    }

    private static string? WhatIsWrong(string name, Model model, bool hasSurveys)
    {
        if (!hasSurveys && !model.Inputs.Any(input => input.Unit.IsMoney))
        {
            return $"is not used by the {model.Name} model, which counts no money. Remove it.";
        }

        if (name.Length > LongestName || name.Any(char.IsControl))
        {
            return $"must fit in {LongestName} characters on one line. Use a code or a sign, such as USD or €.";
        }

        // Beside a sum, a digit would read as a part of it.
        return name.Any(char.IsDigit)
            ? $"is {MessageText.Quote(name)}, which holds a digit. Name only the currency, such as USD or €."
            : null;
    }
}
