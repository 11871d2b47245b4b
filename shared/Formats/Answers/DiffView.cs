using VaxPlan.Analysis.Diffs;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Answers;

/// <summary>What changed, for a terminal or a page: the findings, the plans and then the inputs.</summary>
internal sealed class DiffView(Study old, Study @new, DiffReport report)
{
    // Of a plan's parts in its row. The others are added together.
    private const int MostParts = 2;

    private readonly DiffWords words = new(old, @new, report.Inputs);

    /// <param name="mostRows">Of each table. Where there are more plans, those that change most are shown.</param>
    public IEnumerable<IBlock> Blocks(int mostRows)
    {
        yield return new Sentences(report.Findings) { Leads = true };
        if (report.Plans.Count > 1 && report.Plans.FindAll(plan => plan.HasChanged) is [_, ..] changed)
        {
            // A lone total needs no table beside its sentence.
            foreach (var alike in changed.GroupBy(DiffWords.Lead).Where(plans => plans.Any(plan => plan.At.Count > 0)))
            {
                yield return Plans(alike.Key, [.. alike], mostRows);
            }
        }

        if (report.Inputs.Count > 0)
        {
            yield return Inputs(mostRows);
        }
    }

    // Plans that came or went are among the findings already.
    private Table Plans(string figure, List<PlanChange> changed, int mostRows)
    {
        var shown = changed.OrderByDescending(DiffWords.SizeOf).ThenByDescending(Amount).Take(mostRows).ToList();
        double Amount(PlanChange plan) => (plan.New ?? plan.Old)?.GetValueOrDefault(figure) as double? ?? 0;

        var keys = shown.SelectMany(plan => plan.At.Keys).Distinct().Select(words.QuantityOf).ToList();
        object? Cell(Quantity key, PlanChange plan) =>
            plan.At.TryGetValue(key.Name, out var value) ? Cells.Of(@new.Vocabulary, key, value)
            : key == words.Group ? "In all"
            : null;

        var quantity = words.QuantityOf(figure);
        var change = quantity.ShownUnit.IsShownAsPercent ? "Change (points)" : "Change";
        return new Table(
            $"{quantity.Heading}, before and after",
            [.. keys.Select(@new.Vocabulary.Label), "Before", "After", change, "Because of"],
            [.. shown.Select(object?[] (plan) => [.. keys.Select(key => Cell(key, plan)), .. Row(figure, plan)])]
        )
        {
            KeyColumns = keys.Count,
            Across = @new.Vocabulary.Label(quantity),
            Notes =
                changed.Count > mostRows ? [$"These are the {mostRows} largest of {changed.Count:N0} changes."] : [],
        }.WithoutEmptyColumns();
    }

    private object?[] Row(string figure, PlanChange plan)
    {
        object Cell(Dictionary<string, object?>? figures, string side)
        {
            if (figures?.GetValueOrDefault(figure) is not double value)
            {
                return plan.OnlyIn is null || plan.OnlyIn == side ? "none" : "left out";
            }

            var chosen = figures.Where(each => each.Value is string).Select(each => words.Value(each.Key, each.Value));
            return new Shown(value, string.Join(", ", chosen.Append(words.Number(figure, value))));
        }

        var (total, parts) = words.Account(plan);
        var felt = parts.FindAll(part => part.Value != 0);
        string TitleOf(Cause cause) => Titles.Bare(words.Title(cause.Input, cause.Label, plan));
        var named = felt.Count > MostParts + 1 ? felt[..MostParts] : felt;
        var why = named.ConvertAll(part =>
            felt.Count == 1 ? TitleOf(part.Cause) : $"{TitleOf(part.Cause)} {part.Text}"
        );
        if (named.Count < felt.Count)
        {
            why.Add($"others {DiffWords.Signed(felt.Skip(MostParts).Sum(part => part.Value))}");
        }

        return
        [
            Cell(plan.Old, "old"),
            Cell(plan.New, "new"),
            plan.ChangeIn(figure) is { } change ? new Shown(change, total) : null,
            // One input is the cause of everything, as the findings say.
            why.Count == 0
            || report.Inputs.Count == 1
                ? null
                : string.Join("; ", why),
        ];
    }

    // A lone plan needs no table of its own, so its parts stand beside their inputs.
    private Table Inputs(int mostRows)
    {
        var only = report.Plans is [{ HasChanged: true } plan] ? plan : null;
        var parts = only is null ? [] : words.Account(only).Parts;
        Shown? PartOf(InputChange input) =>
            parts.FindIndex(part => part.Cause.Input == input.Input) is >= 0 and var found
            && report.Inputs.Find(each => each.Input == input.Input) == input
                ? new(parts[found].Value, parts[found].Text)
                : null;

        var effects = report
            .Plans.SelectMany(
                each => each.Because,
                (each, cause) => (cause.Input, cause.ChangeIn(DiffWords.Lead(each)))
            )
            .ToLookup(part => part.Input, part => Math.Abs(part.Item2));
        var sums = effects.ToDictionary(each => each.Key, each => each.Sum());
        var rows = report
            .Inputs.OrderByDescending(input => sums.GetValueOrDefault(input.Input))
            .Select(
                object?[] (input) =>
                    [
                        Titles.Heading(input.Title),
                        input.Label is null ? null : MessageText.Printable(input.Label),
                        input.OldText,
                        input.NewText,
                        PartOf(input),
                    ]
            );
        var effect = only is null
            ? ""
            : Cells.GapHeading(@new.Vocabulary, "Effect", words.QuantityOf(DiffWords.Lead(only)));
        return new Table("Inputs that differ", ["Input", "Case", "Before", "After", effect], [.. rows])
            .First(mostRows)
            .WithoutEmptyColumns();
    }
}
