namespace VaxPlan.Studies.Parsing;

/// <summary>The <c>budget</c> of a study: what its cases may cost together, or a list of such sums to try.</summary>
internal static class BudgetParser
{
    private const string Field = "budget";

    // Every case is held in memory and searched together.
    private const int MostCases = 500;

    public static readonly Input Budget = new(Field, Unit.Money, "The most that the cases' stocks may cost to buy")
    {
        Title = "the budget",
        Range = new(0, 1e18),
        Example = "400000000",
    };

    /// <summary>None if the key is left out.</summary>
    public static List<double> Parse(
        Node node,
        Model model,
        CaseTable? cases,
        Func<Input, bool> isInInputs,
        Checker check
    )
    {
        if (node.IsNull)
        {
            return [];
        }

        if (model.Planner?.Budget?.Needs is not { } needs)
        {
            check.Fail(Field, node.Line, $"is not used by the {model.Name} model. Remove it.");
            return [];
        }

        // Cases that cannot be read have their own errors.
        if (cases is not null)
        {
            CheckCases(model, cases, needs.Where(input => !isInInputs(input)), node.Line, check);
            WarnOfIgnored(
                model.Planner.Chosen.Where(input => isInInputs(input) || cases.ValuesOf(input) is not null),
                model.Planner.Holding,
                check
            );
        }

        if (node.Items is not null)
        {
            return [.. (check.Values(node, Field, Budget) ?? []).Distinct()];
        }

        return check.Value(node, Field, Budget) is { } budget ? [budget] : [];
    }

    // People give what they hold today, and expect the budget to add to it.
    private static void WarnOfIgnored(IEnumerable<Input> given, Input? holding, Checker check)
    {
        foreach (var input in given)
        {
            var warning =
                $"The plan under the budget ignores `{input.Name}`. If those are doses that you already hold, call "
                + $"them `{holding?.Name}`: the plan then counts them, and the budget pays only for what is bought.";
            check.Notes.Insert(0, Warnings.Of(warning));
        }
    }

    private static void CheckCases(
        Model model,
        CaseTable cases,
        IEnumerable<Input> neededFromCases,
        int line,
        Checker check
    )
    {
        if (!cases.Exists)
        {
            check.Fail(
                Field,
                line,
                "is shared among cases, and the study has none. Add `cases` with one for each vaccine."
            );
        }
        else if (cases.Count > MostCases)
        {
            check.Fail(Field, line, $"can be shared among at most {MostCases} cases. Split the study, and its budget.");
        }

        foreach (var input in neededFromCases)
        {
            bool Lacks(int row) => !cases.Gives(input, row) && !model.TablesGive(input, cases.Labels?[row]);
            var gaps = Enumerable.Range(0, cases.Count).Where(Lacks).ToList();
            if (gaps.Count == 0)
            {
                continue;
            }

            var lack = gaps.Count == cases.Count ? "is missing" : $"is missing from case {gaps[0] + 1}";
            check.Fail(
                Field,
                line,
                $"needs {input.Name}, which {lack}. Give it under inputs or in every case, such as {input.Example}."
            );
        }
    }
}
