using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>What is uncertain in each case: its own distributions, and the study's where it gives none.</summary>
internal static class UncertainCases
{
    /// <summary>Forgets a distribution that no case takes, as a table may happen to have no gap.</summary>
    public static void DropOverruled(CaseTable cases, InputsSection inputs, Checker check)
    {
        foreach (var input in cases.Distributions.Keys.Where(input => !cases.Gaps(input).Any()))
        {
            if (inputs.Uncertain.RemoveAll(shared => shared.Input == input) > 0)
            {
                check.Notes.Add(
                    Warnings.Of(
                        $"The distribution of {inputs.Locate(input).Field} is not used, because all the cases give "
                            + "their own. Remove it there, or from the cases."
                    )
                );
            }
        }
    }

    /// <summary>All that is uncertain in any case, in the model's order.</summary>
    public static List<UncertainInput> Join(CaseTable cases, InputsSection inputs)
    {
        var shared = inputs.Uncertain.ToDictionary(uncertain => uncertain.Input);
        var byCase = cases
            .Columns.Where(column => shared.ContainsKey(column.Input) || cases.Distributions.ContainsKey(column.Input))
            .Select(column => new ByCaseInput(
                column.Input,
                column.Values,
                cases.Distributions.GetValueOrDefault(column.Input) ?? new UncertainInput?[cases.Count],
                shared.GetValueOrDefault(column.Input),
                inputs.Constants.GetValueOrDefault(column.Input, column.Input.Default ?? double.NaN)
            ));
        return
        [
            .. byCase
                .UnionBy<UncertainInput, Input>(inputs.Uncertain, each => each.Input)
                .OrderBy(each => each.Input.Index),
        ];
    }

    /// <summary>
    /// The study's cases, with what is uncertain taken out of their columns. Drawn values cannot name a case, so each
    /// then needs a label of its own.
    /// </summary>
    public static CaseTable Part(TableSection section, Sample? sample, Checker check)
    {
        var cases = section.Table;
        if (sample?.ByCase is not [_, ..] byCase)
        {
            return cases;
        }

        string[] labels = [.. Enumerable.Range(0, cases.Count).Select(row => cases.Labels?[row] ?? $"case {row + 1}")];
        HashSet<string> seen = [];
        if (Array.FindIndex(labels, label => !seen.Add(label)) is >= 0 and var repeated)
        {
            var (field, line) = section.LocateRow(repeated);
            check.Fail(
                field,
                line,
                $"has the label {MessageText.Quote(labels[repeated])}, as an earlier case does. The cases differ in "
                    + $"what is known of {byCase[0].Input.Name}, so only labels tell them apart. Give each its own."
            );
        }

        var certain = cases.Columns.Where(column => byCase.All(each => each.Input != column.Input));
        return new(cases.Count, labels, [.. certain]) { Uncertain = byCase };
    }

    /// <summary>Tells the model's rules what they may know beforehand.</summary>
    public static void SetPriors(Binding binding, Sample? sample, CaseTable cases)
    {
        foreach (var uncertain in sample?.Inputs ?? [])
        {
            binding.Priors[uncertain.Input] = uncertain.Quantile;
        }

        if (cases.Uncertain.Count > 0)
        {
            var rows = new Lazy<Dictionary<string, int>>(() =>
                cases.Labels!.Index().ToDictionary(label => label.Item!, label => label.Index)
            );
            binding.PriorsOfCase = label =>
                sample!
                    .OfCase(rows.Value[label])
                    .Inputs.ToDictionary(each => each.Input, Func<double, double> (each) => each.Quantile);
        }
    }
}
