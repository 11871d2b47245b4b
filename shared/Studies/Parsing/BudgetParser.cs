namespace VaxPlan.Studies.Parsing;

/// <summary>The <c>budget</c> of a study: what its cases may cost together, or a list of such sums to try.</summary>
internal static class BudgetParser
{
    private const string Field = "budget";

    // Every case is held in memory and searched together.
    private const int MostCases = 500;

    private static readonly Input Budget = new(Field, Unit.Money, "The most that the cases' stocks may cost to buy")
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
            CheckCases(cases, needs.Where(input => !isInInputs(input)), node.Line, check);
            WarnOfIgnored(
                model.Planner.Chosen.Where(input => isInInputs(input) || cases.ValuesOf(input) is not null),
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
    private static void WarnOfIgnored(IEnumerable<Input> given, Checker check)
    {
        foreach (var input in given)
        {
            var warning =
                $"The plan under the budget ignores `{input.Name}`. It starts from an empty store, so the budget pays "
                + "for every dose in the plan, and doses that you already hold are not counted.";
            check.Notes.Insert(0, Warnings.Of(warning));
        }
    }

    private static void CheckCases(CaseTable cases, IEnumerable<Input> neededFromCases, int line, Checker check)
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
            var gap = cases.ValuesOf(input) is { } cells ? Array.FindIndex(cells, double.IsNaN) : 0;
            if (gap < 0)
            {
                continue;
            }

            var lack = cases.ValuesOf(input) is null ? "is missing" : $"is missing from case {gap + 1}";
            check.Fail(
                Field,
                line,
                $"needs {input.Name}, which {lack}. Give it under inputs or in every case, such as {input.Example}."
            );
        }
    }
}
