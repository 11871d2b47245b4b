namespace VaxPlan.Cli.Remote;

/// <summary>The parameters of a request, which print as the end of its address.</summary>
internal sealed class Query(string[] pairs)
{
    public static Query Empty { get; } = new([]);

    /// <summary>These parameters, and the name once more for each value.</summary>
    public Query With(string name, params string[]? values)
    {
        var added = (values ?? []).Select(value => $"{name}={Uri.EscapeDataString(value)}");
        return new([.. pairs, .. added]);
    }

    public override string ToString() => $"?{string.Join('&', pairs)}";
}
