using System.Security.Cryptography;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>
/// A browser trades its key for a random token in a cookie that scripts cannot read. It ends with the key.
/// </summary>
internal sealed class SignIns(VaxPlanDb db, KeyRing keys)
{
    private const string Cookie = "vaxplan";

    // 256 random bits, as many as their hash keeps.
    private const int TokenDigits = 64;

    // A working week on one sign-in, while a forgotten browser does not stay signed in for good.
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    public async Task StartAsync(HttpContext context, ApiKey key)
    {
        var token = RandomNumberGenerator.GetHexString(TokenDigits);
        db.Add(
            new SignInRow
            {
                TokenHash = KeyRing.HashOf(token),
                KeyHash = key.Hash,
                ExpiresAt = DateTimeOffset.UtcNow + Lifetime,
            }
        );
        await db.SaveChangesAsync(context.RequestAborted);

        // Behind an ingress we see plain HTTP, but the browser's origin says what it uses.
        var secure =
            context.Request.IsHttps
            || context.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal);
        context.Response.Cookies.Append(
            Cookie,
            token,
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Strict,
                Secure = secure,
                MaxAge = Lifetime,
            }
        );
    }

    public async Task EndAsync(HttpContext context)
    {
        var hash = KeyRing.HashOf(context.Request.Cookies[Cookie] ?? "");
        await db.SignIns.Where(signIn => signIn.TokenHash == hash).ExecuteDeleteAsync(context.RequestAborted);
        context.Response.Cookies.Delete(Cookie);
    }

    public async Task<ApiKey?> FindAsync(HttpContext context)
    {
        if (context.Request.Cookies[Cookie] is not { } token)
        {
            return null;
        }

        // Another site cannot add a header without a CORS grant, which we never give.
        // SameSite alone would trust other ports.
        if (!HttpMethods.IsGet(context.Request.Method) && context.Request.Headers.XRequestedWith != "VaxPlan")
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                "A signed-in browser may make changes only from VaxPlan's own pages. From anywhere else, send the key."
            );
        }

        var hash = KeyRing.HashOf(token);
        var found = await db.SignIns.SingleOrDefaultAsync(
            signIn => signIn.TokenHash == hash && signIn.ExpiresAt > DateTimeOffset.UtcNow,
            context.RequestAborted
        );
        return found is null ? null : keys.Find(found.KeyHash);
    }
}
