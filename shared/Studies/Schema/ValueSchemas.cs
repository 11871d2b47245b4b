using System.Text.Json.Nodes;
using static VaxPlan.Studies.Schema.SchemaWriter;

namespace VaxPlan.Studies.Schema;

/// <summary>One value of an input, as <see cref="Parsing.Scalars"/> reads it.</summary>
internal sealed class ValueSchemas(SchemaWriter writer)
{
    // These patterns tell a number from a slip. Only the parser says which number it is, or that it could be two.
    private const string Digits = "^[^A-Za-z%]*([eE][-+]?[0-9]+)?";
    private const string Size = @"([kKtT]|[mMbB][nN]?|[A-Za-z]{1,3}(illion|ILLION)|[tT](housand|HOUSAND))?";
    private const string Negative = @"^\s*-[0.]*[1-9]";
    private const string OverAHundredPercent = @"^\s*(10[1-9]|1[1-9][0-9]|[2-9][0-9]{2}|[1-9][0-9]{3,})(\.[0-9]*)?\s*%";
    private const string YearFirst = @"^\s*([0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}([T ]00:00.*)?)?\s*$";

    /// <summary>What an editor shows of an input.</summary>
    public static string Describe(Input input)
    {
        var isUnitSaid = input.Meaning.Contains(input.Unit.Name, StringComparison.OrdinalIgnoreCase);
        var unit = isUnitSaid ? "" : $" ({input.Unit})";
        var ifLeftOut = input.Default is { } value ? $" Default {input.Show(value)}." : "";
        var terms = input.Terms.Select(term => $"\n\n{term.Name}: {term.Meaning}.");
        return $"{input.Meaning}{unit}. Must be {input.Allowed}.{ifLeftOut}{string.Concat(terms)}";
    }

    /// <summary>With its meaning. Only an editor gets the default, which a generated client would send.</summary>
    public JsonObject Described(JsonObject schema, Input input)
    {
        JsonNode? Shown(double value) => input.IsNumeric ? value : input.Show(value);
        return schema
            .Meaning(Describe(input))
            .With("default", writer.IsForEditors && input.Default is { } standard ? Shown(standard) : null);
    }

    public JsonObject Of(Input input) =>
        input.Kind switch
        {
            ValueKind.Word => writer.Words(input.Words),
            ValueKind.Text => writer.Text(),
            ValueKind.Date => Date(),
            _ => writer.Either(
                Number(input.Range, isWhole: input.Kind == ValueKind.Whole),
                writer.IsForEditors && input.Aliases.Count > 0
                    ? writer.Words([.. input.Aliases.Select(alias => alias.Word)])
                    : null,
                writer.IsForEditors ? Typed(input) : OfType("string")
            ),
        };

    /// <summary>In a list, where text may hold several, as a pasted column or <c>10 to 30 step 5</c> does.</summary>
    public JsonObject InList(Input input) =>
        writer.Either(Of(input), writer.ForEditors(Matching(@"\S[\s;,；，、]+\S")));

    /// <summary>Generators keep only one kind of a list's items, so plain numbers get a form of their own.</summary>
    public JsonObject ListOf(Input input, JsonObject item, int fewest)
    {
        var mixed = SchemaWriter.ListOf(item, fewest);
        if (writer.IsForEditors)
        {
            return mixed;
        }

        var plain = SchemaWriter.ListOf(Number(input.Range, isWhole: input.Kind == ValueKind.Whole), fewest);
        return writer.Either(plain, mixed.With("not", SchemaWriter.ListOf(OfType("number"))));
    }

    public JsonObject Date() => writer.IsForEditors ? Matching(YearFirst) : OfType("string").With("format", "date");

    /// <summary>A setting that is no input's value, such as a seed.</summary>
    public JsonObject Plain(Interval range, bool isWhole = false) =>
        writer.Either(Number(range, isWhole), writer.ForEditors(Matching(Digits + @"\s*%?\s*$")));

    /// <summary>Where the definition serves inputs of every unit.</summary>
    public JsonObject OfAnyInput() => writer.Either(OfType("number"), OfType("string"));

    // Such as 70%, 2,000,000, 3.1 M or $600, which YAML takes for text.
    private static JsonObject Typed(Input input)
    {
        var text = Matching(
            input.Unit switch
            {
                { IsMoney: true } => @"^[^%]*[0-9０-９][^%]*$|^\s*$",
                { TakesMillions: true } => Digits + $@"\s*{Size}\s*$",
                { IsProportion: true } => Digits + @"\s*%?\s*$",
                _ => Digits + @"\s*$",
            }
        );
        List<string> illegal = [];
        if (input.Range.Min >= 0)
        {
            illegal.Add(Negative);
        }

        if (input is { IsProportion: true, Range.Max: <= 1 })
        {
            illegal.Add(OverAHundredPercent);
        }

        return text.With("not", illegal.Count > 0 ? Matching(string.Join('|', illegal)) : null);
    }

    private JsonObject Number(Interval range, bool isWhole) =>
        OfType(isWhole ? "integer" : "number")
            .With("format", isWhole && !writer.IsForEditors ? "int64" : null)
            .Within(range);
}
