using System.Text.Json.Nodes;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Surveys;
using VaxPlan.Studies.Tables;
using static VaxPlan.Studies.Schema.SchemaWriter;

namespace VaxPlan.Studies.Schema;

/// <summary>The top-level keys of one model's studies.</summary>
internal sealed class ModelSchema
{
    private readonly SchemaWriter writer;
    private readonly ValueSchemas values;
    private readonly InputSchemas inputs;
    private readonly TableSchemas tables;
    private readonly ModelDeclaration declared;

    // With the most members in each group, so that it has every input and output that some study may name.
    private readonly Model model;

    public ModelSchema(ModelDeclaration declared, SchemaWriter writer)
    {
        this.declared = declared;
        this.writer = writer;
        values = new(writer);
        var files = new FileSchemas(writer, values);
        inputs = new(writer, values, files);
        tables = new(writer, values, inputs, files);
        Binding widest = new();
        foreach (var group in declared.Groups)
        {
            widest.Members[group] = new string?[group.Most];
        }

        model = declared.Bind(widest);
    }

    private IReadOnlyList<Input> Inputs => field ??= [.. model.Inputs.Select(WithFixedDefault)];

    public JsonObject Reference() =>
        writer.Named(NameOf("study"), () =>
            writer
                .Mapping(
                    TopLevel.Keys.Union(BindingParser.KeysOf(declared)).Where(IsUsed),
                    Of,
                    ["model", .. declared.Groups.Where(group => group.Fewest > 0).Select(group => group.Key)]
                )
                .Meaning(declared.Question)
        );

    private string NameOf(string part) => StudySchema.TypeName($"{declared.Name}_{part}");

    private bool IsUsed(string key) => key != "budget" || model.Planner?.Budget is not null;

    // A default that differs among a group's members, as a tier's weight does, also depends on how many they are.
    private Input WithFixedDefault(Input input)
    {
        if (model.Locate(input) is not var (member, key))
        {
            return input;
        }

        var fellows = model.MembersOf(member.Group).Select(each => each.Fields.GetValueOrDefault(key) ?? input);
        return fellows.All(fellow => fellow.Default == input.Default) ? input : input with { Default = null };
    }

    private JsonObject Of(string key) =>
        key switch
        {
            "model" => writer.Words([declared.Name]).Meaning(declared.Question),
            "name" => writer.Text(Checker.LongestText).Meaning("The study's title."),
            "inputs" => writer
                .Named(NameOf(key), () => writer.Mapping(Inputs.Select(input => input.Name), Varying))
                .Meaning("A constant, list, range or distribution for each input."),
            "cases" => tables
                .Of(NameOf(key), new TableRequest(key, Inputs) { TakesDistributions = true })
                .Meaning("Inputs that go together, in rows or in a file."),
            "draws" => tables
                .Of(NameOf(key), new TableRequest(key, Inputs))
                .Meaning("A joint sample made elsewhere, with an equally likely row for each draw."),
            "sampling" => writer
                .Named("Sampling", () => writer.Mapping(SamplingParser.Keys, OfSampling))
                .Meaning("How the uncertain inputs are drawn."),
            "correlations" => writer.ListOrOne(Correlation).Meaning("Pairs of uncertain inputs that move together."),
            "outputs" => writer
                .ListOrOne(() => Names("output", model.Outputs), fewest: 1)
                .Meaning("The outputs to compute, in order. By default, all that apply."),
            "budget" => writer
                .Either(values.Of(BudgetParser.Budget), ListOf(values.InList(BudgetParser.Budget), fewest: 1))
                .Meaning($"{BudgetParser.Budget.Meaning}, or a list of such sums."),
            "currency" => writer
                .Text(CurrencyParser.LongestName)
                .Meaning("What money is called, such as $ or KES. It converts nothing."),
            "keep" => writer
                .Words(StudySize.KeepWords)
                .Meaning("Whether the platform stores the rows, as by default, or only what the analyses found."),
            Survey.Key => new SurveySchemas(writer, values).Of(NameOf("survey"), Inputs),
            CarriedWarnings.Key => OfType("object")
                .With("additionalProperties", writer.ListOrOne(() => writer.Text()))
                .Meaning("In a stored study, the doubts about each key's file."),
            CalendarParser.PeriodKey => writer
                .Words(PeriodCalendar.Words)
                .Meaning("How long a period is. By default, a week."),
            CalendarParser.StartsKey => values.Date().Meaning("The first day of the first period."),
            BindingParser.AsOfKey => values.Date().Meaning("The day from which the study plans, such as 2027-01-31."),
            _ => OfList(key),
        };

    private JsonObject OfList(string key)
    {
        if (declared.Groups.FirstOrDefault(group => group.Key == key) is { } members)
        {
            return Of(members);
        }

        if (declared.Series.FirstOrDefault(series => series.Key == key) is { } numbers)
        {
            return tables.Of(NameOf(key), numbers, mayBeDated: declared.Logs is not null);
        }

        if (declared.Tables.FirstOrDefault(table => table.Key == key) is { } rows)
        {
            return tables.Of(NameOf(key), rows);
        }

        // A key that nobody has described takes anything, and fails a test.
        return [];
    }

    private JsonObject Of(InputGroup group)
    {
        JsonObject Field(string key) =>
            key == InputGroup.NameKey
                ? writer.Text(Checker.LongestText).Meaning($"What the {group.MemberTitle} is called.")
                : Varying(model.MembersOf(group).First(member => member.Fields.ContainsKey(key)).Fields[key].Name);

        var member = writer.Named(NameOf(group.MemberTitle), () =>
            writer.Mapping([InputGroup.NameKey, .. model.KeysOf(group)], Field)
        );
        return ListOf(member, group.Fewest, group.Most).Meaning($"{group.Meaning}.");
    }

    private JsonObject Varying(string name) => inputs.Varying(Inputs.First(input => input.Name == name));

    private JsonObject Names(string kind, IEnumerable<Quantity> quantities) =>
        writer.Named(NameOf($"{kind}_name"), () => writer.Words([.. quantities.Select(quantity => quantity.Name)]));

    private JsonObject Correlation() =>
        writer.Named(NameOf("correlation"), () =>
            writer.Mapping(CorrelationsParser.Keys, OfCorrelation, [.. CorrelationsParser.Keys])
        );

    private JsonObject OfCorrelation(string key) =>
        key switch
        {
            "between" => ListOf(Names("input", Inputs), 2, 2).Meaning("Two inputs that have distributions."),
            "rank" => values.Plain(new(-1, 1)).Meaning("Spearman's rank correlation."),
            _ => [],
        };

    private JsonObject OfSampling(string key) =>
        key switch
        {
            "design" => writer.Words(SamplingPlan.DesignNames).Meaning("Where the draws fall. By default, sobol."),
            "samples" => values
                .Plain(new(1, SamplingParser.MostSamples), isWhole: true)
                .Meaning($"How many there are at each grid point. By default, {SamplingPlan.DefaultSamples}."),
            "seed" => values
                .Plain(new(0, SamplingParser.GreatestSeed), isWhole: true)
                .Meaning($"The same seed gives the same draws. By default, {SamplingPlan.DefaultSeed}."),
            "scramble" => writer.Truth().Meaning("Whether Sobol points are scrambled, as they are by default."),
            "sampler" => values
                .Plain(new(1, (int)Sampler.Polynomial), isWhole: true)
                .Meaning("In a stored study, the version of the code that draws."),
            _ => [],
        };
}
