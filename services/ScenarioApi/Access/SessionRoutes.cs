namespace VaxPlan.ScenarioApi.Access;

/// <summary>Signing in and out. Browsers log every 4xx as an error, so being signed out is a 200 here.</summary>
internal static class SessionRoutes
{
    public static void MapSessionRoutes(this RouteGroupBuilder session)
    {
        session.MapGet("", FindAsync);
        session.MapPost("", StartAsync);
        session.MapDelete("", (HttpContext context, SignIns signIns) => signIns.EndAsync(context)).RequireKey();
    }

    private static async Task<Session> FindAsync(HttpContext context, SignIns signIns)
    {
        var key = await signIns.FindAsync(context);
        return new(key?.Owner);
    }

    // The key comes in a header, which another site's form cannot set, so nobody can be signed in as someone else.
    private static async Task<Session> StartAsync(HttpContext context, SignIns signIns, KeyRing keys)
    {
        var key = keys.Find(context.Request.Headers.Authorization.ToString());
        if (key is not null)
        {
            await signIns.StartAsync(context, key);
        }

        return new(key?.Owner);
    }

    private sealed record Session(string? Owner);
}
