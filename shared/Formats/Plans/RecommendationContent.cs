using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>Stocks, orders, budgets and reserves.</summary>
internal sealed class RecommendationContent(Study study, RecommendationReport report) : PlanContent
{
    // More would fill the page, so those that differ only in their figures are said once.
    private const int MostWarnings = 3;

    private readonly RecommendationView view = new(study, report);
    private readonly Vocabulary vocabulary = study.Vocabulary;
    private readonly List<Recommendation> planned = report.Results.FindAll(entry => entry.Plan is not null);

    public override string WhatRowsAre =>
        "Each row is one plan, fixed beforehand. Its figures are averages over all that is uncertain.";

    public override IEnumerable<string> Warnings =>
        view.Warnings.Count <= MostWarnings || report.Results.Count == 1 ? view.Warnings : view.GatheredWarnings();

    public override IEnumerable<GainsAt> Gains =>
        report
            .ByBudget()
            .SelectMany(shared =>
                shared.Budget is { } budget
                    ? [new(budget.At, shared.Entries[0].Judged, budget.Information, budget.Surveys)]
                    : shared.Entries.Select(each => new GainsAt(each.At, each.Judged, each.Information, each.Surveys))
            );

    private bool IsOrder => report.Results.Exists(entry => entry.Today is not null);

    public override FlatTable Flat(string engineVersion) =>
        FlatTable.Of(vocabulary, view.Places, new RecommendationColumns(study, report.Results).All(engineVersion));

    public override MemoParts Memo()
    {
        var sentences = view.BriefInWords();
        List<string> leansOn = [.. view.LeansOn()];
        if (report is { Results: [var only], Budgets: null })
        {
            var table = only.Outcome() is null ? null : DecisionTables.Plan(vocabulary, only);
            var chart = DecisionCharts.Curves(study, only).FirstOrDefault();
            return new(For(vocabulary, only.At, sentences[0]), table, chart, sentences[1..], leansOn);
        }

        var plans = planned.Count > 0 ? PlansByCase.Of(study, report, isWhole: true) : null;
        if (report.Budgets is not [var budget])
        {
            return new(Decision(), plans, Bars(plans), sentences, leansOn);
        }

        var split = IsOrder || plans is null ? "" : " The table has each case's share.";
        return new(For(vocabulary, budget.At, sentences[0] + split), plans, Bars(plans), sentences[1..], leansOn);
    }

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
            return $"{(IsOrder ? OrderInAll() : "Give each case the plan in its row.")} {Range()}{lacking}";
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
        var ends = vocabulary.Pair(amount, vocabulary.Cell(amount, least), "to", vocabulary.Cell(amount, most));
        var span = least == most ? $"is {vocabulary.Value(amount, least)} in each" : $"runs from {ends}";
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
