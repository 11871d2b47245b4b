using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>
/// A study that gets no decision. With nothing uncertain, what is chosen in a scenario is the plan for it. Any other
/// study has no plan, and says why.
/// </summary>
/// <param name="study">With no decision.</param>
/// <param name="overview">Illustrated.</param>
/// <param name="rows">All of them, if it <see cref="ListsRows"/>.</param>
/// <param name="refusal">Why a decision that it should have could not be made.</param>
internal sealed class ScenarioContent(Study study, Overview overview, List<object?[]>? rows, string? refusal)
    : PlanContent
{
    // A model lists first the assumptions that matter most.
    private const int MostAssumptions = 3;

    // Up to so many for each case go across its row.
    private const int MostOfOneCase = 8;

    // As many as an upright page holds, and as a summary has statistics.
    private const int MostResultsAcross = 7;

    private readonly Vocabulary vocabulary = study.Vocabulary;

    public override string WhatRowsAre =>
        rows is not null
            ? "Each row is one scenario. Nothing in the study is uncertain, so a row holds only if its inputs do."
            : "No row is a plan. Any figures are averages over the scenarios, with the inputs as the study gives them.";

    public override IEnumerable<string> Warnings => Studies.Messages.Warnings.Among(overview.Summary.Findings);

    /// <summary>The amounts that each scenario picks for itself: the required stockpile, the chosen reserve.</summary>
    private List<Output> Picks
    {
        get
        {
            // One that is computed only on request checks another.
            var all = study.Outputs.Where(output => study.Sample is null && IsPicked(output)).ToList();
            return all.FindAll(output => !output.OnRequest) is [_, ..] usual ? usual : all;
        }
    }

    private Output? Picked => Picks.FirstOrDefault();

    private bool HasPlans => rows is not null && refusal is null && Picked is not null;

    private bool HasGoal => study.Model.Planner?.GoalOf(study) is not null;

    // Otherwise the study explores, and a summary says more than its rows.
    private bool ShowsRows =>
        rows is not null
        && (study.Scenarios <= MostOfOneCase * study.Cases.Count || (HasPlans && GridSection.Suits(study)));

    public static bool ListsRows(Study study) => study.Sample is null && study.Scenarios <= Grid.MostEntries;

    public override FlatTable Flat(string engineVersion)
    {
        var (places, columns) = rows is null ? Means() : Scenarios(rows);
        var reason = HasPlans ? null : $"{WhyNoPlan()} {Cure()}".TrimEnd();
        FlatColumn[] rest =
        [
            FlatColumn.Of(places, "reason", _ => reason).AsProse("Why this is no plan", "And how to get one"),
            FlatColumn.Of(places, "engine_version", _ => engineVersion),
        ];
        return FlatTable.Of(vocabulary, places, [.. columns, .. rest]);
    }

    public override MemoParts Memo()
    {
        var table = ShowsRows
            ? TableOfRows(rows!)
            : SummaryBlocks.Brief(study, overview.Summary).OfType<Table>().Select(Narrowed).FirstOrDefault();
        var decision = HasPlans && ShowsRows ? Instruction() + Goal() : $"{WhyNoPlan()} {Range(study.Headline)}";
        List<string> leansOn = [.. study.Model.Declaration.Assumptions.Take(MostAssumptions), .. Glossary.Rules(study)];
        return new(decision.TrimEnd(), table, Chart(table), Remarks(), leansOn)
        {
            TitlesItsTable = table?.Across is not null,
        };
    }

    // The results that matter most come first.
    private static Table Narrowed(Table table)
    {
        var kept = table.KeyColumns + MostResultsAcross;
        return table.Headings.Count <= kept
            ? table
            : table with
            {
                Headings = [.. table.Headings.Take(kept)],
                Rows = [.. table.Rows.Select(row => row.Take(kept).ToList())],
                Notes = [.. table.Notes, "The study's report has its other results."],
            };
    }

    private static Table WithoutNames(Table table) =>
        (
            table with
            {
                Rows = [.. table.Rows.Select(row => row.Select(cell => cell is Code ? null : cell).ToList())],
            }
        ).WithoutEmptyColumns();

    private Table TableOfRows(List<object?[]> all)
    {
        if (Picks.Count > 1 && all.Count > 1)
        {
            List<string> names = [.. PlaceOf(all[0]).Keys, .. Picks.Select(pick => pick.Name)];
            return Tables.Rows(study, names, all.ConvertAll(row => names.Select(name => ValueIn(row, name)).ToArray()));
        }

        var tables = new GridTables(study, all).All();
        var ofPlans = Picked is { } picked ? tables.Find(table => table.Title == vocabulary.Label(picked)) : null;
        return WithoutNames(ofPlans ?? tables[0]);
    }

    private bool IsPicked(Output output) =>
        output.Hindsight?.AppliesTo(study.Has) == true
        && study.Model.Planner?.Chosen.Any(input =>
            input.IsNumeric && output.Name.EndsWith($"_{input.Name}", StringComparison.Ordinal)
        ) == true;

    private List<string> Remarks()
    {
        List<string> remarks = [];
        if (overview.Summary.Invalid is > 0 and var invalid)
        {
            remarks.Add($"Impossible, and left out: {MessageText.Count(invalid, "scenario")}.");
        }

        remarks.Add(
            study.Sample is null
                ? "Nothing is taken to be uncertain, so a figure holds only if its inputs do."
                : "The figures are for the inputs as the study gives them, over all that is uncertain."
        );
        return remarks;
    }

    private string WhyNoPlan()
    {
        if (refusal is not null)
        {
            return refusal;
        }

        if (Picked is { } picked)
        {
            return $"No one plan is recommended. Each of {study.Scenarios:N0} scenarios has its own "
                + $"{Titles.Bare(picked.Title)}.";
        }

        var lack = HasGoal ? "leaves it out of its outputs" : "sets no goal for one";
        return $"No plan is recommended. The study {lack}.";
    }

    private string Cure()
    {
        if (refusal is not null)
        {
            return "";
        }

        if (Picked is not null)
        {
            return "Its rows have them all. For one plan, give each unknown input a distribution in place of a list.";
        }

        if (HasGoal)
        {
            return "Remove `outputs` to get it.";
        }

        List<string> ways = [];
        if (study.Model.Planner is { GoalInputs: [var goal, ..] })
        {
            ways.Add($"give {goal.Title} (`{goal.Name}`)");
        }

        if (study.Model.Comparison is { Compared: var compared })
        {
            ways.Add($"list several values of `{compared.Name}`");
        }

        ways.AddRange(OptionSets.Comparable(study).Count > 0 ? ["compare the options that it lists"] : []);
        return ways.Count > 0 ? $"To get one, {string.Join(", or ", ways)}." : "";
    }

    // Each pick serves a goal of its own, and the plan must serve them all.
    private string Instruction()
    {
        var titles = MessageText.List(Picks.Select(pick => pick.Title));
        var (amount, ranges) = (Picks.Count > 1 ? $"the larger of {titles}" : titles, Picks.ConvertAll(Range));
        var figures = string.Join(' ', ranges.Where(range => range.Length > 0)) + Missed();
        if (ranges.Contains(""))
        {
            return $"No plan meets the goal. {figures}";
        }

        if (rows is not [var only])
        {
            var varied = MessageText.List(Varied(vocabulary, rows!.ConvertAll(PlaceOf)));
            return $"Take {amount} from the table{(varied.Length > 0 ? $", by {varied}" : "")}. {figures}";
        }

        var largest = Picks.MaxBy(pick => Convert.ToDouble(ValueIn(only, pick.Name)))!;
        var value = vocabulary.Value(largest, ValueIn(only, largest.Name));
        var rule =
            largest.Basis?.Word is { } word && ValueIn(only, word.Name) is { } name
                ? $", under {vocabulary.Cell(word, name)}"
                : "";
        return Picks.Count > 1
            ? $"Take {value}, {amount}. {figures}"
            : $"{Titles.Capitalised(amount)} is {value}{rule}.{Missed()}";
    }

    // A goal that varies names the table's rows, and one with a default is only a lot size.
    private string Goal() =>
        string.Concat(
            study
                .Model.Planner!.GoalInputs.Where(input =>
                    input.Default is null && study.Sets(input) && !study.Varies(input)
                )
                .Select(input =>
                    $" {Titles.Capitalised(input.Title)} is {vocabulary.Value(input, study.ConstantOf(input))}."
                )
        );

    // A truth value says whether a goal was met, and a scenario that misses it still has its nearest plan.
    private string Missed()
    {
        string Sentence(Output goal)
        {
            var count = rows!.Count(row => ValueIn(row, goal.Name) is false);
            var where = study.Scenarios > 1 ? $"In {count:N0} of the {study.Scenarios:N0} scenarios, " : "But ";
            return count > 0 ? $" {where}{goal.Says(false)}." : "";
        }

        return string.Concat(study.Outputs.Where(output => output.Kind == ValueKind.Boolean).Select(Sentence));
    }

    private string Range(Output output)
    {
        if (overview.Summary.Summary[output.Name] is not { Hindsight: false, Min: { } least, Max: { } most })
        {
            return "";
        }

        var (title, first, last) = (output.Title, vocabulary.Cell(output, least), vocabulary.Cell(output, most));
        return first == last
            ? $"{Titles.Capitalised(title)} is {vocabulary.Value(output, least)}."
            : $"Over the scenarios, {title} runs from {vocabulary.Pair(output, first, "to", last)}.";
    }

    private Figure? Chart(Table? table)
    {
        // One of a result that does not follow from the plans would be taken for theirs.
        if (study.HasHindsight(study.Headline) || (HasPlans && study.Headline.Hindsight is null))
        {
            return null;
        }

        if (HasPlans && ShowsRows)
        {
            var plans = rows!.ConvertAll(row => new PlanCharts.Point(PlaceOf(row), ValueIn(row, study.Headline.Name)));
            return new PlanCharts(study, plans).Chart(table!);
        }

        var profile = overview.Profiles.Find(each => each.Output == study.Headline.Name);
        var figures = profile is null ? [] : new ProfileCharts(study, profile).Figures();

        // A histogram would pool the grid points.
        return figures.FirstOrDefault(figure => study.Points == 1 || figure.Kind != HistogramChart.Kind);
    }

    private object? ValueIn(object?[] row, string name) =>
        study.Columns.Zip(row).FirstOrDefault(cell => cell.First.Name == name).Second;

    private Dictionary<string, object?> PlaceOf(object?[] row) =>
        study
            .Columns.Zip(row)
            .Where(cell => cell.First == ResultColumn.Label || IsNaming(cell.First.Input))
            .ToDictionary(cell => cell.First.Name, cell => cell.Second);

    private bool IsNaming(Input? input) =>
        input is not null && (study.AxisOf(input) is not null || study.Cases.NamingInputs.Contains(input));

    private (List<Dictionary<string, object?>>, List<FlatColumn>) Scenarios(List<object?[]> all)
    {
        FlatColumn Column((int Index, ResultColumn Item) each)
        {
            var column = FlatColumn.Of(all, each.Item.Name, row => row[each.Index]);
            var isForPeople = each.Item.Output is not null || each.Item == ResultColumn.Problem;
            return isForPeople ? column.Holding(vocabulary, vocabulary[each.Item.Name]) : column;
        }

        var rest = study.Columns.Index().Where(each => each.Item != ResultColumn.Label && !IsNaming(each.Item.Input));
        return (all.ConvertAll(PlaceOf), [.. rest.Select(Column)]);
    }

    // No mean pools grid points, or has hindsight.
    private (List<Dictionary<string, object?>>, List<FlatColumn>) Means()
    {
        var summary = overview.Summary;
        var whole = study.Points == 1 ? summary.Summary : [];
        var groups =
            study.Sample is not null && summary.Groups is [_, ..] some
                ? some
                : [new GroupSummary([], summary.Scenarios, summary.Invalid, whole)];
        double? MeanOf(GroupSummary group, Output output) =>
            group.Summary.GetValueOrDefault(output.Name) is { Hindsight: false, RangeOnly: false } of ? of.Mean : null;
        var columns = study
            .Outputs.Where(output => groups.Exists(group => MeanOf(group, output) is not null))
            .Select(output =>
                FlatColumn.Of(groups, $"{output.Name}_mean", group => MeanOf(group, output)).Holding(vocabulary, output)
            );
        return (groups.ConvertAll(group => group.At), [.. columns]);
    }
}
