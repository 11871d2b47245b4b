using Microsoft.EntityFrameworkCore.Migrations;

namespace VaxPlan.Storage.Migrations;

/// <summary>
/// Adds jobs that plan the period at <c>as_of</c>, their views, and each model's worker. It has no way down.
/// </summary>
public partial class Now : Migration
{
    /// <inheritdoc />
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            alter table jobs
                drop constraint known_kind,
                add constraint known_kind check (kind in ('study', 'recommendation', 'comparison', 'analysis', 'diff', 'now'));

            -- A study may now get two reports unasked, so one replaces only another of its kind.
            create or replace view decision_reports as
            select job.id, job.study_id, job.kind, job.is_default, job.request::jsonb, job.report::jsonb, job.engine_version
            from jobs job join jobs study on study.id = job.study_id
            where job.kind <> 'study' and job.status = 'completed' and study.deleted_at is null and not exists (
                select from jobs newer
                where newer.study_id = job.study_id and newer.status = 'completed'
                  and (newer.request_hash = job.request_hash or (newer.is_default and job.is_default))
                  and newer.kind = job.kind and newer.id > job.id);

            create view now_plans as
            select study_id, plan_number::int, coalesce(entry -> 'at', '{}') as at, entry #>> '{at,label}' as label,
                (entry ->> 'as_of')::date as as_of, entry, engine_version
            from decision_reports,
                jsonb_array_elements(coalesce(report -> 'now_results', jsonb_path_query_array(report, '$.now')))
                    with ordinality as entries (entry, plan_number)
            where is_default and kind = 'now';

            create view public.study_now as
            select study_id, plan_number, at, label, as_of,
                (entry ->> 'stock')::float8 as stock,
                (entry ->> 'second_doses_due')::float8 as second_doses_due,
                (entry ->> 'room_for_first_doses')::float8 as room_for_first_doses,
                (entry ->> 'keep')::float8 as keep,
                entry #>> '{findings,0}' as finding,
                array(select said from jsonb_array_elements_text(entry -> 'findings') said where said like 'Warning: %') as warnings,
                engine_version
            from now_plans;

            create view public.study_now_group as
            select study_id, plan_number, at, label, as_of, own ->> 'name' as name,
                (own ->> 'ship')::float8 as ship,
                (own ->> 'held_back')::float8 as held_back,
                (own ->> 'stock')::float8 as stock,
                (own ->> 'weeks_of_stock')::float8 as weeks_of_stock,
                (own ->> 'second_doses_due')::float8 as second_doses_due,
                (own #>> '{demand,p10}')::float8 as demand_p10,
                (own #>> '{demand,p50}')::float8 as demand_p50,
                (own #>> '{demand,p90}')::float8 as demand_p90,
                (own #>> '{demand_4,p10}')::float8 as demand_4_p10,
                (own #>> '{demand_4,p50}')::float8 as demand_4_p50,
                (own #>> '{demand_4,p90}')::float8 as demand_4_p90
            from now_plans, jsonb_array_elements(entry -> 'groups') as own;

            create table model_workers (model text primary key, worker text not null);

            create or replace view public.backlog as
            select model, count(*) as chunks, ceil(sum((end_item - first_item) * item_seconds))::bigint as seconds, worker
            from jobs join chunks on job_id = id left join model_workers using (model)
            where status in ('queued', 'running') and state <> 'done'
            group by model, worker;
            """
        );
}
