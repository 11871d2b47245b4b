using System.Security.Claims;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>Who a request is from, however they proved it.</summary>
/// <param name="Owner">
/// What studies, limits and quotas follow: a key's name, or <c>ISSUER#SUBJECT</c>. No key's name has a <c>#</c>.
/// </param>
/// <param name="Name">Only for showing. Two people may have the same one.</param>
/// <param name="IsAdmin">Whether they see and change every owner's studies.</param>
internal sealed record Caller(string Owner, string Name, bool IsAdmin)
{
    private const string DisplayName = "display_name";
    private const string AdminRole = "admin";

    public static Caller? Of(ClaimsPrincipal? user) =>
        user?.Identity is { IsAuthenticated: true, Name: { } owner }
            ? new(owner, user.FindFirstValue(DisplayName)!, user.IsInRole(AdminRole))
            : null;

    /// <summary>It holds none of a provider's own claims, so none of those can pass for one of ours.</summary>
    public ClaimsPrincipal ToPrincipal()
    {
        var identity = new ClaimsIdentity([new(ClaimTypes.Name, Owner), new(DisplayName, Name)], "VaxPlan");
        if (IsAdmin)
        {
            identity.AddClaim(new(ClaimTypes.Role, AdminRole));
        }

        return new(identity);
    }

    public bool MayChange(string ownerOfStudy) => IsAdmin || Owner == ownerOfStudy;
}
