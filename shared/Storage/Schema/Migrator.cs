namespace VaxPlan.Storage.Schema;

internal static class Migrator
{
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
        exception when insufficient_privilege then
            raise notice 'The role vaxplan_analyst was not set up: %', sqlerrm;
        end $$
        """;

    /// <summary>Brings the database up to date. Any number of processes may call this at once.</summary>
    public static async Task MigrateAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        await using var db = new VaxPlanDb(VaxPlanDb.OptionsFor(source));
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(30));
        await db.Database.OpenConnectionAsync(cancellation);

        // EF's own lock is on its history table, so it does not cover creating that table, nor our grants.
        await db.Database.ExecuteSqlRawAsync("select pg_advisory_lock(hashtext('vaxplan migrations'))", cancellation);
        try
        {
            await db.Database.MigrateAsync(cancellation);
            await db.Database.ExecuteSqlRawAsync(GrantToAnalysts, cancellation);
        }
        finally
        {
            await db.Database.ExecuteSqlRawAsync("select pg_advisory_unlock_all()", CancellationToken.None);
        }
    }
}
