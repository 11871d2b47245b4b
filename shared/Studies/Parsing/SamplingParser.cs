using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads the <c>sampling</c> of a study.</summary>
internal static class SamplingParser
{
    // The Sobol sequence has 2³² points.
    public const long MostSamples = uint.MaxValue;

    // Every whole number up to here survives a reader that holds JSON numbers as doubles.
    public const long GreatestSeed = (1L << 53) - 1;

    public static readonly string[] Keys = ["design", "samples", "seed", "scramble", "sampler"];

    public static SamplingPlan Parse(Node node, Checker check)
    {
        var given = check.Mapping(node, "sampling", Keys);
        long? Read(string key, Func<Node, string, long?> read) =>
            given.TryGetValue(key, out var entry) && !entry.Value.IsNull ? read(entry.Value, $"sampling.{key}") : null;

        var design = (Design?)Read("design", (value, field) => check.Word(value, field, SamplingPlan.DesignNames));
        var samples = Read("samples", (value, field) => check.Whole(value, field, 1, MostSamples));
        var seed = Read("seed", (value, field) => check.Whole(value, field, 0, GreatestSeed));
        var scramble = Read("scramble", (value, field) => check.Word(value, field, ["false", "true"]));
        var sampler = Read("sampler", (value, field) => check.Whole(value, field, 1, (long)Sampler.Polynomial));
        return new(
            design ?? Design.Sobol,
            samples ?? SamplingPlan.DefaultSamples,
            seed ?? SamplingPlan.DefaultSeed,
            scramble != 0
        )
        {
            Sampler = (Sampler?)sampler,
        };
    }
}
