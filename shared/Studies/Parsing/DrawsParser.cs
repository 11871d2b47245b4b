using VaxPlan.Studies.Sampling.Dependence;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Turns the table under <c>draws</c> into uncertain inputs.</summary>
internal static class DrawsParser
{
    // Fewer cases than this are read one by one, and are seldom anyone's sample.
    private const int LeastCasesLikeDraws = 100;

    /// <summary>Adds each column to the study's inputs.</summary>
    public static void Read(TableSection draws, CaseTable cases, InputsSection inputs, int line, Checker check)
    {
        var table = draws.Table;
        if (!table.Exists || draws.Unreadable)
        {
            return;
        }

        if (table.Columns.Count == 0)
        {
            check.Fail("draws", line, "has no values of any input. Give it a column for each input that was drawn.");
            return;
        }

        foreach (var (input, values) in table.Columns)
        {
            if (inputs.Varies(input) || cases.ValuesOf(input) is not null)
            {
                var place = inputs.Varies(input) ? "varies under inputs" : "is in the cases";
                check.Fail("draws", line, $"has a column for {input.Name}, which also {place}. Remove one of them.");
                continue;
            }

            RefuseGaps(draws, input, values, check);
            inputs.Take(GivenInput.Of(input, values), line);
        }

        if (table.Labels is not null)
        {
            check.Notes.Add("Draws have no labels, so their label column is not used.");
        }
    }

    /// <summary>A sample that is brought as cases gets no ranking of its inputs and no statement of chance.</summary>
    public static void NoteCasesLikeDraws(CaseTable cases, Checker check)
    {
        if (cases is not { Count: >= LeastCasesLikeDraws, Labels: null, Distributions.Count: 0 })
        {
            return;
        }

        if (cases.Columns.Any(column => LooksDrawn(column.Values)))
        {
            check.Notes.Add(
                $"The {cases.Count:N0} cases have no labels and look like a random sample. If they are one, "
                    + "write `draws` in place of `cases` to learn which inputs matter most."
            );
        }
    }

    // A grid repeats its values or keeps them in order. The first rows are enough to tell.
    private static bool LooksDrawn(double[] values)
    {
        var first = values[..LeastCasesLikeDraws];
        var turns = Enumerable
            .Range(2, first.Length - 2)
            .Count(i => (first[i] > first[i - 1]) != (first[i - 1] > first[i - 2]));

        // Independent draws turn at two rows in three, and a slow chain at about one in two.
        return turns > first.Length / 4 && first.Distinct().Count() > first.Length / 4;
    }

    private static void RefuseGaps(TableSection draws, Input input, double[] values, Checker check)
    {
        var gaps = values.Count(double.IsNaN);
        if (gaps == 0)
        {
            return;
        }

        var (field, line) = draws.LocateRow(Array.FindIndex(values, double.IsNaN));
        var others = gaps > 1 ? $", like {MessageText.Count(gaps - 1, "other row")}" : "";
        var cure = draws.IsFromFile ? "leave such rows out with `incomplete: skip`" : "remove the row";
        check.Fail(field, line, $"has no {input.Name}{others}. A draw needs every value: fill it in, or {cure}.");
    }
}
