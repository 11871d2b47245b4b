using System.Text;

namespace VaxPlan.Models.Presentation;

/// <summary>What a study calls its money. It changes no number.</summary>
/// <param name="Name">The user's own text, such as "USD", "€" or "Kenyan shillings". Null if there is none.</param>
internal sealed record Currency(string? Name)
{
    public static Currency Unnamed { get; } = new(Name: null);

    // As in "$" and "US$".
    private bool GoesFirst =>
        Name is [_, ..] && Rune.GetUnicodeCategory(Name.EnumerateRunes().Last()) == UnicodeCategory.CurrencySymbol;

    /// <summary>An amount that is already in words: "$4 million", "4 million KES" or just "4 million".</summary>
    public string Of(string amount)
    {
        if (Name is null)
        {
            return amount;
        }

        return GoesFirst ? Name + amount : $"{amount} {Name}";
    }

    /// <summary>A heading over amounts of money.</summary>
    public string Over(string heading) => Name is null ? heading : $"{heading} ({Name})";
}
