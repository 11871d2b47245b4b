using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing.Distributions;

/// <summary>Reads <c>{distribution: NAME, …}</c>.</summary>
internal static class DistributionParser
{
    private static readonly Input Weight = new("weights", Unit.Share, "")
    {
        Title = "the weights",
        Range = new(0, 1e100),
        Example = "1",
    };

    /// <summary>Whether a mapping is meant as a distribution, even with that key misspelt.</summary>
    public static bool IsMeant(Node node) => node.Entries?.Exists(NamesTheFamily) == true;

    public static UncertainInput? Parse(Node node, string field, Input input, Checker check) =>
        ReadKeys(node, field, check) is { } parameters
            ? Parse(parameters, input, check, note => check.Notes.Add(note()))
            : null;

    /// <summary>The family and which of its forms is given, whatever the values are. Null after a mistake.</summary>
    public static Parameters? ReadKeys(Node node, string field, Checker check, Func<string, string>? locate = null)
    {
        var names = Family.All.Select(family => family.Name).ToList();
        if (check.Word(node.Entries!.Find(NamesTheFamily).Value, $"{field}.distribution", names) is not { } index)
        {
            return null;
        }

        var parameters = new Parameters(Family.All[index], node, field, check) { Locate = locate };
        return parameters.Read() ? parameters : null;
    }

    /// <param name="parameters">From <see cref="ReadKeys"/>.</param>
    /// <param name="note">Takes each note, which is slow to word.</param>
    public static UncertainInput? Parse(Parameters parameters, Input input, Checker check, Action<Func<string>> note)
    {
        var family = parameters.Family;
        switch (family.Name)
        {
            case "choice":
                return ReadChoice(parameters, input, check);
            case "observed":
                return ReadObserved(parameters, input, check);
            case var _ when input.Kind == ValueKind.Word:
                parameters.Fail("distribution", $"must be choice or observed, since {input.Name} takes words.");
                return null;
            default:
                return new CurveParser(family, parameters, input, check, note).Parse();
        }
    }

    /// <summary>What a parameter's values are like: the input's own, or plain numbers.</summary>
    public static Input LikeOf(string key, Input input) => key == Weight.Name ? Weight : CurveParser.LikeOf(key, input);

    private static bool NamesTheFamily(Entry entry) => MessageText.Nearest(entry.Key, ["distribution"]) is not null;

    private static List<double>? ReadList(Parameters parameters, string key, Input input, Checker check) =>
        check.Values(parameters.Given[key].Value, parameters.FieldOf(key), input);

    private static ChoiceInput? ReadChoice(Parameters parameters, Input input, Checker check)
    {
        var values = ReadList(parameters, "values", input, check);
        var weights = parameters.Given.ContainsKey("weights")
            ? ReadList(parameters, "weights", Weight, check)
            : values?.ConvertAll(_ => 1.0);
        if (values is null || weights is null)
        {
            return null;
        }

        if (weights.Count != values.Count)
        {
            var counts = $"has {weights.Count} entries for {values.Count} values.";
            parameters.Fail("weights", $"{counts} Give one weight for each.");
            return null;
        }

        if (weights.Sum() == 0)
        {
            parameters.Fail("weights", "are all 0. Give at least one value some weight.");
            return null;
        }

        return new(input, values, weights);
    }

    private static ObservedInput? ReadObserved(Parameters parameters, Input input, Checker check)
    {
        var values = parameters.NameAFile
            ? ColumnFile.Read(parameters.Given, parameters.FieldOf(""), input, check)
            : ReadList(parameters, "values", input, check);
        if (values is [])
        {
            parameters.Fail("column", "has no values. Name a column that holds at least one observation.");
        }

        return values is [_, ..] ? new(input, [.. values.Order()]) : null;
    }
}
