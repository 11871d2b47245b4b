using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Planning;

namespace VaxPlan.Formats.Answers;

/// <summary>Several plans, of which at least one meets its goal, with at most a row for each case.</summary>
internal static class PlansByCase
{
    public static Table Of(Study study, RecommendationReport report, bool isWhole = false)
    {
        var vocabulary = study.Vocabulary;
        var amount = vocabulary.AmountOf(report.Results.First(entry => entry.Plan is not null).Outcome()!);
        var outcome = study.Model.Planner!.Reported[0];

        var isOrder = report.Results.Exists(entry => entry.Today is not null);
        double AmountOf(Recommendation entry) =>
            isOrder ? entry.Purchase!.Doses : Convert.ToDouble(entry.Plan![amount.Name]);
        string Plan(Recommendation entry)
        {
            var rule = vocabulary.RuleOf(entry.Outcome()!) is { } title ? $", {title}" : "";
            var mean = Cells.MeanText(outcome, entry.Expected![outcome.Name]);
            return $"{vocabulary.Cell(amount, AmountOf(entry))}{rule} ({mean})";
        }

        object Cell(IEnumerable<int> places)
        {
            var entries = places.Select(place => report.Results[place]).ToList();
            var plans = entries.Where(each => each.Plan is not null).OrderBy(AmountOf).ToList();
            if (plans.Count == 0)
            {
                return "no plan";
            }

            var range = string.Join(" to ", new[] { Plan(plans[0]), Plan(plans[^1]) }.Distinct());
            return new Shown(AmountOf(plans[0]), plans.Count < entries.Count ? $"{range}, or no plan" : range);
        }

        var flat = DecisionTables.Plans(study, report.Results, withIntervals: false);
        var table = CaseLayout.Of(
            study,
            report.Results.ConvertAll(each => each.At),
            flat,
            isOrder ? OrderTable.ToBuy : vocabulary.Label(amount),
            Cell,
            isWhole
        );
        if (table.Across is null)
        {
            return table;
        }

        var hasColumnForEach = report.Budgets?.Count == table.Headings.Count - 1 && study.Cases.Count > 1;
        return table with
        {
            Rows = [.. table.Rows, .. hasColumnForEach ? Totals(vocabulary, report.Budgets!) : []],
            Notes = [$"In brackets is {outcome.Title}.", .. Expiring(study, report), .. table.Notes],
        };
    }

    private static IEnumerable<object?[]> Totals(Vocabulary vocabulary, List<BudgetResult> budgets)
    {
        object?[] Row(string title, Func<BudgetResult, double?> sum) =>
            [vocabulary.Currency.Over(title), .. budgets.Select(each => Cells.Mean(vocabulary["budget"], sum(each)))];
        yield return Row("Money spent in all", each => each.Spent);
        yield return Row("Expected yearly cost", each => each.ExpectedAnnualCost);
        if (budgets.Exists(each => each.AnnualCostToday is not null))
        {
            yield return Row("The same, buying nothing", each => each.AnnualCostToday);
        }
    }

    // A table with a row for each plan has a column for this.
    private static IEnumerable<string> Expiring(Study study, RecommendationReport report)
    {
        static string Loss(IGrouping<string, ExpiringStock> ofCase)
        {
            var most = RoundedFormat.Doses(RoundedFormat.Amount(Math.Ceiling(ofCase.Max(each => each.Doses))));
            var upTo = ofCase.Distinct().Count() > 1 ? "up to " : "";
            var whose = ofCase.Key.Length > 0 ? $" of {ofCase.Key}" : "";
            return $"{upTo}{most}{whose} from {PeriodCalendar.Show(ofCase.Min(each => each.From))}";
        }

        var losses = report
            .Results.Where(entry => entry.Expiring is not null)
            .GroupBy(entry => CaseLayout.CaseAt(study, entry.At), entry => entry.Expiring!)
            .Select(Loss)
            .ToList();
        return losses.Count > 0 ? [$"Expiring, and not counted: {string.Join("; ", losses)}."] : [];
    }
}
