using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace VaxPlan.Storage.Migrations
{
    /// <summary>Adds sign-ins at a provider, owners' names and shared studies. It has no way down.</summary>
    public partial class People : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("""
                alter table jobs add owner_name text, add shared_at timestamp with time zone;
                create index ix_studies_shared on jobs (id) where shared_at is not null;

                alter table sign_ins
                    alter key_hash drop not null,
                    add owner text,
                    add owner_name text,
                    add admin_claim text;

                create table protection_keys (
                    created_on date constraint pk_protection_keys primary key,
                    xml text not null);

                create or replace view public.study_list as
                select id, name, model, status, items as scenarios, completed, invalid,
                    nullif(results_table, '') as results_table, owner, engine_version, computed_by, created_at, started_at,
                    finished_at, error, coalesce(owner_name, owner) as owner_name, shared_at is not null as shared
                from jobs
                where kind = 'study' and deleted_at is null;
                """);
        }
    }
}
