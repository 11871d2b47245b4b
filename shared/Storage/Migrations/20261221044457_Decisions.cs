using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace VaxPlan.Storage.Migrations
{
    /// <inheritdoc />
    internal partial class Decisions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "decisions",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    study_id = table.Column<Guid>(type: "uuid", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    is_default = table.Column<bool>(type: "boolean", nullable: false),
                    request = table.Column<string>(type: "text", nullable: false),
                    request_hash = table.Column<string>(type: "text", nullable: false),
                    items = table.Column<long>(type: "bigint", nullable: false),
                    error_seen = table.Column<bool>(type: "boolean", nullable: false),
                    report = table.Column<string>(type: "json", nullable: true),
                    model = table.Column<string>(type: "text", nullable: false),
                    status = table.Column<string>(type: "text", nullable: false),
                    completed = table.Column<long>(type: "bigint", nullable: false),
                    engine_version = table.Column<string>(type: "text", nullable: false),
                    error = table.Column<string>(type: "text", nullable: true),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    started_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    finished_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    chunk_size = table.Column<int>(type: "integer", nullable: false),
                    chunk_seconds = table.Column<double>(type: "double precision", nullable: false),
                    turn = table.Column<double>(type: "double precision", nullable: true),
                    trace_parent = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_decisions", x => x.id);
                    table.CheckConstraint("completed_means_all", "completed <= items and (status = 'completed') = (completed = items)");
                    table.CheckConstraint("known_kind", "kind in ('recommendation', 'comparison')");
                    table.CheckConstraint("known_status", "status in ('queued', 'running', 'completed', 'failed', 'cancelled')");
                    table.ForeignKey(
                        name: "fk_decisions_studies_study_id",
                        column: x => x.study_id,
                        principalTable: "studies",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "decision_chunks",
                columns: table => new
                {
                    number = table.Column<int>(type: "integer", nullable: false),
                    decision_id = table.Column<Guid>(type: "uuid", nullable: false),
                    part = table.Column<string>(type: "text", nullable: true),
                    state = table.Column<string>(type: "text", nullable: false),
                    attempts = table.Column<int>(type: "integer", nullable: false),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lease = table.Column<Guid>(type: "uuid", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true),
                    engine_version = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_decision_chunks", x => new { x.decision_id, x.number });
                    table.CheckConstraint("known_state", "state in ('waiting', 'sent', 'running', 'done')");
                    table.CheckConstraint("running_means_leased", "(state = 'running') = (lease is not null)");
                    table.ForeignKey(
                        name: "fk_decision_chunks_decisions_decision_id",
                        column: x => x.decision_id,
                        principalTable: "decisions",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_decision_chunks_due_at",
                table: "decision_chunks",
                column: "due_at",
                filter: "state in ('sent', 'running')");

            migrationBuilder.CreateIndex(
                name: "ix_decision_chunks_waiting",
                table: "decision_chunks",
                columns: new[] { "decision_id", "number" },
                filter: "state = 'waiting'");

            migrationBuilder.CreateIndex(
                name: "ix_decisions_model",
                table: "decisions",
                column: "model",
                filter: "status in ('queued', 'running')");

            migrationBuilder.CreateIndex(
                name: "ix_decisions_study_id_request_hash_engine_version",
                table: "decisions",
                columns: new[] { "study_id", "request_hash", "engine_version" },
                unique: true);

            migrationBuilder.Sql("""
                create or replace view public.backlog as
                select model, count(*) as chunks, ceil(sum(chunk_seconds))::bigint as seconds
                from (
                    select model, chunk_seconds from studies join chunks on study_id = id
                    where status in ('queued', 'running') and state <> 'done'
                    union all
                    select model, chunk_seconds from decisions join decision_chunks on decision_id = id
                    where status in ('queued', 'running') and state <> 'done') unfinished
                group by model;

                -- Each request's newest report, whichever engine version made it. Analysts see it only through the views below.
                create view decision_reports as
                select decisions.id, study_id, kind, is_default, request::jsonb, report::jsonb, decisions.engine_version
                from decisions join studies on studies.id = study_id
                where decisions.status = 'completed' and deleted_at is null and not exists (
                    select from decisions newer
                    where newer.study_id = decisions.study_id and newer.status = 'completed'
                      and (newer.request_hash = decisions.request_hash or (newer.is_default and decisions.is_default))
                      and newer.id > decisions.id);

                create view public.study_recommendation as
                select study_id, plan_number::int, entry -> 'at' as at, entry #>> '{at,label}' as label, entry ->> 'goal' as goal,
                    (entry #>> '{plan,stockpile}')::float8 as stockpile,
                    (entry #>> '{plan_ci,stockpile,0}')::float8 as stockpile_low,
                    (entry #>> '{plan_ci,stockpile,1}')::float8 as stockpile_high,
                    entry #>> '{plan,mechanism}' as mechanism,
                    (entry #>> '{plan,reserve}')::numeric::bigint as reserve,
                    (entry #>> '{plan_ci,reserve,0}')::float8 as reserve_low,
                    (entry #>> '{plan_ci,reserve,1}')::float8 as reserve_high,
                    (entry #>> '{expected,shortage_probability}')::float8 as shortage_probability,
                    (entry #>> '{expected,expected_minimum_supply}')::float8 as expected_minimum_supply,
                    (entry #>> '{expected,expected_unmet_doses}')::float8 as expected_unmet_doses,
                    (entry #>> '{expected,stockpile_cost}')::float8 as stockpile_cost,
                    (entry #>> '{expected,annual_shortage_probability}')::float8 as annual_shortage_probability,
                    (entry #>> '{expected,expired_doses_per_year}')::float8 as expired_doses_per_year,
                    (entry #>> '{expected,expected_annual_cost}')::float8 as expected_annual_cost,
                    (entry #>> '{expected,high_service_level}')::float8 as high_service_level,
                    (entry #>> '{expected,low_service_level}')::float8 as low_service_level,
                    (entry #>> '{expected,high_fill_rate}')::float8 as high_fill_rate,
                    (entry #>> '{expected,low_fill_rate}')::float8 as low_fill_rate,
                    (entry #>> '{expected,expected_unused_doses}')::float8 as expected_unused_doses,
                    (entry ->> 'draws')::int as draws, (entry ->> 'invalid')::int as invalid,
                    entry ->> 'reason' as reason, entry #>> '{findings,0}' as finding, engine_version
                from decision_reports, jsonb_array_elements(report -> 'results') with ordinality as entries (entry, plan_number)
                where is_default and kind = 'recommendation';

                create view public.study_budget as
                select study_id, entry -> 'at' as at,
                    (entry ->> 'budget')::float8 as budget,
                    (entry ->> 'spent')::float8 as spent,
                    (entry ->> 'expected_annual_cost')::float8 as expected_annual_cost,
                    (entry ->> 'marginal_value')::float8 as marginal_value,
                    (entry ->> 'needed')::float8 as needed,
                    entry ->> 'reason' as reason, entry #>> '{findings,0}' as finding
                from decision_reports, jsonb_array_elements(report -> 'budgets') as entry
                where is_default and kind = 'recommendation';

                -- Cases that share a budget have their gains together, under the budget's entry.
                create view public.study_information as
                select study_id, entry -> 'at' as at, entry #>> '{at,label}' as label, learnt ->> 'input' as input,
                    (learnt ->> 'gain')::float8 as gain,
                    (learnt #>> '{gain_ci,0}')::float8 as gain_low,
                    (learnt #>> '{gain_ci,1}')::float8 as gain_high,
                    coalesce(entry ->> 'judged', 'expected_annual_cost') as gain_in
                from decision_reports,
                    jsonb_array_elements(coalesce(report -> 'budgets', report -> 'results')) as entry,
                    jsonb_array_elements(entry -> 'information') as learnt
                where is_default and kind = 'recommendation';

                create view public.study_comparison as
                select study_id, id as comparison_id, asked.*, entry -> 'at' as at, option_number::int,
                    (select string_agg(case key when 'label' then value else key || ' = ' || value end, ', '
                        order by key <> 'label', key) from jsonb_each_text(judged -> 'option')) as option,
                    judged -> 'option' as option_values,
                    judged -> 'option' = entry -> 'best' as is_best,
                    (judged ->> 'mean')::float8 as mean,
                    (judged #>> '{mean_ci,0}')::float8 as mean_low,
                    (judged #>> '{mean_ci,1}')::float8 as mean_high,
                    (judged ->> 'meets')::boolean as meets,
                    (judged ->> 'chance_best')::float8 as chance_best,
                    (judged ->> 'mean_regret')::float8 as mean_regret,
                    (entry ->> 'perfect_information')::float8 as perfect_information,
                    (entry ->> 'too_close_to_call')::boolean as too_close_to_call,
                    (entry ->> 'draws')::int as draws, (entry ->> 'invalid')::int as invalid,
                    entry #>> '{findings,0}' as finding, engine_version
                from decision_reports,
                    lateral (
                        select array_to_string(array(select jsonb_array_elements_text(request #> '{comparison,compare}')), ',') as compare,
                            report ->> 'output' as output, report ->> 'direction' as direction,
                            array(select jsonb_array_elements_text(report -> 'require')) as require,
                            array_remove(array(select jsonb_array_elements_text(request -> 'where')), '') as conditions
                        offset 0) asked, -- The offset keeps the report from being read again for each option.
                    jsonb_array_elements(report -> 'results') as entry,
                    jsonb_array_elements(entry -> 'options') with ordinality as options (judged, option_number)
                where kind = 'comparison';
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("""
                drop view decision_reports cascade;

                drop view public.backlog;
                create view public.backlog as
                select model, count(*) as chunks
                from studies join chunks on study_id = id
                where status in ('queued', 'running') and state <> 'done'
                group by model;
                """);

            migrationBuilder.DropTable(
                name: "decision_chunks");

            migrationBuilder.DropTable(
                name: "decisions");
        }
    }
}
