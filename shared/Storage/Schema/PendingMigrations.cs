using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace VaxPlan.Storage.Schema;

/// <summary>
/// Applies EF's migrations within the caller's transaction. EF's own migrator opens a second connection, which a
/// pooler may not have to lend while the first is held.
/// </summary>
internal sealed class PendingMigrations
{
    private readonly VaxPlanDb db;
    private readonly IHistoryRepository history;
    private readonly IMigrationsAssembly known;
    private readonly string createHistory;

    /// <summary>This is the slow part of a cold start, and is better done before anyone waits for us.</summary>
    public PendingMigrations(VaxPlanDb db)
    {
        this.db = db;
        history = db.GetService<IHistoryRepository>();
        known = db.GetService<IMigrationsAssembly>();
        createHistory = history.GetCreateIfNotExistsScript();
    }

    /// <summary>False if there was none left.</summary>
    public async Task<bool> ApplyNextAsync(CancellationToken cancellation)
    {
        await db.Database.ExecuteSqlRawAsync(createHistory, cancellation);
        var applied = await history.GetAppliedMigrationsAsync(cancellation);
        if (known.Migrations.Keys.Except(applied.Select(row => row.MigrationId)).FirstOrDefault() is not { } id)
        {
            return false;
        }

        var migration = known.CreateMigration(known.Migrations[id], db.Database.ProviderName!);
        var model = db.GetService<IModelRuntimeInitializer>().Initialize(migration.TargetModel);
        foreach (var command in db.GetService<IMigrationsSqlGenerator>().Generate(migration.UpOperations, model))
        {
            await command.ExecuteNonQueryAsync(db.GetService<IRelationalConnection>(), null, cancellation);
        }

        var record = history.GetInsertScript(new(id, ProductInfo.GetVersion()));
        await db.Database.ExecuteSqlRawAsync(record, cancellation);
        return true;
    }
}
