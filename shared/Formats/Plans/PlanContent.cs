using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>What a memo says.</summary>
/// <param name="Decision">What to do, in a first sentence that can stand alone.</param>
/// <param name="Table">With every row.</param>
/// <param name="Remarks">What else must be known before doing it.</param>
/// <param name="LeansOn">The assumptions that matter most.</param>
internal sealed record MemoParts(
    string Decision,
    Table? Table,
    Figure? Chart,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<string> LeansOn
)
{
    /// <summary>Whether the table's headings alone would not say what it is of.</summary>
    public bool TitlesItsTable { get; init; }
}

/// <summary>One kind of answer, as it is handed over. Every format is made from this.</summary>
internal abstract class PlanContent
{
    /// <summary>A sentence on the rows of <see cref="Flat"/>.</summary>
    public abstract string WhatRowsAre { get; }

    /// <summary>Its own, beside those of the study.</summary>
    public virtual IEnumerable<string> Warnings => [];

    public virtual IEnumerable<GainsAt> Gains => [];

    /// <summary>After the label and the grid point, its columns are those of the answer's SQL view.</summary>
    public abstract FlatTable Flat(string engineVersion);

    public abstract MemoParts Memo();

    /// <summary>What tells some places apart, as titles: "the case", "coverage".</summary>
    protected static List<string> Varied(Vocabulary vocabulary, List<Dictionary<string, object?>> places) =>
        [
            .. places
                .SelectMany(at => at.Keys)
                .Distinct()
                .Where(key => places.DistinctBy(at => at.GetValueOrDefault(key)).Count() > 1)
                .Select(vocabulary.Title)
                .Distinct(),
        ];

    /// <summary>A decision with its place, unless that is the study's only one.</summary>
    protected static string For(Vocabulary vocabulary, Dictionary<string, object?> at, string decision) =>
        at.Count > 0 ? $"For {vocabulary.Place(at)}: {decision}" : decision;
}
