using System.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;
using VaxPlan.Storage.Connecting;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.Storage.Schema;

internal static class Migrator
{
    // A migration may have to rewrite a large table, or wait for another process that does.
    private static readonly TimeSpan LongestStatement = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(100);

    private const string TryToLock = "select pg_try_advisory_xact_lock(hashtext('vaxplan migrations'))";

    // The role is optional: where we may not create it, an administrator can, and the next start grants it its rights.
    private const string GrantToAnalysts = """
        do $$
        begin
            if to_regrole('vaxplan_analyst') is null then
                create role vaxplan_analyst nologin;
            end if;
            if not has_schema_privilege('vaxplan_analyst', 'results', 'usage') then
                grant usage on schema public, results to vaxplan_analyst;
                grant select on public.study_list, public.backlog to vaxplan_analyst;
                grant select on all tables in schema results to vaxplan_analyst;
                alter default privileges in schema results grant select on tables to vaxplan_analyst;
            end if;
            if not has_table_privilege('vaxplan_analyst', 'public.study_recommendation', 'select') then
                grant select on public.study_recommendation, public.study_information, public.study_budget,
                    public.study_comparison to vaxplan_analyst;
            end if;
            if not has_table_privilege('vaxplan_analyst', 'public.study_summary', 'select') then
                grant select on public.study_summary, public.study_sensitivity to vaxplan_analyst;
            end if;
            if not has_table_privilege('vaxplan_analyst', 'public.study_now', 'select') then
                grant select on public.study_now, public.study_now_group to vaxplan_analyst;
            end if;
            if not has_table_privilege('vaxplan_analyst', 'public.study_survey', 'select') then
                grant select on public.study_survey to vaxplan_analyst;
            end if;
        exception when insufficient_privilege then
            raise notice 'The role vaxplan_analyst was not set up: %', sqlerrm;
        end $$
        """;

    private const string MissingGrants = """
        select format('grant usage, create on schema public to %I;', current_user)
        where not (has_schema_privilege('public', 'usage') and has_schema_privilege('public', 'create'))
        union all
        select format('grant create on database %I to %I;', current_database(), current_user)
        where not has_database_privilege(current_database(), 'create')
        """;

    /// <summary>
    /// Brings the database up to date. Any number of processes may call this at once. Each migration is a transaction
    /// with its own lock, so nothing is left in a session that a pooler may lend to another.
    /// </summary>
    public static async Task MigrateAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        await using var db = new VaxPlanDb(VaxPlanDb.OptionsFor(source));
        db.Database.SetCommandTimeout(LongestStatement);
        var pending = new PendingMigrations(db);
        await db.Database.OpenConnectionAsync(cancellation);
        try
        {
            var isUpToDate = false;
            while (!isUpToDate)
            {
                await using var transaction = await BeginLockedAsync(db, cancellation);
                isUpToDate = !await pending.ApplyNextAsync(cancellation);
                if (isUpToDate)
                {
                    await db.Database.ExecuteSqlRawAsync(GrantToAnalysts, cancellation);
                    await ModelWorkers.RecordAsync(ConnectionOf(db), cancellation);
                }

                await transaction.CommitAsync(cancellation);
            }
        }
        catch (PostgresException error) when (IsForLackOfRights(error))
        {
            throw await ExplainMissingRightsAsync(db, error, cancellation);
        }
    }

    // It waits outside any transaction, or many pods that start together would hold all of a pooler's connections.
    private static async Task<IDbContextTransaction> BeginLockedAsync(VaxPlanDb db, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < LongestStatement)
        {
            var transaction = await db.Database.BeginTransactionAsync(cancellation);
            await ConnectionOf(db).ExecuteAsync(IdleTransactionTimeout.Statement, [], cancellation);
            if (await ConnectionOf(db).QueryAsync<bool>(TryToLock, [], cancellation) is [true])
            {
                return transaction;
            }

            await transaction.DisposeAsync();
            await Task.Delay(BetweenTries, cancellation);
        }

        throw new NpgsqlException("Another process is still migrating it.", new TimeoutException());
    }

    private static NpgsqlConnection ConnectionOf(VaxPlanDb db) => (NpgsqlConnection)db.Database.GetDbConnection();

    // Without usage, public is left out of the search path, and there is no schema to create in at all.
    private static bool IsForLackOfRights(PostgresException error) =>
        error.SqlState is PostgresErrorCodes.InsufficientPrivilege or PostgresErrorCodes.InvalidSchemaName;

    // From PostgreSQL 15 on, only the owner of public may create there, and on a managed server that is often not us.
    private static async Task<InputException> ExplainMissingRightsAsync(
        VaxPlanDb db,
        PostgresException error,
        CancellationToken cancellation
    )
    {
        var grants = await db.Database.SqlQueryRaw<string>(MissingGrants).ToListAsync(cancellation);
        var cure =
            grants.Count > 0
                ? $"As the server's administrator, connect to this database and run: {string.Join(' ', grants)}"
                : "Log in as the role that owns VaxPlan's tables.";
        return DatabaseAddress.Refuse(
            $"logs in as a role that may not migrate the database ({error.MessageText}). {cure}"
        );
    }
}
