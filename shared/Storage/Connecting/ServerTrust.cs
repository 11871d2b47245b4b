using System.Net.Security;
using static VaxPlan.Storage.Connecting.DatabaseAddress;

namespace VaxPlan.Storage.Connecting;

/// <summary>Decides whose signature a server's certificate needs, as libpq would. Npgsql alone asks for less.</summary>
internal static class ServerTrust
{
    private const string SystemAuthorities = "system";

    /// <summary>Adjusts the settings, and gives the check to make in place of Npgsql's own, if any.</summary>
    public static RemoteCertificateValidationCallback? Settle(NpgsqlConnectionStringBuilder settings)
    {
        var hasMode = settings.ShouldSerialize("SSL Mode");
        if (!hasMode && Environment.GetEnvironmentVariable("PGSSLMODE") is { Length: > 0 } mode)
        {
            settings.SslMode = LibpqParameters.ReadSslMode("PGSSLMODE", mode);
            hasMode = true;
        }

        var authority = settings.RootCertificate ?? AuthorityFromEnvironment();
        if (authority == SystemAuthorities)
        {
            if (hasMode && settings.SslMode != SslMode.VerifyFull)
            {
                throw Refuse("has sslrootcert=system, whose authorities sign for anyone. Use sslmode=verify-full.");
            }

            // Under VerifyFull, Npgsql would prefer any file that it found in the environment.
            settings.SslMode = SslMode.Require;
            settings.RootCertificate = null;
            return (_, _, _, errors) => errors == SslPolicyErrors.None;
        }

        if (authority is not null && settings.SslMode >= SslMode.Require)
        {
            // Under require, libpq would go on unverified. A mistyped path should not switch a check off.
            if (!File.Exists(authority))
            {
                throw Refuse("has an sslrootcert that does not exist. Name the authority's PEM file, or system.");
            }

            settings.RootCertificate = authority;
            if (settings.SslMode == SslMode.Require)
            {
                settings.SslMode = SslMode.VerifyCA;
            }
        }

        return null;
    }

    private static string? AuthorityFromEnvironment()
    {
        if (Environment.GetEnvironmentVariable("PGSSLROOTCERT") is { Length: > 0 } named)
        {
            return named;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var usual = Path.Combine(home, ".postgresql", "root.crt");
        return File.Exists(usual) ? usual : null;
    }
}
