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
    // PostgreSQL's header and pointer for a row, with its map of empty cells.
    private const int BytesPerRow = 36;
    private const int BytesPerNumber = 8;
    private const int BytesPerShortWord = 16;

    /// <summary>The notes which say that the answer may be wrong.</summary>
    public List<string> Warnings => Studies.Warnings.Among(Notes);

    public static DryRun Of(Study study)
    {
        var bytes = study.Scenarios * (BytesPerRow + study.Columns.Sum(BytesOf));

        // Two digits are more than the estimate deserves.
        var seconds = double.Parse((study.Scenarios * study.SecondsPerScenario).ToString("G2"));
        List<string> columns = [.. study.Columns.Select(column => column.Name)];
        return new(study.Name, study.Model.Name, study.Scenarios, columns, bytes, seconds, study.Notes);
    }

    private static int BytesOf(ResultColumn column)
    {
        // It is nearly always empty.
        if (column == ResultColumn.Problem)
        {
            return 0;
        }

        return column.IsText ? BytesPerShortWord : BytesPerNumber;
    }
}
