using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

internal static class SamplingParser
{
    public static SamplingPlan Parse(Node node, Checker check)
    {
        var given = check.Mapping(node, "sampling", ["design", "samples", "seed", "scramble"]);
        long? Read(string key, Func<Node, string, long?> read) =>
            given.TryGetValue(key, out var entry) && !entry.Value.IsNull ? read(entry.Value, $"sampling.{key}") : null;
        return new(
            (Design)(Read("design", (value, field) => check.Word(value, field, SamplingPlan.DesignNames)) ?? 0),
            Read("samples", (value, field) => check.Whole(value, field, 1, uint.MaxValue))
                ?? SamplingPlan.DefaultSamples,
            Read("seed", (value, field) => check.Whole(value, field, 0, (1L << 53) - 1)) ?? 1,
            Read("scramble", (value, field) => check.Word(value, field, ["false", "true"])) != 0
        );
    }
}
