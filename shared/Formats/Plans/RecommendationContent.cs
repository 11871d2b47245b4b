using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>Stocks, orders, budgets and reserves.</summary>
internal sealed class RecommendationContent(Study study, RecommendationReport report) : PlanContent
{
    private readonly RecommendationView view = new(study, report);
    private readonly Vocabulary vocabulary = study.Vocabulary;
    private readonly List<Recommendation> planned = report.Results.FindAll(entry => entry.Plan is not null);

    public override string WhatRowsAre =>
        "Each row is one plan, fixed beforehand. Its figures are averages over all that is uncertain.";

    public override IEnumerable<string> Warnings => view.Warnings;

    public override IEnumerable<GainAt> Gains =>
        report
            .ByBudget()
            .SelectMany(shared =>
                shared.Budget is { } budget
                    ? budget.Information.Select(gain => new GainAt(budget.At, gain, JudgedBy(shared.Entries[0])))
                    : shared.Entries.SelectMany(
                        entry => entry.Information,
                        (entry, gain) => new GainAt(entry.At, gain, JudgedBy(entry))
                    )
            );

    private bool IsOrder => report.Results.Exists(entry => entry.Today is not null);

    public override FlatTable Flat(string engineVersion) =>
        FlatTable.Of(vocabulary, view.Places, new RecommendationColumns(study, report.Results).All(engineVersion));

    public override MemoParts Memo()
    {
        var sentences = SentencesOf(view.Brief());
        List<string> leansOn = [.. view.LeansOn()];
        if (report is { Results: [var only], Budgets: null })
        {
            var table = only.Outcome() is null ? null : DecisionTables.Plan(vocabulary, only);
            var curves = DecisionCharts.Curves(study, only);

            // What the goal limits or else lowers.
            return new(sentences[0], table, curves.FirstOrDefault(), sentences[1..], leansOn);
        }

        var plans = planned.Count > 0 ? PlansByCase.Of(study, report, isWhole: true) : null;
        return report.Budgets is [_]
            ? new(sentences[0], plans, Bars(plans), sentences[1..], leansOn)
            : new(Decision(), plans, Bars(plans), sentences, leansOn);
    }

    private Quantity JudgedBy(Recommendation entry) => vocabulary[entry.Judged];

    private double AmountOf(Recommendation entry) =>
        IsOrder ? entry.Purchase!.Doses : Convert.ToDouble(entry.Plan![vocabulary.AmountOf(entry.Outcome()!).Name]);

    private string Decision()
    {
        if (planned.Count == 0)
        {
            return "No plan meets the goal.";
        }

        var unplanned = report.Results.Count - planned.Count;
        var lacking = unplanned > 0 ? $" There is no plan for {unplanned:N0} of the {report.Results.Count:N0}." : "";
        var hasLists = view.Places.DistinctBy(at => CaseLayout.CaseAt(study, at)).Count() < view.Places.Count;
        if (!hasLists)
        {
            return (IsOrder ? OrderInAll() : $"Give each of the {planned.Count:N0} cases the plan in its row.")
                + $" {Range()}{lacking}";
        }

        var listed = view.Places.ConvertAll(at => at.Where(pair => CaseLayout.IsList(study, pair.Key)).ToDictionary());
        var varied = MessageText.List(Varied(vocabulary, listed));
        return $"Settle {varied}, and take the plan from the table. {Range()}{lacking}";
    }

    private string OrderInAll()
    {
        var buying = planned.FindAll(entry => entry.Purchase!.Doses > 0);
        if (buying.Count == 0)
        {
            return "Buy nothing.";
        }

        var cost = vocabulary.Amount(vocabulary["budget"], buying.Sum(entry => entry.Purchase!.Cost ?? 0));
        var price = buying.TrueForAll(entry => entry.Purchase!.Cost is not null) ? $", spending {cost} in all" : "";
        return $"Buy for {buying.Count:N0} of the {report.Results.Count:N0} cases, as in the table{price}.";
    }

    private string Range()
    {
        var amount = vocabulary.AmountOf(planned[0].Outcome()!);
        var (least, most) = (planned.Min(AmountOf), planned.Max(AmountOf));
        var span =
            least == most
                ? $"is {vocabulary.Value(amount, least)} in each"
                : $"runs from {vocabulary.Pair(amount, vocabulary.Cell(amount, least), "to", vocabulary.Cell(amount, most))}";
        return $"{(IsOrder ? "The order" : Titles.Capitalised(amount.Title))} {span}.";
    }

    private Figure? Bars(Table? numbers)
    {
        if (numbers is null || planned.Count > MemoCharts.MostBars)
        {
            return null;
        }

        string Name(Recommendation entry) => vocabulary.Place(WithoutShared(entry.At));
        if (IsOrder)
        {
            var risk = study.Model.Planner!.Reported[0];
            Bar Risk(Dictionary<string, double>? means) => new(means?[risk.Name]);
            var risks = planned.ConvertAll(entry => new BarRow(Name(entry), [Risk(entry.Today), Risk(entry.Expected)]));
            return MemoCharts.Bars(ChartScale.Of(vocabulary, risk), ["today", "after buying"], risks, numbers);
        }

        var amount = vocabulary.AmountOf(planned[0].Outcome()!);
        var rows = planned.ConvertAll(entry => new BarRow(Name(entry), [new(AmountOf(entry))]));
        return MemoCharts.Bars(ChartScale.Of(vocabulary, amount), ["plan"], rows, numbers);
    }

    private Dictionary<string, object?> WithoutShared(Dictionary<string, object?> at) =>
        at.Where(pair => view.Places.Exists(other => !Equals(other.GetValueOrDefault(pair.Key), pair.Value)))
            .ToDictionary();
}
