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

/// <summary>How levels of probability become values. The two agree to 1e-12, but not to the bit.</summary>
internal enum Sampler
{
    /// <summary>By each curve's own quantile function, as in a stored definition that names no sampler.</summary>
    Direct = 1,

    /// <summary>By a <see cref="Curves.PolynomialInverse"/> of it.</summary>
    Polynomial = 2,
}

internal sealed record SamplingPlan(Design Design, long Samples, long Seed, bool Scramble)
{
    public const long DefaultSamples = 1024;
    public const long DefaultSeed = 1;

    public static IReadOnlyList<string> DesignNames { get; } =
    ["sobol", "latin_hypercube", "random", "saltelli", "morris", "one_at_a_time"];

    /// <summary>Null where the study names none and needs none, so that its definition stays legal in 0.1.0.</summary>
    public Sampler? Sampler { get; init; }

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
                yield return $"{Samples:N0} samples work, but a `{DesignName}` design converges better "
                    + $"with a power of two, such as {better:N0}.";
            }

            if (Design == Design.OneAtATime && Samples != DefaultSamples)
            {
                yield return "A `one_at_a_time` design has a fixed size, so `samples` is not used.";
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

        if (Sampler is { } sampler)
        {
            json.WriteNumber("sampler", (int)sampler);
        }

        json.WriteEndObject();
    }
}
