namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>A study's recommendation, or why it cannot be given. Both are null for a study that has none.</summary>
internal sealed record RecommendationAnswer(RecommendationReport? Report, string? Refusal)
{
    public static RecommendationAnswer None { get; } = new(null, null);

    /// <summary>A refusal becomes part of the answer, so that it does not hold back a study's other analyses.</summary>
    /// <param name="study">Any study.</param>
    /// <param name="where">Which grid points are wanted.</param>
    /// <param name="run">Does the work, here or on the workers.</param>
    public static async Task<RecommendationAnswer> GetAsync(
        Study study,
        IEnumerable<string> where,
        Func<Recommender, Task<RecommendationReport>> run
    )
    {
        try
        {
            return Recommender.For(study, where) is { } recommender ? new(await run(recommender), null) : None;
        }
        catch (CannotAnalyseException refused)
        {
            return new(null, refused.Message);
        }
    }
}
