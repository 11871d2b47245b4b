namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>The team's OpenID Connect provider, and what VaxPlan is to it.</summary>
internal sealed class OpenIdSettings
{
    public const string IssuerSetting = "VAXPLAN_OIDC_ISSUER";

    // A long working day. The provider is not asked again until then, even about someone who has left.
    private const int UsualSessionHours = 12;
    private const int MostSessionHours = 24 * 365;

    public required string Issuer { get; init; }

    /// <summary>Where people open the pages, with no final slash. No request's headers have a say in it.</summary>
    public required string PublicUrl { get; init; }

    public required string ClientId { get; init; }

    public required string? ClientSecret { get; init; }

    /// <summary>What a bearer token must be made for.</summary>
    public required string Audience { get; init; }

    public required IReadOnlyList<string> Scopes { get; init; }

    public required ClaimRule? Admins { get; init; }

    /// <summary>Null lets in everyone whom the provider signs in.</summary>
    public required ClaimRule? Members { get; init; }

    public required TimeSpan SessionLifetime { get; init; }

    /// <summary>Null unless an issuer is set.</summary>
    public static OpenIdSettings? Read(Func<string, string?> environment)
    {
        string? Text(string name) => environment(name)?.Trim() is { Length: > 0 } value ? value : null;
        ClaimRule? Rule(string name) => ClaimRule.Parse(name, Text(name) ?? "");

        var publicUrl = Text("VAXPLAN_PUBLIC_URL");
        var clientId = Text("VAXPLAN_OIDC_CLIENT_ID");
        var secret = Text("VAXPLAN_OIDC_CLIENT_SECRET");
        var audience = Text("VAXPLAN_OIDC_AUDIENCE");
        var scopes = Text("VAXPLAN_OIDC_SCOPES") ?? "profile email";
        var admins = Rule("VAXPLAN_OIDC_ADMIN_CLAIM");
        var members = Rule("VAXPLAN_OIDC_MEMBER_CLAIM");
        var hours = Limits.Read(environment, "VAXPLAN_OIDC_SESSION_HOURS", UsualSessionHours).Value;
        if (Text(IssuerSetting) is not { } issuer)
        {
            return null;
        }

        return new()
        {
            Issuer = CheckIssuer(issuer),
            PublicUrl = CheckPublicUrl(publicUrl),
            ClientId = clientId
                ?? throw new InputException("VAXPLAN_OIDC_CLIENT_ID", "is not set. Give VaxPlan's id at the provider."),
            ClientSecret = secret,
            Audience = audience ?? clientId,
            Scopes = [.. scopes.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Prepend("openid").Distinct()],
            Admins = admins,
            Members = members,
            SessionLifetime = TimeSpan.FromHours(Math.Min(hours, MostSessionHours)),
        };
    }

    /// <summary>An issuer has no <c>#</c>, so no two pairs give the same owner.</summary>
    public string OwnerOf(string subject) => $"{Issuer}#{subject}";

    public bool IsIssuerOf(string owner) => owner.StartsWith(OwnerOf(""), StringComparison.Ordinal);

    private static string CheckIssuer(string issuer) =>
        Address(issuer) is { } address && (address.Scheme == Uri.UriSchemeHttps || address.IsLoopback)
            ? issuer
            : throw new InputException(
                IssuerSetting,
                "must be the provider's issuer, like https://login.example.org/realms/team. "
                    + "Only one on this machine may use http."
            );

    private static string CheckPublicUrl(string? url) =>
        Address(url) is { AbsolutePath: "/" } address
            ? address.GetLeftPart(UriPartial.Authority)
            : throw new InputException(
                "VAXPLAN_PUBLIC_URL",
                "must be where people open VaxPlan, like https://vaxplan.example.org, with no path. "
                    + "The provider sends them back there."
            );

    private static Uri? Address(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address)
        && address is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? address
            : null;
}
