namespace VaxPlan.Formats;

/// <summary>What a study would do, for a dry run of the API or <c>vaxplan check</c>.</summary>
/// <param name="Name">The study's name.</param>
/// <param name="Model">Its model.</param>
/// <param name="Scenarios">Rows of results.</param>
/// <param name="Columns">Their columns.</param>
/// <param name="EstimatedBytes">A rough size in PostgreSQL.</param>
/// <param name="EstimatedSeconds">A rough time to compute on one core.</param>
/// <param name="Notes">What the user should know about how the study was read.</param>
internal sealed record DryRun(
    string Name,
    string Model,
    long Scenarios,
    List<string> Columns,
    long EstimatedBytes,
    double EstimatedSeconds,
    IReadOnlyList<string> Notes
)
{
    // A row header, 8 bytes for a number, and a short word for text.
    public static DryRun Of(Study study) =>
        new(
            study.Name,
            study.Model.Name,
            study.Scenarios,
            [.. study.Columns.Select(column => column.Name)],
            study.Scenarios
                * (
                    36
                    + study.Columns.Sum(column =>
                        column == ResultColumn.Problem ? 0
                        : column.IsText ? 16
                        : 8
                    )
                ),
            double.Parse((study.Scenarios * study.SecondsPerScenario).ToString("G2")),
            study.Notes
        );
}
