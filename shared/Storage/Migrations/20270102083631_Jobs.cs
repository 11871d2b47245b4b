using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace VaxPlan.Storage.Migrations
{
    /// <summary>Merges studies and decisions into jobs, and leaves a view in the place of each. It has no way down.</summary>
    public partial class Jobs : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("""
                -- In the order in which running services take them.
                lock table chunks, decision_chunks, studies, decisions;

                alter table studies rename to jobs;
                alter table jobs rename column scenarios to items;
                alter table jobs rename constraint pk_studies to pk_jobs;
                alter index ix_studies_model rename to ix_jobs_model;
                alter index ix_studies_owner_id rename to ix_jobs_owner_id;
                alter index ix_studies_owner_idempotency_key rename to ix_jobs_owner_idempotency_key;
                alter table jobs
                    add kind text,
                    add study_id uuid,
                    add request text,
                    add is_default boolean,
                    add report json,
                    add error_seen boolean,
                    add estimated_seconds double precision,
                    add spent_seconds double precision not null default 0,
                    alter owner drop not null,
                    alter name drop not null,
                    alter invalid drop not null,
                    alter results_table drop not null,
                    alter has_findings drop not null,
                    alter has_findings drop default,
                    alter computed_by drop not null,
                    alter notes drop not null,
                    alter completed_before_start drop not null,
                    alter indexed drop not null,
                    drop turn;
                update jobs set kind = 'study', study_id = id;

                -- No part that an earlier engine made can be joined with this one's. The API cuts the unfinished
                -- decisions afresh as it starts.
                insert into jobs (
                    id, kind, study_id, model, status, items, completed, engine_version, request, request_hash, is_default,
                    report, error, error_seen, created_at, started_at, finished_at, chunk_size, chunk_seconds, trace_parent)
                select id, kind, study_id, model, status, items, completed, engine_version, request, request_hash, is_default,
                    report, error, error_seen, created_at, started_at, finished_at, chunk_size, chunk_seconds, trace_parent
                from decisions;
                update jobs set estimated_seconds = chunk_seconds * items / chunk_size,
                    spent_seconds = chunk_seconds * completed / chunk_size;
                alter table jobs
                    alter kind set not null,
                    alter study_id set not null,
                    alter estimated_seconds set not null,
                    add item_seconds double precision not null
                        generated always as ((spent_seconds + 1) / (completed + items / estimated_seconds)) stored,
                    add constraint known_kind check (kind in ('study', 'recommendation', 'comparison', 'analysis')),
                    add constraint columns_of_its_kind check (
                        case kind when 'study' then study_id = id and (owner, name, results_table, has_findings) is not null
                        else (request, request_hash, is_default, error_seen) is not null end),
                    add constraint fk_jobs_jobs_study_id foreign key (study_id) references jobs (id) on delete cascade;
                create unique index ix_jobs_study_id_request_hash_engine_version
                    on jobs (study_id, request_hash, engine_version);

                -- An earlier worker cannot store its chunk after this, so the chunk goes back, at the cost of no attempt.
                alter table chunks rename column study_id to job_id;
                alter table chunks rename constraint fk_chunks_studies_study_id to fk_chunks_jobs_job_id;
                alter table chunks add first_item bigint, add end_item bigint, add claimed_at timestamp with time zone;
                drop index ix_chunks_waiting;
                update chunks set first_item = number::bigint * chunk_size,
                    end_item = least(items, (number + 1::bigint) * chunk_size),
                    state = case state when 'done' then 'done' else 'waiting' end, lease = null, due_at = null
                from jobs where id = job_id;
                alter table chunks alter first_item set not null, alter end_item set not null;
                create index ix_chunks_waiting on chunks (job_id, first_item) where state = 'waiting';

                create table workers (
                    model text constraint pk_workers primary key,
                    pool text not null,
                    seen_at timestamp with time zone not null,
                    alive_until timestamp with time zone not null);

                create or replace view public.study_list as
                select id, name, model, status, items as scenarios, completed, invalid,
                    nullif(results_table, '') as results_table, owner, engine_version, computed_by, created_at, started_at,
                    finished_at, error
                from jobs
                where kind = 'study' and deleted_at is null;

                create or replace view public.backlog as
                select model, count(*) as chunks, ceil(sum((end_item - first_item) * item_seconds))::bigint as seconds
                from jobs join chunks on job_id = id
                where status in ('queued', 'running') and state <> 'done'
                group by model;

                create or replace view decision_reports as
                select job.id, job.study_id, job.kind, job.is_default, job.request::jsonb, job.report::jsonb, job.engine_version
                from jobs job join jobs study on study.id = job.study_id
                where job.kind <> 'study' and job.status = 'completed' and study.deleted_at is null and not exists (
                    select from jobs newer
                    where newer.study_id = job.study_id and newer.status = 'completed'
                      and (newer.request_hash = job.request_hash or (newer.is_default and job.is_default))
                      and newer.kind <> 'study' and newer.id > job.id);

                drop table decision_chunks, decisions;
                alter table jobs drop chunk_seconds;

                -- The last two columns let an API of 0.2.0 go on reading studies until it is replaced.
                create view studies as
                select id, owner, name, model, status, items as scenarios, completed, invalid, results_table, has_findings,
                    engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at,
                    completed_before_start, indexed, idempotency_key, request_hash, trace_parent, chunk_size,
                    chunk_size * item_seconds as chunk_seconds, null::double precision as turn
                from jobs
                where kind = 'study';

                create view decisions as
                select id, study_id, kind, model, status, items, completed, engine_version, request, request_hash, is_default,
                    report, error, error_seen, created_at, started_at, finished_at, chunk_size, estimated_seconds, trace_parent
                from jobs
                where kind <> 'study';
                """);
        }
    }
}
