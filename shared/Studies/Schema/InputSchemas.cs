using System.Text.Json.Nodes;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Tables;
using static VaxPlan.Studies.Schema.SchemaWriter;

namespace VaxPlan.Studies.Schema;

/// <summary>The ways in which an input varies: lists, ranges and distributions.</summary>
internal sealed class InputSchemas(SchemaWriter writer, ValueSchemas values, FileSchemas files)
{
    private const string FamilyKey = "distribution";

    // Any percentile is legal. Editors offer these, and generated clients have members for them.
    private static readonly string[] UsualPercentiles = ["p5", "p10", "p25", "median", "p50", "p75", "p90", "p95"];

    public JsonObject Varying(Input input)
    {
        var forms = input.IsNumeric
            ? writer.Either(
                values.Of(input),
                values.ListOf(input, Bounded(writer.Either(values.InList(input), Range()), input), fewest: 1),
                Range(),
                Distribution()
            )
            : writer.Either(values.Of(input), ListOf(values.InList(input), fewest: 1), Distribution());
        return values.Described(Bounded(forms, input), input);
    }

    /// <summary>In a row of the cases.</summary>
    public JsonObject ValueOrDistribution(Input input) =>
        values.Described(Bounded(writer.Either(values.Of(input), Distribution()), input), input);

    /// <summary>Generators lose a choice within a choice, so they get one mapping for all the families.</summary>
    public JsonObject Distribution() =>
        writer.Named("Distribution", () =>
            writer.IsForEditors
                ? writer.Either(Family.All.Select(family => writer.Named(NameOf(family), () => Of([family]))))
                : Of(Family.All)
        );

    /// <summary>An entry of <c>use</c> that names a column for each parameter.</summary>
    public JsonObject DistributionOfColumns() => writer.Named("DistributionColumns", () =>
        {
            var keys = Family.All.SelectMany(family => family.Keys()).Union(UsualPercentiles);
            var mapping = writer.Mapping([FamilyKey, .. keys, "times"], ColumnParameter, FamilyKey);
            return WithAnyPercentile(mapping, files.Column());
        });

    private static string NameOf(Family family) => $"{StudySchema.TypeName(family.Name)}Distribution";

    private static JsonObject WithAnyPercentile(JsonObject mapping, JsonObject value)
    {
        mapping["patternProperties"] ??= new JsonObject();
        mapping["patternProperties"]![PercentileKey.Form] = value;
        return mapping;
    }

    private static string MeaningOf(string parameter) =>
        parameter switch
        {
            "min" => "The least value.",
            "max" => "The greatest value.",
            "mode" => "The likeliest value.",
            "mean" => "The mean, before any cut.",
            "sd" => "The standard deviation, before any cut.",
            "meanlog" => "The mean of the value's natural logarithm.",
            "sdlog" => "The standard deviation of the value's natural logarithm.",
            "values" => "The values that it may take.",
            "weights" => "How likely each value is, on any scale.",
            _ when PercentileKey.Matches(parameter) =>
                $"The value that {PercentileKey.PercentOf(parameter)}% of draws lie below.",
            _ => $"The distribution's {parameter} parameter.",
        };

    // Ranges and distributions serve every input, so this one's limits stand beside them. A distribution is cut to the
    // legal range, and its min and max are wrong only if they leave nothing of that.
    private JsonObject Bounded(JsonObject forms, Input input)
    {
        if (!writer.IsForEditors)
        {
            return forms;
        }

        var limits = new JsonObject { ["^values$"] = new JsonObject { ["items"] = values.InList(input) } };
        if (input.IsNumeric)
        {
            var margin = input.Kind == ValueKind.Whole ? 0.5 : 0;
            var (low, high) = (input.Range.Min - margin, input.Range.Max + margin);
            limits["^(from|to)$"] = values.Of(input);
            limits["^min$"] = new JsonObject().Within(new(double.NegativeInfinity, high));
            limits["^max$"] = new JsonObject().Within(new(low, double.PositiveInfinity));
            limits[$"^median$|{PercentileKey.Form}"] = new JsonObject().Within(new(low, high));
        }

        return forms.With("patternProperties", limits);
    }

    private JsonObject Range() =>
        writer.Named("InputRange", () => writer.Mapping(RangeParser.Keys, OfRange, "from", "to"));

    private JsonObject OfRange(string key) =>
        key switch
        {
            "from" => values.OfAnyInput().Meaning("The first value."),
            "to" => values.OfAnyInput().Meaning("The last value, or with a step the limit."),
            "step" => values.OfAnyInput().Meaning("The distance between values. Give this or a count."),
            "count" => values.Plain(new(1, RangeParser.MostValues), isWhole: true).Meaning("The number of values."),
            "scale" => writer.Words(RangeParser.Scales).Meaning("How a count of values is spaced."),
            _ => [],
        };

    private JsonObject Of(IReadOnlyList<Family> families)
    {
        var takesFile = families.Any(family => family.Name == "observed");
        var takesPercentiles = families.Any(family => family.TakesPercentiles);
        JsonObject Parameter(string key) =>
            key switch
            {
                FamilyKey => writer
                    .Words([.. families.Select(family => family.Name)])
                    .Meaning(string.Join(' ', families.Select(family => family.Needs()))),
                "values" or "weights" => ListOf(values.OfAnyInput(), fewest: 1).Meaning(MeaningOf(key)),
                _ when ColumnFile.Keys.Contains(key) => files.Setting(key),
                _ => values.OfAnyInput().Meaning(MeaningOf(key)),
            };

        var keys = families
            .SelectMany(family => family.Keys())
            .Union(takesPercentiles ? UsualPercentiles : [])
            .Union(takesFile ? ColumnFile.Keys : []);
        var required = families is [{ Forms: [var only] }] && !takesPercentiles && !takesFile ? only : [];
        var mapping = writer.Mapping([FamilyKey, .. keys], Parameter, [FamilyKey, .. required]);
        return takesPercentiles ? WithAnyPercentile(mapping, values.OfAnyInput()) : mapping;
    }

    private JsonObject ColumnParameter(string key) =>
        key switch
        {
            FamilyKey => writer.Words([.. Family.All.Select(family => family.Name)]).Meaning("Each row's family."),
            "times" => files.Setting(key),
            "values" or "weights" => ListOf(files.Column(), fewest: 1).Meaning($"A column for each of the {key}."),
            _ => files.Column().Meaning($"The column that holds {key}, or one number for every row."),
        };
}
