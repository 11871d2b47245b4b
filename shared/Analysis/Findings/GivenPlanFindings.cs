using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Findings;

/// <summary>An order starts from what is held, so a stock that the study gives besides would go unanswered.</summary>
internal static class GivenPlanFindings
{
    public const string Opening = "The study's own ";

    // More are left to the study's rows.
    private const int MostListed = 5;

    public static IEnumerable<string> Of(Study study, Advice advice, Draws draws)
    {
        var planner = study.Model.Planner!;
        if (advice.Today is null || planner.Chosen is not [var amount] || !draws.Has(amount))
        {
            yield break;
        }

        var vocabulary = study.Vocabulary;
        List<Output> outputs = [.. new[] { planner.Reported[0], advice.Goal.Judged }.OfType<Output>().Distinct()];
        var evaluator = new DrawEvaluator(study.Model, outputs, CancellationToken.None);
        var axis = study.AxisOf(amount);
        var listed = Enumerable.Range(0, (int)Math.Min(axis?.Count ?? 0, MostListed));
        foreach (var given in listed.Select(level => draws.With(amount, axis![level])).DefaultIfEmpty(draws))
        {
            var means = evaluator.Means(given);
            var size = given.Varies(amount) ? "" : $" of {vocabulary.Value(amount, given[amount].Constant)}";
            var figures = outputs.Select(output => $"{output.Title} at {vocabulary.Amount(output, means[output])}");
            yield return $"{Opening}{Titles.Bare(amount.Title)}{size} is not the plan. "
                + $"It would leave {MessageText.List(figures)}.";
        }
    }
}
