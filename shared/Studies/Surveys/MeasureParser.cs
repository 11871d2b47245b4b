using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Surveys;

/// <summary>Reads how a survey measures one input.</summary>
internal sealed class MeasureParser(UncertainInput uncertain, string field, Checker check)
{
    private const int MostSizes = 12;

    // An uptake may pass 100%, which a poll sees as 100%. That must be as rare as this.
    private const double MostAboveAll = 0.01;

    private const string Readings = "{sd: x}, {sdlog: x} or exact";

    private static readonly string[] Ways = [Poll.PeopleKey, Reading.SdKey, Reading.SdLogKey];

    public static readonly Input People = new(Poll.PeopleKey, Unit.People, "How many are asked")
    {
        Title = "the people asked",
        Kind = ValueKind.Whole,
        Range = new(1, 1e12),
        Example = "1000",
    };

    public static readonly Input Bias = new(Poll.BiasKey, Unit.Share, "Standard deviation of a poll's bias")
    {
        Title = "the bias",
        Range = new(0, 1),
        Example = "0.03",
    };

    public static IReadOnlyList<string> Keys { get; } = [.. Ways, Poll.BiasKey];

    private Input Input => uncertain.Input;

    private bool IsShare => Input.Unit.IsShownAsPercent;

    private string Choices => IsShare ? $"{{people: n}}, {Readings}" : Readings;

    /// <summary>Null after a mistake.</summary>
    public Measure? Parse(Entry entry)
    {
        var node = entry.Value;
        if (MessageText.Name(node.Text ?? "") == ExactMeasure.Word)
        {
            return new ExactMeasure(Input);
        }

        if (!Input.IsNumeric)
        {
            return Fail(field, entry.Line, "takes words, which can only be learnt exactly. Write exact.");
        }

        if (node.Entries is null)
        {
            return Fail(field, entry.Line, $"is {node.Describe()} but must be {Choices}.");
        }

        var before = check.ErrorCount;
        var given = check.Mapping(node, field, Keys, whyUnknown: WhyUnknown);
        if (check.ErrorCount > before)
        {
            return null;
        }

        return Array.FindAll(Ways, given.ContainsKey) switch
        {
            [Poll.PeopleKey] => ReadPoll(given[Poll.PeopleKey], given.GetValueOrDefault(Poll.BiasKey).Value),
            [_, _, ..] and var several => Fail(field, entry.Line, $"has {MessageText.List(several)}. Keep one."),
            _ when given.TryGetValue(Poll.BiasKey, out var bias) => Fail(
                $"{field}.{Poll.BiasKey}",
                bias.Line,
                "goes only with people. Give people, or else one sd for the whole error."
            ),
            [var key] => ReadReading(key, given[key]),
            _ => Fail(field, entry.Line, $"is empty but must be {Choices}."),
        };
    }

    private static string? WhyUnknown(string key) =>
        key == ExactMeasure.Word ? "is not a key. Write exact by itself, in place of the braces." : null;

    private Measure? ReadPoll(Entry people, Node bias)
    {
        var path = $"{field}.{Poll.PeopleKey}";
        if (!IsShare)
        {
            return Fail(path, people.Line, $"counts those who say yes, but {Input.Name} is no share. Use {Readings}.");
        }

        IEnumerable<UncertainInput?> all = uncertain is ByCaseInput byCase
            ? [byCase.Shared, .. byCase.Own]
            : [uncertain];
        if (Input.Range.Max > 1 && all.Any(each => each?.Quantile(1 - MostAboveAll) > 1))
        {
            return Fail(
                path,
                people.Line,
                $"counts those who say yes, but {Input.Name} may be above 1, which no share of people is. "
                    + $"Give its distribution a max of 1, or use {Readings}."
            );
        }

        var biasSd = bias.IsEmpty ? 0 : check.Value(bias, $"{field}.{Poll.BiasKey}", Bias);
        List<double> sizes = [.. ReadSizes(people, path).Distinct().Order()];
        if (sizes.Count > MostSizes)
        {
            return Fail(path, people.Line, $"lists {sizes.Count:N0} sizes. Keep at most {MostSizes}.");
        }

        return sizes.Count > 0 && biasSd is not null ? new Poll(Input, sizes, biasSd.Value) : null;
    }

    private List<double> ReadSizes(Entry people, string path)
    {
        if (people.Value.Items is not null)
        {
            return check.Values(people.Value, path, People) ?? [];
        }

        return check.Value(people.Value, path, People) is { } size ? [size] : [];
    }

    private Measure? ReadReading(string key, Entry entry)
    {
        var path = $"{field}.{key}";
        var isOfLog = key == Reading.SdLogKey;

        // The error is in the input's unit, and an error in the log is close to a share of the value.
        var error = new Input(key, isOfLog ? Unit.Ratio : Input.Unit, "The standard error")
        {
            Title = "the error",
            Example = "0.1",
        };
        if (check.Number(entry.Value, path, error) is not { } sd)
        {
            return null;
        }

        if (sd <= 0)
        {
            return Fail(
                path,
                entry.Line,
                $"is {entry.Value.Describe()} but must be above 0. For no error write exact."
            );
        }

        if (sd >= 1 && IsShare && !isOfLog)
        {
            check.Doubt(path, $"{sd} is an error of {RoundedFormat.Points(sd)}. For a percentage write {sd}%.");
        }

        return new Reading(Input, sd, isOfLog);
    }

    private Measure? Fail(string path, int line, string message)
    {
        check.Fail(path, line, message);
        return null;
    }
}
