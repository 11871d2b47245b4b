namespace VaxPlan.Studies.Results;

/// <summary>The operators of every condition, whether it tests a study's results or the rows of a file.</summary>
internal static partial class ComparisonOperator
{
    /// <summary>Each way to type one. Longer spellings come first, so that &lt;= is not read as &lt;.</summary>
    [GeneratedRegex("[<>=!]=|<>|=>|=<|[=<>≠≤≥]")]
    public static partial Regex Spellings { get; }

    /// <summary>One of =, !=, &lt;, &lt;=, &gt; and &gt;=.</summary>
    public static string Meant(string typed) =>
        typed switch
        {
            "==" => "=",
            "<>" or "≠" => "!=",
            "=>" or "≥" => ">=",
            "=<" or "≤" => "<=",
            _ => typed,
        };

    /// <summary>False if the value is NaN.</summary>
    public static bool Holds(double value, string meant, double limit) =>
        meant switch
        {
            "=" => value == limit,
            "!=" => !double.IsNaN(value) && value != limit,
            "<" => value < limit,
            "<=" => value <= limit,
            ">" => value > limit,
            _ => value >= limit,
        };
}
