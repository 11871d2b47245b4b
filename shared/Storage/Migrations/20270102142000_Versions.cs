using Microsoft.EntityFrameworkCore.Migrations;

namespace VaxPlan.Storage.Migrations;

/// <summary>Adds what a study came from, and jobs that say what changed. It has no way down.</summary>
public partial class Versions : Migration
{
    /// <inheritdoc />
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            -- Neither id is a foreign key, so that deleting one version changes no other.
            alter table jobs
                add cloned_from uuid,
                add first_version uuid,
                add sources text,
                drop constraint known_kind,
                add constraint known_kind check (kind in ('study', 'recommendation', 'comparison', 'analysis', 'diff'));

            create or replace view public.study_list as
            select id, name, model, status, items as scenarios, completed, invalid,
                nullif(results_table, '') as results_table, owner, engine_version, computed_by, created_at, started_at,
                finished_at, error, coalesce(owner_name, owner) as owner_name, shared_at is not null as shared,
                cloned_from, coalesce(first_version, id) as first_version
            from jobs
            where kind = 'study' and deleted_at is null;
            """
        );
}
