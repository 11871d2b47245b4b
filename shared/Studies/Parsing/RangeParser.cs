using System.Globalization;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads <c>{from, to, step}</c> and <c>{from, to, count, scale}</c>.</summary>
internal static class RangeParser
{
    private const long MostValues = 1_000_000_000_000;

    private static readonly string[] Keys = ["from", "to", "step", "count", "scale"];
    private static readonly string[] Scales = ["linear", "log"];

    public static RangeAxis? Parse(Node node, string field, Input input, Checker check)
    {
        if (
            input.Kind == ValueKind.Word
            || node.Entries!.Exists(entry => Wording.Name(entry.Key) is "min" or "max" or "mean" or "values")
        )
        {
            check.Fail(
                field,
                node.Line,
                input.Kind == ValueKind.Word
                    ? $"takes words, so it has no range. List them, like [{input.Words[0]}, {input.Words[1]}]."
                    : "needs either `from` and `to` for a range, or `distribution` beside these keys, such as `distribution: uniform`."
            );
            return null;
        }

        var before = check.ErrorCount;
        var given = check.Mapping(node, field, Keys);
        decimal? Read(string key, Func<Node, string, double?> number) =>
            given.TryGetValue(key, out var entry) && number(entry.Value, $"{field}.{key}") is { } value
                ? Exactly(value, $"{field}.{key}", entry.Line, check)
                : null;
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

        var span = Math.Abs(to - from ?? 0);
        var whole = input.Kind == ValueKind.Whole;
        var (key, mistake) = (from, to, step, count) switch
        {
            (null, _, _, _) => (".from", "is missing. A range is {from, to, step} or {from, to, count}."),
            (_, null, _, _) => (".to", "is missing. A range is {from, to, step} or {from, to, count}."),
            (_, _, null, null) => (".step", "is missing. Give either a step or a count."),
            (_, _, not null, not null) => (".count", "cannot go with a step. Remove one of them."),
            (_, _, 0, _) => (".step", "is 0, so the range would never end. Give the distance between values."),
            (_, _, < 0, _) when from < to => (
                ".step",
                "is negative but the range goes up. Remove the minus sign, or swap from and to."
            ),
            (_, _, not null, _) when logarithmic => (".scale", "is log, which needs a count instead of a step."),
            (_, _, { } size, _) when whole && size % 1 != 0 => (
                ".step",
                $"must be a whole number, as {input.Name} is."
            ),
            (_, _, { } size, _) when (double)span / Math.Abs((double)size) > MostValues => (
                ".step",
                $"is so small that the range has more scenarios than {check.Limits.Scenarios}. Take a larger step."
            ),
            (_, _, _, 1) when from != to => (
                ".count",
                "is 1, which cannot reach from one end to the other. Give 2 or more, or a constant."
            ),
            (_, _, _, not null) when whole && count > span + 1 => (
                ".count",
                $"is more than the {span + 1:N0} whole numbers in the range. Lower it."
            ),
            _ when logarithmic && (from <= 0 || to <= 0) => (".scale", "is log, so from and to must both be above 0."),
            _ => ("", null),
        };
        if (mistake is not null)
        {
            check.Fail(field + key, given.TryGetValue(key[1..], out var culprit) ? culprit.Line : node.Line, mistake);
            return null;
        }

        if (whole && count > 2 && (logarithmic || span % (count - 1) != 0))
        {
            check.Notes.Add(
                $"The values of {input.Name} are rounded to whole numbers{(logarithmic ? ", so small ones may repeat" : "")}."
            );
        }

        if (span > 0 && Math.Abs(step ?? 0) > span)
        {
            check.Notes.Add($"The step of {input.Name} is larger than its range, so it takes only the value {from}.");
        }

        step = step is { } signed ? Math.Abs(signed) : null;
        return new(input, from!.Value, to!.Value, step, count ?? Steps(span, step!.Value) + 1, logarithmic);
    }

    // The quotient can round up to a whole number that it does not reach.
    private static long Steps(decimal span, decimal step)
    {
        var steps = (long)(span / step);
        return steps * step > span ? steps - 1 : steps;
    }

    private static decimal? Exactly(double value, string field, int line, Checker check)
    {
        if (
            decimal.TryParse(value.ToString(), NumberStyles.Float, null, out var exact)
            && double.Parse(exact.ToString()) == value
        )
        {
            return exact;
        }

        check.Fail(
            field,
            line,
            "is too small or too large for a range, which keeps 28 decimal places. List the values instead."
        );
        return null;
    }
}
