using VaxPlan.Models;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Formats.Authoring;

/// <summary>A model's declaration as users see it, from the API and from the CLI.</summary>
internal sealed record ModelView(
    string Name,
    string Title,
    string Question,
    List<InputView> Inputs,
    List<OutputView> Outputs,
    IReadOnlyList<string> Assumptions
)
{
    /// <summary>The inputs and outputs above include those of their members.</summary>
    public List<GroupView> Groups { get; init; } = [];

    /// <summary>Each list of numbers in order.</summary>
    public List<SeriesView> AllSeries { get; init; } = [];

    public List<TableView> Tables { get; init; } = [];

    /// <summary>Whether a study may give the date <c>as_of</c>.</summary>
    public bool TakesAsOf { get; init; }

    /// <summary>The date that goes with its tables' examples, if they have any.</summary>
    public string? ExampleAsOf { get; init; }

    /// <summary>The first of the groups, as released.</summary>
    public GroupView? Group { get; init; }

    /// <summary>The first of the series, as released.</summary>
    public SeriesView? Series { get; init; }

    /// <summary>Empty unless a scenario can be shown period by period.</summary>
    public List<OutputView> PeriodColumns { get; init; } = [];

    /// <summary>Whether a study's cases may share a budget.</summary>
    public bool TakesBudget { get; init; }

    /// <summary>How forms group the inputs that belong to no member.</summary>
    public List<TopicView> Topics { get; init; } = [];

    /// <summary>The inputs that a recommendation sets.</summary>
    public List<string> Chosen { get; init; } = [];

    /// <summary>The input whose words a study compares unasked, if it lists them.</summary>
    public string? Compared { get; init; }
}

/// <summary>The names of inputs that go together: those that matter most, and the rest.</summary>
internal sealed record TopicView(string Title, List<string> Main, List<string> More);

/// <summary>The list under a top-level key whose members each have inputs of their own. These are examples.</summary>
internal sealed record GroupView(
    string Key,
    string MemberTitle,
    string Meaning,
    int Fewest,
    int Most,
    List<MemberView> Members
);

/// <summary>Its fields are the keys that it takes besides its name, each with the input that it gives.</summary>
internal sealed record MemberView(string ExampleName, Dictionary<string, string> Fields);

/// <summary>Numbers in order under a top-level key.</summary>
internal sealed record SeriesView(
    string Key,
    string StepTitle,
    InputView Each,
    int Fewest,
    int Most,
    IReadOnlyList<double> Example
);

/// <summary>Rows under a top-level key.</summary>
internal sealed record TableView(string Key, string Meaning, bool Required, List<InputView> Columns)
{
    /// <summary>Whether it is a dated log of a campaign under way.</summary>
    public bool IsLog { get; init; }

    /// <summary>Whether its rows are the regions that the logs name.</summary>
    public bool ListsRegions { get; init; }

    /// <summary>Rows to start from, if the model gives no answer without some.</summary>
    public List<Dictionary<string, string>> Example { get; init; } = [];
}

internal sealed record TermView(string Name, string Title, string Meaning);

internal sealed record InputView(
    string Name,
    string Title,
    string Label,
    string Meaning,
    string Unit,
    ValueKind Type,
    string Range,
    double? Min,
    double? Max,
    IReadOnlyList<string> Words,
    List<TermView> Terms,
    object? Default,
    bool Required,
    string Example,
    bool InStarter,
    bool IsPercent,
    bool IsCount,
    bool IsMoney
);

internal sealed record OutputView(
    string Name,
    string Title,
    string Meaning,
    string Unit,
    ValueKind Type,
    IReadOnlyList<string> Words,
    string? Needs,
    bool OnRequest
)
{
    /// <summary>What the pages call it today. Its title stays as it was first released.</summary>
    public required string Heading { get; init; }
}

/// <summary>Every way to describe one distribution.</summary>
/// <param name="Forms">Each is a set of parameters that is enough by itself.</param>
/// <param name="Optional">Parameters that may go with any form.</param>
/// <param name="Percentiles">Whether any two percentiles are enough too.</param>
/// <param name="MorePercentiles">Whether it takes any three or more, of which its form is only an example.</param>
internal sealed record DistributionView(string[][] Forms, string[] Optional, bool Percentiles, bool MorePercentiles);

internal sealed record Catalogue(string EngineVersion, List<ModelView> Models)
{
    /// <summary>Each distribution's usual parameters. Programs rely on these very lists.</summary>
    public Dictionary<string, string[]> Distributions { get; } =
        Family.All.ToDictionary(family => family.Name, UsualParameters);

    public Dictionary<string, DistributionView> DistributionForms { get; } =
        Family.All.ToDictionary(
            family => family.Name,
            family => new DistributionView(
                family.Forms,
                family.Optional,
                family.TakesPercentiles && !family.IsThroughPercentiles,
                family.IsThroughPercentiles
            )
        );

    public IReadOnlyList<string> Designs { get; } = SamplingPlan.DesignNames;

    public static Catalogue Instance { get; } =
        new(ModelCatalogue.EngineVersion, [.. ModelCatalogue.All.Select(model => View(model.Example))]);

    public static ModelView View(Model model) =>
        new(
            model.Name,
            Titles.Heading(model.Declaration.Title),
            model.Declaration.Question,
            [.. model.Inputs.Select(View)],
            [.. model.Outputs.Select(View)],
            model.Declaration.Assumptions
        )
        {
            Groups = [.. model.Declaration.Groups.Select(group => View(group, model.MembersOf(group)))],
            AllSeries = [.. model.Declaration.Series.Select(View)],
            Group = model.Declaration.Groups is [var first, ..] ? View(first, model.MembersOf(first)) : null,
            Series = model.Declaration.Series is [var series, ..] ? View(series) : null,
            Tables = [.. model.Declaration.Tables.Select(table => View(table, model))],
            TakesAsOf = model.Declaration.TakesAsOf,
            ExampleAsOf = model.Binding.AsOf is { } day ? PeriodCalendar.Show(day) : null,
            PeriodColumns = [.. model.Periods?.Columns.Select(View) ?? []],
            TakesBudget = model.Planner?.Budget is not null,
            Topics = [.. model.Topics.Select(View)],
            Chosen = NamesOf(model.Planner?.Chosen ?? []),
            Compared = model.Comparison?.Compared.Name,
        };

    /// <summary>A model with each number of members that its groups may have, fewest first.</summary>
    public static IEnumerable<ModelView> Sizes(ModelDeclaration model)
    {
        IEnumerable<Dictionary<InputGroup, IReadOnlyList<string?>>> sizes =
            model.Groups.Count > 0
                ?
                [
                    [],
                ]
                : [];
        foreach (var group in model.Groups)
        {
            var counts = Enumerable.Range(group.Fewest, group.Most - group.Fewest + 1);
            sizes = sizes.SelectMany(
                _ => counts,
                (others, count) => others.Append(new(group, new string?[count])).ToDictionary()
            );
        }

        return sizes.Select(members => View(model.Bind(new() { Members = members })));
    }

    private static List<string> NamesOf(IEnumerable<Input> inputs) => [.. inputs.Select(input => input.Name)];

    private static TopicView View(InputTopic topic) => new(topic.Heading, NamesOf(topic.Main), NamesOf(topic.More));

    private static GroupView View(InputGroup group, List<GroupMember> members) =>
        new(group.Key, group.MemberTitle, group.Meaning, group.Fewest, group.Most, members.ConvertAll(View));

    private static MemberView View(GroupMember member) =>
        new(member.ExampleName, member.Fields.ToDictionary(each => each.Key, each => each.Value.Name));

    private static SeriesView View(InputSeries series) =>
        new(series.Key, series.StepTitle, View(series.Each), series.Fewest, series.Most, series.Example);

    private static TableView View(InputTable table, Model model) =>
        new(table.Key, table.Meaning, table.Required, [.. table.Columns.Select(View)])
        {
            IsLog = table.IsLog,
            ListsRegions = table == model.Declaration.Logs?.Regions,
            Example = [.. model.Binding.RowsOf(table).Select(row => View(table, row))],
        };

    private static Dictionary<string, string> View(InputTable table, TableRow row) =>
        table
            .Columns.Where(column => column.InStarter && row.Has(column))
            .ToDictionary(column => column.Name, column => row.Text(column) ?? column.Show(row[column]));

    private static string[] UsualParameters(Family family) =>
        family.Name is "normal" or "choice" ? [.. family.Forms[0], .. family.Optional] : family.Forms[0];

    private static InputView View(Input input) =>
        new(
            input.Name,
            input.Heading,
            input.Label,
            input.Meaning,
            input.Unit.Name,
            input.Kind,
            input.Allowed,
            input.IsNumeric ? input.Range.Min : null,
            input.IsNumeric ? input.Range.Max : null,
            [.. input.Words, .. input.Aliases.Select(alias => alias.Word)],
            [.. input.Terms.Concat(input.Aliases.Select(alias => alias.Term)).Select(View)],
            ResultBatch.Box(ResultColumn.Of(input), input.Default ?? double.NaN),
            input.Required,
            input.Example,
            input.InStarter,
            input.Unit.IsShownAsPercent,
            input.IsCount,
            input.Unit.IsMoney
        );

    private static TermView View(Term term) => new(term.Name, term.Heading, term.Meaning);

    private static OutputView View(Output output) =>
        new(
            output.Name,
            Titles.Heading(output.ReleasedTitle ?? output.Title),
            output.Meaning,
            output.Unit.Name,
            output.Kind,
            output.Words,
            output.Needs is "" ? null : output.Needs,
            output.OnRequest
        )
        {
            Heading = output.Heading,
        };
}
