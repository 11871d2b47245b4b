namespace VaxPlan.Analysis.Profiles;

/// <summary>
/// One output, aggregated for every chart at once, so that a page of 10 million rows is as light as one of 100.
/// </summary>
/// <param name="Output">The output's name.</param>
/// <param name="Scenarios">Rows in which it has a value.</param>
/// <param name="LeftOut">Rows in which it has none.</param>
/// <param name="Histogram">Null for a word.</param>
/// <param name="Lines">The output against each input that varies.</param>
/// <param name="Maps">The output against each pair of them.</param>
/// <param name="Partial">Whether some scenarios had not been computed.</param>
internal sealed record ProfileReport(
    string Output,
    long Scenarios,
    long LeftOut,
    Histogram? Histogram,
    List<ProfileLine> Lines,
    List<ProfileMap> Maps,
    bool Partial = false
)
{
    /// <summary>Whether the rows differ in the output's <see cref="Basis"/>, so that they cannot be pooled.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MixedBasis { get; init; }

    /// <summary>Whether the study is so large that all these figures, counts too, are of a fair sample of it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Subsampled { get; init; }
}

/// <summary>Bin i runs from edge i up to, but not including, edge i + 1. The last includes its upper edge.</summary>
internal sealed record Histogram(double[] Edges, long[] Counts);

/// <param name="Input">The input's name, or cases.</param>
/// <param name="Names">A name for each of its bins.</param>
/// <param name="Positions">The input's mean in each bin; null where the bins are words or cases.</param>
/// <param name="Counts">Rows in each bin.</param>
/// <param name="Values">The output's mean in each bin; for a word, the share of the most common one.</param>
/// <param name="Words">For a word, the most common one in each bin.</param>
internal sealed record ProfileLine(
    string Input,
    string[] Names,
    double[]? Positions,
    long[] Counts,
    double?[] Values,
    string?[]? Words
)
{
    /// <summary>The bins whose mean is over different bases, and so means nothing. Null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool[]? MixedBasis { get; init; }
}

/// <summary>Cells over the bins of two lines, with <paramref name="Y"/> varying faster.</summary>
internal sealed record ProfileMap(string X, string Y, double?[] Values, string?[]? Words)
{
    /// <inheritdoc cref="ProfileLine.MixedBasis"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool[]? MixedBasis { get; init; }
}
