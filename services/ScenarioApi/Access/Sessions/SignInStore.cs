using System.Collections.Concurrent;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using VaxPlan.ScenarioApi.Access.Keys;
using VaxPlan.ScenarioApi.Background;

namespace VaxPlan.ScenarioApi.Access.Sessions;

/// <summary>
/// Sign-ins as rows, so that every replica knows them and signing out ends them. Each is checked against today's
/// settings: one made with a key ends with that key, and one made at a provider ends if the issuer is changed.
/// </summary>
internal sealed class SignInStore(DbContextOptions<VaxPlanDb> options, SchemaGate schema, ApiSettings settings)
    : ITicketStore
{
    /// <summary>The parameter of a sign-in that holds the <see cref="ApiKey"/> that it is made with, if any.</summary>
    public const string KeyParameter = "key";

    // 256 random bits, as many as their hash keeps.
    private const int TokenDigits = 64;

    // Anyone may ask to sign out, so what an outage leaves in memory needs a bound.
    private const int MostUndeleted = 10_000;

    // The hashes of tokens that have been signed out, until their rows are deleted.
    private readonly ConcurrentDictionary<string, byte[]> undeleted = [];

    public async Task<string> StoreAsync(AuthenticationTicket ticket)
    {
        var token = RandomNumberGenerator.GetHexString(TokenDigits);
        var key = ticket.Properties.GetParameter<ApiKey>(KeyParameter);
        var person = key is null ? Caller.Of(ticket.Principal) : null;
        await using var db = Open();
        db.Add(
            new SignInRow
            {
                TokenHash = KeyRing.HashOf(token),
                KeyHash = key?.Hash,
                Owner = person?.Owner,
                OwnerName = person?.Name,
                AdminClaim = person is { IsAdmin: true } ? settings.OpenId!.Admins!.Text : null,
                ExpiresAt = ticket.Properties.ExpiresUtc!.Value,
            }
        );
        await db.SaveChangesAsync();
        return token;
    }

    public Task<AuthenticationTicket?> RetrieveAsync(string key) => RetrieveAsync(key, CancellationToken.None);

    public async Task<AuthenticationTicket?> RetrieveAsync(string key, CancellationToken cancellationToken)
    {
        var hash = KeyRing.HashOf(key);
        if (undeleted.ContainsKey(Convert.ToHexString(hash)))
        {
            return null;
        }

        await using var db = Open();
        var found = await db.SignIns.SingleOrDefaultAsync(
            signIn => signIn.TokenHash == hash && signIn.ExpiresAt > DateTimeOffset.UtcNow,
            cancellationToken
        );
        return found is not null && CallerOf(found) is { } caller
            ? new(caller.ToPrincipal(), new() { ExpiresUtc = found.ExpiresAt }, SignInCookie.Scheme)
            : null;
    }

    public Task RenewAsync(string key, AuthenticationTicket ticket) =>
        throw new InvalidOperationException("A token is never extended, nor handed on to another sign-in.");

    /// <summary>If the database is down, the row is left to <see cref="FinishSignOutsAsync"/>.</summary>
    public async Task RemoveAsync(string key)
    {
        var hash = KeyRing.HashOf(key);
        try
        {
            await DeleteAsync(hash, CancellationToken.None);
        }
        catch (Exception error) when (error is ProblemException || Database.IsOutage(error))
        {
            if (undeleted.Count < MostUndeleted)
            {
                undeleted[Convert.ToHexString(hash)] = hash;
            }
        }
    }

    public async Task FinishSignOutsAsync(CancellationToken cancellation)
    {
        foreach (var signOut in undeleted)
        {
            await DeleteAsync(signOut.Value, cancellation);
            undeleted.TryRemove(signOut);
        }
    }

    private async Task DeleteAsync(byte[] hash, CancellationToken cancellation)
    {
        await using var db = Open();
        await db.SignIns.Where(signIn => signIn.TokenHash == hash).ExecuteDeleteAsync(cancellation);
    }

    private Caller? CallerOf(SignInRow signIn)
    {
        if (signIn.KeyHash is { } keyHash)
        {
            return settings.Keys.Find(keyHash)?.Caller;
        }

        if (settings.OpenId is not { } openId || !openId.IsIssuerOf(signIn.Owner!))
        {
            return null;
        }

        var isAdmin = openId.Admins is { } admins && admins.Text == signIn.AdminClaim;
        return new(signIn.Owner!, signIn.OwnerName!, isAdmin);
    }

    private VaxPlanDb Open()
    {
        schema.RequireMigrated();
        return new(options);
    }
}
