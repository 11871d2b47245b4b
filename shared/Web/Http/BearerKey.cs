namespace VaxPlan.Web.Http;

internal static class BearerKey
{
    private const string Scheme = "Bearer ";

    /// <summary>The secret of an Authorization header, or null if it has none.</summary>
    public static string? In(string? header) =>
        header?.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) == true ? header[Scheme.Length..].Trim() : null;
}
