using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace VaxPlan.Storage.Migrations
{
    /// <inheritdoc />
    public partial class Findings : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "known_kind",
                table: "decisions");

            migrationBuilder.AddColumn<bool>(
                name: "has_findings",
                table: "studies",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "findings",
                columns: table => new
                {
                    study_id = table.Column<Guid>(type: "uuid", nullable: false),
                    engine_version = table.Column<string>(type: "text", nullable: false),
                    report = table.Column<string>(type: "text", nullable: false),
                    summary = table.Column<string>(type: "json", nullable: false),
                    sensitivity = table.Column<string>(type: "json", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_findings", x => x.study_id);
                    table.ForeignKey(
                        name: "fk_findings_studies_study_id",
                        column: x => x.study_id,
                        principalTable: "studies",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "partial_states",
                columns: table => new
                {
                    job_id = table.Column<Guid>(type: "uuid", nullable: false),
                    first_chunk = table.Column<int>(type: "integer", nullable: false),
                    chunks = table.Column<int>(type: "integer", nullable: false),
                    engine_version = table.Column<string>(type: "text", nullable: false),
                    state = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_partial_states", x => new { x.job_id, x.first_chunk });
                });

            migrationBuilder.CreateIndex(
                name: "ix_studies_without_findings",
                table: "studies",
                column: "id",
                filter: "status = 'completed' and not has_findings");

            migrationBuilder.AddCheckConstraint(
                name: "known_kind",
                table: "decisions",
                sql: "kind in ('recommendation', 'comparison', 'analysis')");

            migrationBuilder.Sql("""
                -- States are doubles, which hardly compress, and trying would cost more than all else about a chunk.
                alter table partial_states alter column state set storage external;

                create or replace view public.study_list as
                select id, name, model, status, scenarios, completed, invalid, nullif(results_table, '') as results_table, owner,
                    engine_version, computed_by, created_at, started_at, finished_at, error
                from studies
                where deleted_at is null;

                create view public.study_summary as
                select study_id, output, count, mean, sd, min, p5, p25, p50, p75, p95, max, shares,
                    coalesce(hindsight, false) as hindsight, coalesce(range_only, false) as range_only, findings.engine_version
                from findings join studies on id = study_id,
                    json_each(summary) as outputs (output, statistics),
                    json_to_record(statistics) as figures (
                        count bigint, mean float8, sd float8, min float8, p5 float8, p25 float8, p50 float8, p75 float8,
                        p95 float8, max float8, shares jsonb, hindsight boolean, range_only boolean)
                where deleted_at is null;

                -- An output that is constant, or whose analysis was refused, has one row with no input.
                create view public.study_sensitivity as
                select study_id, method, output, at, at ->> 'label' as label, input,
                    first_order, (first_order_ci ->> 0)::float8 as first_order_low, (first_order_ci ->> 1)::float8 as first_order_high,
                    total, (total_ci ->> 0)::float8 as total_low, (total_ci ->> 1)::float8 as total_high,
                    prcc, (prcc_ci ->> 0)::float8 as prcc_low, (prcc_ci ->> 1)::float8 as prcc_high,
                    mu, (mu_ci ->> 0)::float8 as mu_low, (mu_ci ->> 1)::float8 as mu_high,
                    mu_star, (mu_star_ci ->> 0)::float8 as mu_star_low, (mu_star_ci ->> 1)::float8 as mu_star_high,
                    sigma, (sigma_ci ->> 0)::float8 as sigma_low, (sigma_ci ->> 1)::float8 as sigma_high,
                    base, low, high, swing, constant, refused, findings.engine_version
                from findings join studies on id = study_id,
                    json_to_record(case json_typeof(sensitivity) when 'object' then sensitivity end) as whole (method text, results json),
                    json_to_recordset(results) as entries (output text, at jsonb, constant boolean, inputs json, refused text)
                    left join lateral json_to_recordset(inputs) as effects (
                        input text, first_order float8, first_order_ci json, total float8, total_ci json, prcc float8, prcc_ci json,
                        mu float8, mu_ci json, mu_star float8, mu_star_ci json, sigma float8, sigma_ci json,
                        base float8, low float8, high float8, swing float8) on true
                where deleted_at is null;
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("drop view public.study_summary, public.study_sensitivity; delete from decisions where kind = 'analysis'");

            migrationBuilder.DropTable(
                name: "findings");

            migrationBuilder.DropTable(
                name: "partial_states");

            migrationBuilder.DropIndex(
                name: "ix_studies_without_findings",
                table: "studies");

            migrationBuilder.DropCheckConstraint(
                name: "known_kind",
                table: "decisions");

            migrationBuilder.DropColumn(
                name: "has_findings",
                table: "studies");

            migrationBuilder.AddCheckConstraint(
                name: "known_kind",
                table: "decisions",
                sql: "kind in ('recommendation', 'comparison')");
        }
    }
}
