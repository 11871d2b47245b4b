namespace VaxPlan.Analysis.Summaries;

/// <param name="Scenarios">Rows that were read and matched the conditions.</param>
/// <param name="Invalid">Those of them with a problem, which no statistic counts.</param>
/// <param name="Summary">Statistics by output.</param>
/// <param name="Groups">The same for each group, with group_by.</param>
/// <param name="Findings">What the numbers say, in plain sentences.</param>
/// <param name="Partial">Whether some scenarios had not been computed.</param>
internal sealed record SummaryReport(
    long Scenarios,
    long Invalid,
    Dictionary<string, OutputSummary> Summary,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<GroupSummary>? Groups,
    List<string> Findings,
    bool Partial = false
);

internal sealed record GroupSummary(
    Dictionary<string, object?> At,
    long Scenarios,
    long Invalid,
    Dictionary<string, OutputSummary> Summary
);

/// <summary>
/// Statistics of a number, or the shares of a word or boolean. They are null where there are too few values.
/// </summary>
internal sealed record OutputSummary(
    long Count,
    double? Mean = null,
    double? Sd = null,
    double? Min = null,
    double? P5 = null,
    double? P25 = null,
    double? P50 = null,
    double? P75 = null,
    double? P95 = null,
    double? Max = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, double>? Shares = null
)
{
    /// <summary>Whether the values follow from a choice that was made for each draw, as if it were known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Hindsight { get; init; }

    /// <summary>Whether the rows differ in the output's <see cref="Basis"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MixedBasis { get; init; }

    /// <summary>
    /// Whether only the least and the greatest value mean anything, since the rows differ in their basis or are not a
    /// fair sample. The other statistics are still computed, but are never shown to people.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RangeOnly { get; init; }

    public static OutputSummary Of(Distribution? values)
    {
        if (values is null)
        {
            return new(0);
        }

        var moments = values.Moments;
        return new(
            moments.Count,
            moments.Mean,
            moments.Count > 1 ? Math.Sqrt(moments.Squares / (moments.Count - 1)) : null,
            moments.Min,
            values.Quantile(0.05),
            values.Quantile(0.25),
            values.Quantile(0.5),
            values.Quantile(0.75),
            values.Quantile(0.95),
            moments.Max
        );
    }
}
