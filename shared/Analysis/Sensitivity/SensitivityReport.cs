namespace VaxPlan.Analysis.Sensitivity;

/// <param name="Method">
/// One of sobol, grid, given_data, morris and one_at_a_time, chosen from the study's design.
/// </param>
/// <param name="Scenarios">Rows that were read and matched the conditions.</param>
/// <param name="Invalid">Those of them with a problem.</param>
/// <param name="Results">One for each output at each grid point.</param>
/// <param name="Notes">What applies to all of them.</param>
internal sealed record SensitivityReport(
    string Method,
    long Scenarios,
    long Invalid,
    List<OutputSensitivity> Results,
    List<string> Notes
)
{
    /// <summary>The notes are about numbers, so they go unsaid beside refusals.</summary>
    public List<string> NotesOn(List<OutputSensitivity> shown) =>
        shown.TrueForAll(result => result.Refused is not null) ? [] : Notes;
}

/// <param name="Output">The output that is explained.</param>
/// <param name="At">The grid point, when a sample is crossed with lists or cases.</param>
/// <param name="Constant">The output does not vary beyond rounding, so no input has an effect.</param>
/// <param name="Inputs">In the model's order; empty if the output is constant or the analysis was refused.</param>
/// <param name="Findings">What the numbers say, in plain sentences.</param>
/// <param name="Refused">Why there is no answer for this output at this point.</param>
internal sealed record OutputSensitivity(
    string Output,
    Dictionary<string, object?> At,
    bool Constant,
    List<InputEffect> Inputs,
    List<string> Findings,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Refused = null
);

/// <summary>The measures of the method in use; the others are left out. Intervals are 95%.</summary>
internal sealed record InputEffect(string Input)
{
    private const JsonIgnoreCondition IfUnused = JsonIgnoreCondition.WhenWritingNull;

    [JsonIgnore(Condition = IfUnused)]
    public double? FirstOrder { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double[]? FirstOrderCi { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Total { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double[]? TotalCi { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Prcc { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double[]? PrccCi { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Mu { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double[]? MuCi { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? MuStar { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double[]? MuStarCi { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Sigma { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double[]? SigmaCi { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public object? LowInput { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public object? HighInput { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Base { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Low { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? High { get; init; }

    [JsonIgnore(Condition = IfUnused)]
    public double? Swing { get; init; }

    /// <summary>Words have no order, so they have no range or percentiles to speak of.</summary>
    [JsonIgnore]
    public bool IsWord { get; init; }

    /// <summary>The method's own measure of importance, for ranking.</summary>
    [JsonIgnore]
    public double Importance => Total ?? FirstOrder ?? MuStar ?? Swing ?? 0;

    [JsonIgnore]
    public double[]? ImportanceCi => TotalCi ?? FirstOrderCi ?? MuStarCi;
}
