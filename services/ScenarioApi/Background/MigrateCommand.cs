using System.Diagnostics;
using VaxPlan.Storage.Connecting;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Migrates the database and ends, for an init container or a job. Any failure is one line.</summary>
internal static class MigrateCommand
{
    // Enough for a database that starts beside us. After that, a restart and its status make the trouble seen.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan BetweenTries = TimeSpan.FromSeconds(2);

    public static async Task RunAsync()
    {
        var address = ServiceSettings.ReadDatabase(Environment.GetEnvironmentVariable);
        await using var source = Database.Open(address, "migrate", connections: 1);
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                await CheckLoginAsync(source);
                await Migrator.MigrateAsync(source, CancellationToken.None);
                Console.WriteLine("The database is up to date.");
                return;
            }
            catch (Exception error) when (Database.IsRefusedByPooler(error))
            {
                throw DatabaseAddress.Refuse($"leads to a pooler that refuses it: {Database.Describe(error)}.");
            }
            catch (Exception error) when (Database.IsOutage(error) && waited.Elapsed < Patience)
            {
                await Console.Error.WriteLineAsync($"Waiting for the database: {Database.Describe(error)}");
                await Task.Delay(BetweenTries);
            }
            catch (Exception error) when (error is NpgsqlException || Database.IsOutage(error))
            {
                throw new CannotRunException($"The database was not migrated: {Database.Describe(error)}.");
            }
        }
    }

    // A refused password or certificate is a bad setting, which no waiting cures.
    private static async Task CheckLoginAsync(NpgsqlDataSource source)
    {
        try
        {
            await using var connection = await source.OpenConnectionAsync();
        }
        catch (Exception error) when (!Database.IsOutage(error))
        {
            throw DatabaseAddress.Refuse(
                $"gives no connection ({Database.Describe(error)}). Check its login and database, "
                    + "and that its host and sslrootcert match the server's certificate."
            );
        }
    }
}
