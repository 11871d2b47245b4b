namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>What options are judged by, checked against a study.</summary>
/// <param name="Output">A number or a boolean.</param>
/// <param name="Sign">1 where more is better, and −1 where less is.</param>
/// <param name="Requirements">Conditions on the means of outputs.</param>
internal sealed record Criteria(Output Output, int Sign, List<Condition> Requirements)
{
    public string Direction => Sign > 0 ? "maximize" : "minimize";

    /// <summary>The judged output, then any others that the requirements name.</summary>
    public List<Output> Outputs => [.. Requirements.Select(each => each.Column.Output!).Prepend(Output).Distinct()];

    /// <exception cref="InputException">An output is missing, unknown or not a number.</exception>
    public static Criteria Parse(Study study, ComparisonRequest request)
    {
        // Options are computed afresh, so they may be judged by outputs that the study does not keep.
        study = study.WithOutputs([.. study.Model.Outputs.Where(output => output.AppliesTo(study.Has))]);
        var example = study.Outputs.First(output => output.Kind == ValueKind.Number).Name;
        var maximizes = !string.IsNullOrWhiteSpace(request.Maximize);
        if (maximizes == !string.IsNullOrWhiteSpace(request.Minimize))
        {
            var complaint = maximizes ? "cannot go with minimize" : "is missing, and so is minimize";
            throw new InputException("maximize", $"{complaint}. Name one output with one of them, such as {example}.");
        }

        var field = maximizes ? "maximize" : "minimize";
        var column = ResultColumn.Find(study, (maximizes ? request.Maximize : request.Minimize)!.Trim(), field);
        if (column is not { Output: { } output, IsText: false })
        {
            throw new InputException(
                field,
                $"names {column.Name}, which is not a numeric output. Use one such as {example}."
            );
        }

        var requirements = Condition.ParseAll(study, request.Require, "require");
        if (
            requirements.Find(each => each.Column.Output is null || each.Column.IsText || each.TestsEmptiness) is
            { } wrong
        )
        {
            throw new InputException(
                "require",
                $"is {MessageText.Quote(wrong.ToString())}, but a requirement tests the mean of a numeric output, "
                    + $"like {example}>=0.5. To choose among inputs, use where."
            );
        }

        return new(output, maximizes ? 1 : -1, requirements);
    }
}
