namespace VaxPlan.Models.Declaration;

/// <summary>A title is written once, to sit inside a sentence. Its other forms follow from that.</summary>
internal static class Titles
{
    private const string Article = "the ";

    /// <summary>"The outage's length", to start a sentence.</summary>
    public static string Capitalised(string title) => title is "" ? "" : char.ToUpperInvariant(title[0]) + title[1..];

    /// <summary>"Outage's length", for a heading, a label, an axis or a column.</summary>
    public static string Heading(string title) => Capitalised(Bare(title));

    /// <summary>"outage's length", to follow "mean" or "each".</summary>
    public static string Bare(string title) =>
        title.StartsWith(Article, StringComparison.Ordinal) ? title[Article.Length..] : title;
}
