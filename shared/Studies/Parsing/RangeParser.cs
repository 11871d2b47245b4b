using System.Globalization;
using VaxPlan.Studies.Parsing.Distributions;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads <c>{from, to, step}</c> and <c>{from, to, count, scale}</c>.</summary>
internal sealed class RangeParser(Node node, string field, Input input, Checker check)
{
    // Far more than any study may run, and few enough to count without overflow.
    public const long MostValues = 1_000_000_000_000;

    public static readonly string[] Keys = ["from", "to", "step", "count", "scale"];
    public static readonly string[] Scales = ["linear", "log"];

    private Dictionary<string, Entry> given = [];

    private bool IsWhole => input.Kind == ValueKind.Whole;

    public RangeAxis? Parse()
    {
        if (input.Kind == ValueKind.Word)
        {
            var example = $"[{input.Words[0]}, {input.Words[1]}]";
            check.Fail(field, node.Line, $"takes words, so it has no range. List them, like {example}.");
            return null;
        }

        if (node.Entries!.Exists(entry => IsParameter(MessageText.Name(entry.Key))))
        {
            check.Fail(
                field,
                node.Line,
                "needs either `from` and `to` for a range, or `distribution` beside these keys, "
                    + "such as `distribution: uniform`."
            );
            return null;
        }

        var before = check.ErrorCount;
        given = check.Mapping(node, field, Keys);
        var from = Read("from", (value, path) => check.Value(value, path, input));
        var to = Read("to", (value, path) => check.Value(value, path, input));
        var step = Read("step", (value, path) => check.Number(value, path, input));
        var count = (long?)Read("count", (value, path) => check.Whole(value, path, 1, MostValues));
        var logarithmic =
            given.TryGetValue("scale", out var scale) && check.Word(scale.Value, $"{field}.scale", Scales) == 1;
        if (check.ErrorCount > before)
        {
            return null;
        }

        if (from is not { } first || to is not { } last)
        {
            return Refuse(
                from is null ? "from" : "to",
                "is missing. A range is {from, to, step} or {from, to, count}."
            );
        }

        return (step, count) switch
        {
            ({ } size, null) => ByStep(first, last, size, logarithmic),
            (null, { } values) => ByCount(first, last, values, logarithmic),
            (null, null) => Refuse("step", "is missing. Give either a step or a count."),
            _ => Refuse("count", "cannot go with a step. Remove one of them."),
        };
    }

    private static bool IsParameter(string key) =>
        !Keys.Contains(key)
        && (key == "file" || PercentileKey.Matches(key) || Family.All.Any(family => family.Keys().Contains(key)));

    // The quotient can round up to a whole number that it does not reach.
    private static long Steps(decimal span, decimal step)
    {
        var steps = (long)(span / step);
        return steps * step > span ? steps - 1 : steps;
    }

    private RangeAxis? ByStep(decimal from, decimal to, decimal step, bool logarithmic)
    {
        var span = Math.Abs(to - from);
        var size = Math.Abs(step);
        if (step == 0)
        {
            return Refuse("step", "is 0, so the range would never end. Give the distance between values.");
        }

        if (step < 0 && from < to)
        {
            return Refuse("step", "is negative but the range goes up. Remove the minus sign, or swap from and to.");
        }

        if (logarithmic)
        {
            return Refuse("scale", "is log, which needs a count instead of a step.");
        }

        if (IsWhole && size % 1 != 0)
        {
            return Refuse("step", $"must be a whole number, as {input.Name} is.");
        }

        if ((double)span / (double)size > MostValues)
        {
            return Refuse(
                "step",
                $"is so small that the range has more scenarios than {check.Limits.Scenarios}, "
                    + "or than any study without rows may have. Take a larger step."
            );
        }

        if (span > 0 && size > span)
        {
            check.Notes.Add($"The step of {input.Name} is larger than its range, so it takes only the value {from}.");
        }

        return new(input, from, to, size, Steps(span, size) + 1, logarithmic: false);
    }

    private RangeAxis? ByCount(decimal from, decimal to, long count, bool logarithmic)
    {
        var span = Math.Abs(to - from);
        if (count == 1 && from != to)
        {
            return Refuse(
                "count",
                "is 1, which cannot reach from one end to the other. Give 2 or more, or a constant."
            );
        }

        if (IsWhole && count > span + 1)
        {
            return Refuse("count", $"is more than the {span + 1:N0} whole numbers in the range. Lower it.");
        }

        if (logarithmic && (from <= 0 || to <= 0))
        {
            return Refuse("scale", "is log, so from and to must both be above 0.");
        }

        if (IsWhole && count > 2 && (logarithmic || span % (count - 1) != 0))
        {
            var repeats = logarithmic ? ", so small ones may repeat" : "";
            check.Notes.Add($"The values of {input.Name} are rounded to whole numbers{repeats}.");
        }

        return new(input, from, to, step: null, count, logarithmic);
    }

    /// <summary>The key's number as the decimal that was typed, or null if it is absent or wrong.</summary>
    private decimal? Read(string key, Func<Node, string, double?> number)
    {
        if (!given.TryGetValue(key, out var entry) || number(entry.Value, $"{field}.{key}") is not { } value)
        {
            return null;
        }

        var fits = decimal.TryParse(value.ToString(), NumberStyles.Float, null, out var exact);
        if (fits && double.Parse(exact.ToString()) == value)
        {
            return exact;
        }

        Refuse(key, "is too small or too large for a range, which keeps 28 decimal places. List the values instead.");
        return null;
    }

    private RangeAxis? Refuse(string key, string message)
    {
        check.Fail($"{field}.{key}", given.TryGetValue(key, out var entry) ? entry.Line : node.Line, message);
        return null;
    }
}
