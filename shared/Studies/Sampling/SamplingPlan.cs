using System.Numerics;
using System.Text.Json;

namespace VaxPlan.Studies.Sampling;

internal enum Design
{
    Sobol,
    LatinHypercube,
    Random,
    Saltelli,
    Morris,
    OneAtATime,
}

internal sealed record SamplingPlan(Design Design, long Samples, long Seed, bool Scramble)
{
    public const long DefaultSamples = 1024;
    public const long DefaultSeed = 1;

    public static IReadOnlyList<string> DesignNames { get; } =
    ["sobol", "latin_hypercube", "random", "saltelli", "morris", "one_at_a_time"];

    public string DesignName => DesignNames[(int)Design];

    /// <summary>Whether each run is a draw by itself, with no set place among the others.</summary>
    public bool GivesPlainDraws => Design is Design.Sobol or Design.LatinHypercube or Design.Random;

    public IEnumerable<string> Notes
    {
        get
        {
            if (Design is Design.Sobol or Design.Saltelli && !BitOperations.IsPow2(Samples))
            {
                var better = BitOperations.RoundUpToPowerOf2((ulong)Samples);
                yield return $"{Samples:N0} samples work, but a {DesignName} design converges better "
                    + $"with a power of two, such as {better:N0}.";
            }

            if (Design == Design.OneAtATime && Samples != DefaultSamples)
            {
                yield return "A one_at_a_time design has a fixed size, so samples is not used.";
            }
        }
    }

    public void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject("sampling");
        json.WriteString("design", DesignName);
        json.WriteNumber("samples", Samples);
        json.WriteNumber("seed", Seed);
        if (!Scramble)
        {
            json.WriteBoolean("scramble", false);
        }

        json.WriteEndObject();
    }
}
