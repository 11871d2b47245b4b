using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Checks that every case, together with the study's inputs, gives the model what it needs.</summary>
internal static class InputCombinations
{
    public static void Check(Model model, InputsSection inputs, TableSection cases, Checker check)
    {
        var table = cases.Table;

        // A distribution may stand in for empty cells, as a constant may.
        bool Clashes(Input input) =>
            inputs.Varies(input) && (inputs.Axes.Exists(axis => axis.Input == input) || !table.Gaps(input).Any());
        foreach (var input in table.Columns.Select(column => column.Input).Where(Clashes))
        {
            var (field, line) = inputs.Locate(input);
            check.Fail(
                field,
                line,
                "varies here and in the cases too. Make it a constant here, or remove it from the cases."
            );
        }

        if (cases.Unreadable)
        {
            return;
        }

        // A case may have rows of its own in the model's tables.
        var hasTables = model.Binding.Tables.Values.Any(rows => rows.Count > 0);
        string? LabelInTables(int row) => hasTables ? table.Labels?[row] : null;

        // Cases that leave the same cells empty and use the same words have the same mistakes.
        var kinds = Enumerable
            .Range(0, table.Count)
            .DistinctBy(row => (KindOf(table, row), LabelInTables(row)))
            .ToList();
        var mistakes = kinds.SelectMany(row =>
            model.FindMistakes(new Given(model, inputs, table, row)).Select(mistake => (Row: row, Mistake: mistake))
        );
        foreach (var group in mistakes.GroupBy(found => found.Mistake, found => found.Row))
        {
            var input = group.Key.Input;
            var isMissing = !new Given(model, inputs, table, group.First()).Has(input);
            var message = group.Key.Message + (isMissing ? cases.AdviceOnMissing(input) : "");
            if (group.Count() == kinds.Count && table.ValuesOf(input) is null)
            {
                var (field, line) = inputs.Locate(input);
                check.Fail(field, line, message);
            }
            else
            {
                cases.Fail(group.First(), input, message);
            }
        }
    }

    /// <summary>Whether the study's inputs need nothing from the cases.</summary>
    public static bool SufficeAlone(Model model, InputsSection inputs) =>
        !model.FindMistakes(new Given(model, inputs, CaseTable.None, 0)).Any();

    private static string KindOf(CaseTable table, int row) =>
        string.Concat(
            table.Columns.Select(column =>
                KindOf(column.Input, column.Values[row], table.DistributionIn(row, column.Input))
            )
        );

    private static string KindOf(Input input, double cell, UncertainInput? own)
    {
        if (double.IsNaN(cell) && own is null)
        {
            return "-";
        }

        return input.Kind == ValueKind.Word ? $"({string.Join(' ', own?.Choices ?? [cell])})" : "+";
    }

    private sealed class Given(Model model, InputsSection inputs, CaseTable cases, int row) : IGivenInputs
    {
        public bool Has(Input input) =>
            cases.Gives(input, row)
            || inputs.Mentioned.ContainsKey(input)
            || input.Default is not null
            || model.TablesGive(input, cases.Labels?[row]);

        public bool MayBe(Input input, int word)
        {
            if (cases.DistributionIn(row, input) is { } own)
            {
                return own.Choices!.Contains(word);
            }

            if (!double.IsNaN(Cell(input)))
            {
                return Cell(input) == word;
            }

            return inputs.Mentioned.ContainsKey(input)
                ? inputs.Words.GetValueOrDefault(input)?.Contains(word) == true
                : input.Default == word;
        }

        // Cases are checked one of each kind, so a value in one of them says nothing of the rest.
        public double? OnlyValueOf(Input input)
        {
            if (cases.ValuesOf(input) is not null)
            {
                return null;
            }

            if (inputs.Constants.TryGetValue(input, out var constant))
            {
                return constant;
            }

            return inputs.Mentioned.ContainsKey(input) ? null : input.Default;
        }

        private double Cell(Input input) => cases.ValuesOf(input)?[row] ?? double.NaN;
    }
}
