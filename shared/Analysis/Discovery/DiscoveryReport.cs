namespace VaxPlan.Analysis.Discovery;

/// <param name="Condition">What counts as a failure.</param>
/// <param name="Scenarios">Rows that were read and matched where.</param>
/// <param name="Invalid">Those of them that are left out for a problem or an empty value.</param>
/// <param name="Matches">Those in which the condition holds.</param>
/// <param name="Subsampled">Whether the boxes come from a sample of the rows.</param>
/// <param name="RowsUsed">How many rows the boxes come from.</param>
/// <param name="Boxes">The best box, then boxes for the failures that it leaves out.</param>
/// <param name="TradeOff">Alternatives to the first box, from wide and mixed to narrow and pure.</param>
/// <param name="Findings">What the numbers say, in plain sentences.</param>
internal sealed record DiscoveryReport(
    string Condition,
    long Scenarios,
    long Invalid,
    long Matches,
    bool Subsampled,
    long RowsUsed,
    List<Box> Boxes,
    List<Box> TradeOff,
    List<string> Findings
);

/// <param name="Coverage">The share of all failures that lie in the box and in no earlier one.</param>
/// <param name="Density">The share of those scenarios in the box that fail.</param>
/// <param name="Support">The share of all scenarios that they make up.</param>
/// <param name="Limits">The inputs that the box restricts.</param>
/// <param name="Where">The same as conditions for the results and summary routes.</param>
/// <param name="Description">The same in words.</param>
internal sealed record Box(
    double Coverage,
    double Density,
    double Support,
    List<BoxLimit> Limits,
    List<string> Where,
    string Description
);

/// <summary>Bounds, which are included, or the words that are allowed. A side without a bound is null.</summary>
internal sealed record BoxLimit(string Input, double? Min, double? Max, List<string>? Values);
