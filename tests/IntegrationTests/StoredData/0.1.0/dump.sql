SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA results;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public."__EFMigrationsHistory" (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE public.analyses (
    study_id uuid NOT NULL,
    request_hash text NOT NULL,
    report text NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE public.chunks (
    study_id uuid NOT NULL,
    number integer NOT NULL,
    state text NOT NULL,
    attempts integer NOT NULL,
    due_at timestamp with time zone,
    lease uuid,
    error text,
    engine_version text,
    CONSTRAINT known_state CHECK ((state = ANY (ARRAY['waiting'::text, 'sent'::text, 'running'::text, 'done'::text]))),
    CONSTRAINT running_means_leased CHECK (((state = 'running'::text) = (lease IS NOT NULL)))
);
CREATE TABLE public.studies (
    id uuid NOT NULL,
    owner text NOT NULL,
    name text NOT NULL,
    model text NOT NULL,
    status text NOT NULL,
    scenarios bigint NOT NULL,
    completed bigint NOT NULL,
    invalid bigint NOT NULL,
    results_table text NOT NULL,
    engine_version text NOT NULL,
    computed_by text[] NOT NULL,
    notes text[] NOT NULL,
    error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    deleted_at timestamp with time zone,
    completed_before_start bigint NOT NULL,
    chunk_size integer NOT NULL,
    chunk_seconds double precision NOT NULL,
    turn double precision,
    indexed bigint NOT NULL,
    idempotency_key text,
    request_hash text,
    trace_parent text,
    CONSTRAINT completed_means_all CHECK (((completed <= scenarios) AND ((status = 'completed'::text) = (completed = scenarios)))),
    CONSTRAINT known_status CHECK ((status = ANY (ARRAY['queued'::text, 'running'::text, 'completed'::text, 'failed'::text, 'cancelled'::text])))
);
CREATE VIEW public.backlog AS
 SELECT studies.model,
    count(*) AS chunks
   FROM (public.studies
     JOIN public.chunks ON ((chunks.study_id = studies.id)))
  WHERE ((studies.status = ANY (ARRAY['queued'::text, 'running'::text])) AND (chunks.state <> 'done'::text))
  GROUP BY studies.model;
CREATE TABLE public.definitions (
    study_id uuid NOT NULL,
    json text NOT NULL,
    outputs text[] NOT NULL
);
CREATE TABLE public.sign_ins (
    token_hash bytea NOT NULL,
    key_hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE VIEW public.study_list AS
 SELECT studies.id,
    studies.name,
    studies.model,
    studies.status,
    studies.scenarios,
    studies.completed,
    studies.invalid,
    studies.results_table,
    studies.owner,
    studies.engine_version,
    studies.computed_by,
    studies.created_at,
    studies.started_at,
    studies.finished_at,
    studies.error
   FROM public.studies
  WHERE (studies.deleted_at IS NULL);
CREATE TABLE results.study_01a29260f0247eaa9b975e621569e406 (
    scenario bigint NOT NULL,
    label text,
    coverage double precision,
    ramp_days double precision,
    ramp_exponent double precision,
    outage_distribution text,
    outage_sd_days double precision,
    required_stockpile double precision,
    published_required_stockpile double precision,
    required_cost double precision,
    problem text
);
CREATE TABLE results.study_01a2926101d57a0e95a3f58cf7c10043 (
    scenario bigint NOT NULL,
    label text,
    doses bigint,
    high_demand double precision,
    low_demand double precision,
    high_uptake double precision,
    chosen_mechanism text,
    chosen_reserve bigint,
    target_met boolean,
    high_service_level double precision,
    low_fill_rate double precision,
    problem text
);
CREATE TABLE results.study_01a292610e1575e8809e4b7e14b0434b (
    scenario bigint NOT NULL,
    low_demand double precision,
    mechanism text,
    high_service_level double precision,
    low_service_level double precision,
    high_fill_rate double precision,
    low_fill_rate double precision,
    expected_unused_doses double precision,
    chosen_mechanism text,
    chosen_reserve bigint,
    slackness double precision,
    high_slackness double precision,
    problem text
);
CREATE TABLE results.study_01a29261312175628585dabc18b1fa1a (
    scenario bigint NOT NULL,
    daily_people double precision,
    coverage double precision,
    ramp_days double precision,
    ramp_exponent double precision,
    outage_mean_days double precision,
    outage_sd_days double precision,
    shortage_probability double precision,
    expected_minimum_supply double precision,
    expected_unmet_doses double precision,
    stockpile_cost double precision,
    required_stockpile double precision,
    required_cost double precision,
    low_point_day double precision,
    ramp_deficit double precision,
    problem text
);
CREATE TABLE results.study_01a292613c7f75bcac90412e97b8fc39 (
    scenario bigint NOT NULL,
    daily_people double precision,
    coverage double precision,
    ramp_days double precision,
    ramp_exponent double precision,
    outage_mean_days double precision,
    outage_sd_days double precision,
    shortage_probability double precision,
    expected_minimum_supply double precision,
    expected_unmet_doses double precision,
    stockpile_cost double precision,
    required_stockpile double precision,
    required_cost double precision,
    low_point_day double precision,
    ramp_deficit double precision,
    problem text
);
CREATE TABLE results.study_01a2926140667348938ffc6871ec4b71 (
    scenario bigint NOT NULL,
    label text,
    high_uptake double precision,
    low_uptake double precision,
    mechanism text,
    reserve_share double precision,
    high_service_level double precision,
    high_fill_rate double precision,
    low_fill_rate double precision,
    expected_unused_doses double precision,
    problem text
);
INSERT INTO public."__EFMigrationsHistory" (migration_id, product_version) VALUES ('20261220062531_Initial', '10.0.15');
INSERT INTO public.analyses (study_id, request_hash, report, created_at) VALUES ('01a29260-f024-7eaa-9b97-5e621569e406', '8233fe94edcaeec734a4bc8d9b4c85a71438544c6367bc056cf2e7ee554485b7', '{"scenarios":24,"invalid":0,"summary":{"required_stockpile":{"count":24,"mean":4741666.666666667,"sd":1723994.1406807185,"min":2175000,"p5":2497500,"p25":3531250,"p50":4387500,"p75":5693750,"p95":7677499.999999998,"max":8750000},"published_required_stockpile":{"count":24,"mean":4751041.666666667,"sd":1725078.4349947853,"min":2175000,"p5":2518750,"p25":3531250,"p50":4412500,"p75":5700000,"p95":7698749.999999998,"max":8750000},"required_cost":{"count":24,"mean":458756250,"sd":166796433.1108595,"min":210431250,"p5":241633125,"p25":341648437.5,"p50":424490625,"p75":550870312.5,"p95":742798124.9999999,"max":846562500}},"findings":["required_stockpile runs from 2.18 M to 8.75 M doses, with a median of 4.39 M."],"partial":false}', '2026-12-20 07:35:59.913384+00');
INSERT INTO public.analyses (study_id, request_hash, report, created_at) VALUES ('01a29260-f024-7eaa-9b97-5e621569e406', 'bf3ac07d9e98bc19903aa0f9d5857eaf21c125647235a49b3b1b804242d2a2cc', '{"method":"grid","scenarios":24,"invalid":0,"results":[{"output":"required_stockpile","at":{},"constant":false,"inputs":[{"input":"cases","first_order":0.067199795201,"total":0.079551757557},{"input":"coverage","first_order":0.478598160463,"total":0.507850642741},{"input":"outage_distribution","first_order":0.419998720004,"total":0.447047780426}],"findings":["coverage matters most: on its own it explains 48% of the variance of required_stockpile, and 51% with its interactions. Next is outage_distribution, with 42% on its own."]},{"output":"published_required_stockpile","at":{},"constant":false,"inputs":[{"input":"cases","first_order":0.068722841399,"total":0.081008678197},{"input":"coverage","first_order":0.480246439634,"total":0.509168055074},{"input":"outage_distribution","first_order":0.417077355001,"total":0.44409812994}],"findings":["coverage matters most: on its own it explains 48% of the variance of published_required_stockpile, and 51% with its interactions. Next is outage_distribution, with 42% on its own."]},{"output":"required_cost","at":{},"constant":false,"inputs":[{"input":"cases","first_order":0.067199795201,"total":0.079551757557},{"input":"coverage","first_order":0.478598160463,"total":0.507850642741},{"input":"outage_distribution","first_order":0.419998720004,"total":0.447047780426}],"findings":["coverage matters most: on its own it explains 48% of the variance of required_cost, and 51% with its interactions. Next is outage_distribution, with 42% on its own."]}],"notes":["Shares are exact for this grid, with every value of an input equally likely. They depend on the values that were listed."]}', '2026-12-20 07:36:00.096114+00');
INSERT INTO public.analyses (study_id, request_hash, report, created_at) VALUES ('01a29261-01d5-7a0e-95a3-f58cf7c10043', '8233fe94edcaeec734a4bc8d9b4c85a71438544c6367bc056cf2e7ee554485b7', '{"scenarios":15,"invalid":0,"summary":{"chosen_mechanism":{"count":15,"mean":null,"sd":null,"min":null,"p5":null,"p25":null,"p50":null,"p75":null,"p95":null,"max":null,"shares":{"partitioned":0.2,"standard_nesting":0.26666666666666666,"theft_nesting":0.5333333333333333}},"chosen_reserve":{"count":15,"mean":2196.133333333333,"sd":3723.1979699996514,"min":0,"p5":0,"p25":14,"p50":482,"p75":2877,"p95":9563.499999999995,"max":13137},"target_met":{"count":15,"mean":null,"sd":null,"min":null,"p5":null,"p25":null,"p50":null,"p75":null,"p95":null,"max":null,"shares":{"true":1,"false":0}},"high_service_level":{"count":15,"mean":0.9630456430439176,"sd":0.021588082398661033,"min":0.9500073218195495,"p5":0.9500246187088346,"p25":0.9500633304946781,"p50":0.9506499989221399,"p75":0.9706750524295766,"p95":0.9999999999999801,"max":1},"low_fill_rate":{"count":15,"mean":0.9654981518751717,"sd":0.041404920181277824,"min":0.8797258154514545,"p5":0.8951777446354363,"p25":0.9319203551092434,"p50":0.9810904398063918,"p75":0.9999346979929963,"p95":1,"max":1}},"findings":["low_fill_rate runs from 0.88 to 1, with a median of 0.981.","high_service_level runs from 0.95 to 1, with a median of 0.951.","chosen_mechanism is theft_nesting in 53%, standard_nesting in 27% and partitioned in 20% of scenarios.","target_met is true in 100% of scenarios."],"partial":false}', '2026-12-20 07:36:02.828126+00');
INSERT INTO public.analyses (study_id, request_hash, report, created_at) VALUES ('01a29261-01d5-7a0e-95a3-f58cf7c10043', 'bf3ac07d9e98bc19903aa0f9d5857eaf21c125647235a49b3b1b804242d2a2cc', '{"method":"grid","scenarios":15,"invalid":0,"results":[{"output":"chosen_reserve","at":{},"constant":false,"inputs":[{"input":"cases","first_order":0.236430976359,"total":0.900978375919},{"input":"high_uptake","first_order":0.099021624081,"total":0.763569023641}],"findings":["cases matters most: on its own it explains 24% of the variance of chosen_reserve, and 90% with its interactions. Next is high_uptake, with 10% on its own."]},{"output":"target_met","at":{},"constant":true,"inputs":[],"findings":["target_met is constant, up to rounding, so no input drives it."]},{"output":"high_service_level","at":{},"constant":false,"inputs":[{"input":"cases","first_order":0.086334831045,"total":0.28126836861},{"input":"high_uptake","first_order":0.71873163139,"total":0.913665168955}],"findings":["high_uptake matters most: on its own it explains 72% of the variance of high_service_level, and 91% with its interactions. Next is cases, with 8.6% on its own."]},{"output":"low_fill_rate","at":{},"constant":false,"inputs":[{"input":"cases","first_order":0.037604532984,"total":0.101399029498},{"input":"high_uptake","first_order":0.898600970502,"total":0.962395467016}],"findings":["high_uptake matters most: on its own it explains 90% of the variance of low_fill_rate, and 96% with its interactions. Next is cases, with 3.8% on its own."]}],"notes":["Shares are exact for this grid, with every value of an input equally likely. They depend on the values that were listed."]}', '2026-12-20 07:36:02.997959+00');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-3121-7562-8585-dabc18b1fa1a', 0, 'sent', 0, '2026-12-20 07:36:27.862351+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-3c7f-75bc-ac90-412e97b8fc39', 0, 'sent', 0, '2026-12-20 07:36:30.773995+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-4066-7348-938f-fc6871ec4b71', 0, 'sent', 0, '2026-12-20 07:36:31.76208+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-4066-7348-938f-fc6871ec4b71', 1, 'sent', 0, '2026-12-20 07:36:31.76208+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29260-f024-7eaa-9b97-5e621569e406', 0, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-01d5-7a0e-95a3-f58cf7c10043', 0, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 1, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 0, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 3, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 2, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 4, 'done', 0, NULL, NULL, NULL, '0.1.0');
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 6, 'waiting', 3, '2026-12-20 07:36:08.73641+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 7, 'waiting', 3, '2026-12-20 07:36:08.986774+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 8, 'waiting', 3, '2026-12-20 07:36:09.017941+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 9, 'waiting', 3, '2026-12-20 07:36:09.079154+00', NULL, NULL, NULL);
INSERT INTO public.chunks (study_id, number, state, attempts, due_at, lease, error, engine_version) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 5, 'waiting', 4, '2026-12-20 07:36:12.800877+00', NULL, NULL, NULL);
INSERT INTO public.definitions (study_id, json, outputs) VALUES ('01a29260-f024-7eaa-9b97-5e621569e406', '{"name":"stockpile-completed","model":"stockpile","inputs":{"doses_per_person":3,"daily_people":5500,"daily_people_sd":950,"coverage":{"from":0.5,"to":1,"step":0.1},"outage_distribution":["truncated_normal","exponential"],"outage_mean_days":180,"max_risk":0.1,"stockpile_step":25000,"price_per_dose":96.75},"cases":[{"label":"optimistic","ramp_days":60,"ramp_exponent":0.5,"outage_sd_days":60},{"label":"pessimistic","ramp_days":180,"ramp_exponent":2,"outage_sd_days":30}],"outputs":["required_stockpile","published_required_stockpile","required_cost"]}', '{required_stockpile,published_required_stockpile,required_cost}');
INSERT INTO public.definitions (study_id, json, outputs) VALUES ('01a29261-01d5-7a0e-95a3-f58cf7c10043', '{"name":"allocation-completed","model":"allocation","inputs":{"high_uptake":[0.6,0.7,0.8],"low_uptake":0.4,"target_high_service":0.95},"cases":[{"label":"North (illustrative)","doses":41000,"high_demand":18500,"low_demand":71000},{"label":"Coast (illustrative)","doses":126000,"high_demand":52000,"low_demand":224500},{"label":"Capital (illustrative)","doses":380000,"high_demand":131000,"low_demand":742000},{"label":"Highlands (illustrative)","doses":9500,"high_demand":5200,"low_demand":14600},{"label":"Islands (illustrative)","doses":1200,"high_demand":640,"low_demand":1850}],"outputs":["chosen_mechanism","chosen_reserve","target_met","high_service_level","low_fill_rate"]}', '{chosen_mechanism,chosen_reserve,target_met,high_service_level,low_fill_rate}');
INSERT INTO public.definitions (study_id, json, outputs) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', '{"name":"allocation-cancelled","model":"allocation","inputs":{"doses":2000000000,"high_demand":600000000,"low_demand":{"from":1400000000,"to":1400100000,"count":30},"mechanism":["theft_nesting"],"reserve":20000}}', '{high_service_level,low_service_level,high_fill_rate,low_fill_rate,expected_unused_doses,chosen_mechanism,chosen_reserve,slackness,high_slackness}');
INSERT INTO public.definitions (study_id, json, outputs) VALUES ('01a29261-3121-7562-8585-dabc18b1fa1a', '{"name":"stockpile-cancelled","model":"stockpile","inputs":{"doses_per_person":3,"daily_people":{"distribution":"normal","mean":5500,"sd":200},"daily_people_sd":950,"coverage":{"distribution":"uniform","min":0.5,"max":1},"ramp_days":{"distribution":"uniform","min":60,"max":180},"ramp_exponent":{"distribution":"choice","values":[0.5,1,2]},"outage_mean_days":{"distribution":"triangular","min":60,"mode":120,"max":365},"outage_sd_days":{"distribution":"uniform","min":20,"max":60},"stockpile":4000000,"max_risk":0.1,"price_per_dose":96.75},"sampling":{"design":"morris","samples":3,"seed":1}}', '{shortage_probability,expected_minimum_supply,expected_unmet_doses,stockpile_cost,required_stockpile,required_cost,low_point_day,ramp_deficit}');
INSERT INTO public.definitions (study_id, json, outputs) VALUES ('01a29261-3c7f-75bc-ac90-412e97b8fc39', '{"name":"stockpile-queued","model":"stockpile","inputs":{"doses_per_person":3,"daily_people":{"distribution":"normal","mean":5500,"sd":200},"daily_people_sd":950,"coverage":{"distribution":"uniform","min":0.5,"max":1},"ramp_days":{"distribution":"uniform","min":60,"max":180},"ramp_exponent":{"distribution":"choice","values":[0.5,1,2]},"outage_mean_days":{"distribution":"triangular","min":60,"mode":120,"max":365},"outage_sd_days":{"distribution":"uniform","min":20,"max":60},"stockpile":4000000,"max_risk":0.1,"price_per_dose":96.75},"sampling":{"design":"saltelli","samples":4,"seed":1}}', '{shortage_probability,expected_minimum_supply,expected_unmet_doses,stockpile_cost,required_stockpile,required_cost,low_point_day,ramp_deficit}');
INSERT INTO public.definitions (study_id, json, outputs) VALUES ('01a29261-4066-7348-938f-fc6871ec4b71', '{"name":"allocation-queued","model":"allocation","inputs":{"doses":100000000,"high_demand":60000000,"low_demand":220000000,"high_uptake":{"distribution":"beta","mean":0.65,"sd":0.08},"low_uptake":{"distribution":"beta","mean":0.35,"sd":0.08}},"cases":[{"label":"first come, first served","mechanism":"standard_nesting","reserve_share":0},{"label":"partition, 40%","mechanism":"partitioned","reserve_share":0.4},{"label":"standard nesting, 40%","mechanism":"standard_nesting","reserve_share":0.4},{"label":"theft nesting, 10%","mechanism":"theft_nesting","reserve_share":0.1},{"label":"theft nesting, 20%","mechanism":"theft_nesting","reserve_share":0.2}],"sampling":{"design":"latin_hypercube","samples":5,"seed":1},"outputs":["high_service_level","high_fill_rate","low_fill_rate","expected_unused_doses"]}', '{high_service_level,high_fill_rate,low_fill_rate,expected_unused_doses}');
INSERT INTO public.studies (id, owner, name, model, status, scenarios, completed, invalid, results_table, engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at, completed_before_start, chunk_size, chunk_seconds, turn, indexed, idempotency_key, request_hash, trace_parent) VALUES ('01a29260-f024-7eaa-9b97-5e621569e406', 'local', 'stockpile-completed', 'stockpile', 'completed', 24, 24, 0, 'results.study_01a29260f0247eaa9b975e621569e406', '0.1.0', '{0.1.0}', '{}', NULL, '2026-12-20 07:35:56.272972+00', '2026-12-20 07:35:58.306606+00', '2026-12-20 07:35:58.815769+00', NULL, 0, 24, 0.000204, 0.000203, 0, '7cfc17f9-6f79-4ab4-8c97-20ccbe587d4a', '1c12972953eb7c82642e36af27dea210cbe89f50dfdddf525fdbf19ca35a65da', '00-37febf4b41ccbab4b1b393841a6340f0-c2734db54778d673-02');
INSERT INTO public.studies (id, owner, name, model, status, scenarios, completed, invalid, results_table, engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at, completed_before_start, chunk_size, chunk_seconds, turn, indexed, idempotency_key, request_hash, trace_parent) VALUES ('01a29261-3c7f-75bc-ac90-412e97b8fc39', 'local', 'stockpile-queued', 'stockpile', 'queued', 32, 0, 0, 'results.study_01a292613c7f75bcac90412e97b8fc39', '0.1.0', '{}', '{}', NULL, '2026-12-20 07:36:15.747907+00', NULL, NULL, NULL, 0, 32, 8.96e-05, 8.86e-05, 0, 'c85f4ae8-2329-4111-b698-36af060d6bce', '996cc1c1ee3f598685e82a8f7a4a8dce33005b86d9817656a68425fbc4a649de', '00-4a2c513737c2d9943f10841751d8e1ec-5c1388c23db538d2-02');
INSERT INTO public.studies (id, owner, name, model, status, scenarios, completed, invalid, results_table, engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at, completed_before_start, chunk_size, chunk_seconds, turn, indexed, idempotency_key, request_hash, trace_parent) VALUES ('01a29261-01d5-7a0e-95a3-f58cf7c10043', 'local', 'allocation-completed', 'allocation', 'completed', 15, 15, 0, 'results.study_01a2926101d57a0e95a3f58cf7c10043', '0.1.0', '{0.1.0}', '{}', NULL, '2026-12-20 07:36:00.748183+00', '2026-12-20 07:36:01.284726+00', '2026-12-20 07:36:01.800033+00', NULL, 0, 15, 0.002833986301336039, 0.002832986301336039, 0, '82ead9d9-12c3-4aa4-a56a-4033777668e1', 'f296d74ee9a8cd50bd0df35dab03332e21dd50cc287719c666430b7e7c60d854', '00-2df405a5ff8b2094b7972a05414a95b3-24e03c7c3659f065-02');
INSERT INTO public.studies (id, owner, name, model, status, scenarios, completed, invalid, results_table, engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at, completed_before_start, chunk_size, chunk_seconds, turn, indexed, idempotency_key, request_hash, trace_parent) VALUES ('01a29261-4066-7348-938f-fc6871ec4b71', 'local', 'allocation-queued', 'allocation', 'queued', 25, 0, 0, 'results.study_01a2926140667348938ffc6871ec4b71', '0.1.0', '{}', '{}', NULL, '2026-12-20 07:36:16.744961+00', NULL, NULL, NULL, 0, 16, 0.048064, 0.096127, 0, 'a1c733d8-beed-400d-9d98-255dcc2e7556', 'a59493d0742c59f0be1a52ecd181a091443d68f582923dde4c3e1b110bc541c9', '00-53a6ee2a28801a207951c6f7bcbaa283-3604782791cfe2ae-02');
INSERT INTO public.studies (id, owner, name, model, status, scenarios, completed, invalid, results_table, engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at, completed_before_start, chunk_size, chunk_seconds, turn, indexed, idempotency_key, request_hash, trace_parent) VALUES ('01a29261-0e15-75e8-809e-4b7e14b0434b', 'local', 'allocation-cancelled', 'allocation', 'cancelled', 30, 15, 0, 'results.study_01a292610e1575e8809e4b7e14b0434b', '0.1.0', '{0.1.0}', '{}', NULL, '2026-12-20 07:36:03.86321+00', '2026-12-20 07:36:04.32932+00', '2026-12-20 07:36:08.747167+00', NULL, 0, 3, 0.04026122359499621, 0.8454846954949203, 0, '279c51c3-f6aa-467a-93a0-a1e31f2a9deb', 'aa07b7360972d9193006bf7996e1b67a2751eb2b1d8840b33ce3df1531fbd5e6', '00-78a7e46d28302d6cf86798ec2bc9c653-d12b2d6f2269bec8-02');
INSERT INTO public.studies (id, owner, name, model, status, scenarios, completed, invalid, results_table, engine_version, computed_by, notes, error, created_at, started_at, finished_at, deleted_at, completed_before_start, chunk_size, chunk_seconds, turn, indexed, idempotency_key, request_hash, trace_parent) VALUES ('01a29261-3121-7562-8585-dabc18b1fa1a', 'local', 'stockpile-cancelled', 'stockpile', 'cancelled', 21, 0, 0, 'results.study_01a29261312175628585dabc18b1fa1a', '0.1.0', '{}', '{}', NULL, '2026-12-20 07:36:12.841382+00', NULL, '2026-12-20 07:36:13.659124+00', NULL, 0, 21, 5.88e-05, 5.78e-05, 0, '9b99d6e2-d896-4a18-af55-6e9aa406050c', '35c3396da57fdebaeceaa66d99cc85cd85bd458951bace31e043e20789406963', '00-d2f3fd9e746f008db10ff35b588504d8-e5bbb35521d24a5d-02');
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (0, 'optimistic', 0.5, 60, 0.5, 'truncated_normal', 60, 2175000, 2175000, 210431250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (1, 'optimistic', 0.5, 60, 0.5, 'exponential', 60, 3475000, 3475000, 336206250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (2, 'optimistic', 0.6, 60, 0.5, 'truncated_normal', 60, 2625000, 2625000, 253968750, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (3, 'optimistic', 0.6, 60, 0.5, 'exponential', 60, 4175000, 4175000, 403931250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (4, 'optimistic', 0.7, 60, 0.5, 'truncated_normal', 60, 3075000, 3075000, 297506250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (5, 'optimistic', 0.7, 60, 0.5, 'exponential', 60, 4900000, 4900000, 474075000, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (6, 'optimistic', 0.8, 60, 0.5, 'truncated_normal', 60, 3550000, 3550000, 343462500, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (7, 'optimistic', 0.8, 60, 0.5, 'exponential', 60, 5625000, 5625000, 544218750, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (8, 'optimistic', 0.9, 60, 0.5, 'truncated_normal', 60, 4025000, 4050000, 389418750, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (9, 'optimistic', 0.9, 60, 0.5, 'exponential', 60, 6375000, 6375000, 616781250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (10, 'optimistic', 1, 60, 0.5, 'truncated_normal', 60, 4525000, 4550000, 437793750, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (11, 'optimistic', 1, 60, 0.5, 'exponential', 60, 7125000, 7125000, 689343750, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (12, 'pessimistic', 0.5, 180, 2, 'truncated_normal', 30, 2475000, 2500000, 239456250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (13, 'pessimistic', 0.5, 180, 2, 'exponential', 30, 4100000, 4100000, 396675000, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (14, 'pessimistic', 0.6, 180, 2, 'truncated_normal', 30, 3050000, 3075000, 295087500, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (15, 'pessimistic', 0.6, 180, 2, 'exponential', 30, 5000000, 5000000, 483750000, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (16, 'pessimistic', 0.7, 180, 2, 'truncated_normal', 30, 3650000, 3650000, 353137500, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (17, 'pessimistic', 0.7, 180, 2, 'exponential', 30, 5900000, 5925000, 570825000, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (18, 'pessimistic', 0.8, 180, 2, 'truncated_normal', 30, 4250000, 4275000, 411187500, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (19, 'pessimistic', 0.8, 180, 2, 'exponential', 30, 6825000, 6850000, 660318750, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (20, 'pessimistic', 0.9, 180, 2, 'truncated_normal', 30, 4875000, 4875000, 471656250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (21, 'pessimistic', 0.9, 180, 2, 'exponential', 30, 7775000, 7800000, 752231250, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (22, 'pessimistic', 1, 180, 2, 'truncated_normal', 30, 5500000, 5525000, 532125000, NULL);
INSERT INTO results.study_01a29260f0247eaa9b975e621569e406 (scenario, label, coverage, ramp_days, ramp_exponent, outage_distribution, outage_sd_days, required_stockpile, published_required_stockpile, required_cost, problem) VALUES (23, 'pessimistic', 1, 180, 2, 'exponential', 30, 8750000, 8750000, 846562500, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (0, 'North (illustrative)', 41000, 18500, 71000, 0.6, 'standard_nesting', 0, true, 0.9999999999999716, 0.9999999999999999, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (1, 'North (illustrative)', 41000, 18500, 71000, 0.7, 'partitioned', 13137, true, 0.9500320316613854, 0.9810904398063918, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (2, 'North (illustrative)', 41000, 18500, 71000, 0.8, 'theft_nesting', 1339, true, 0.9506499989221399, 0.9180787037037037, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (3, 'Coast (illustrative)', 126000, 52000, 224500, 0.6, 'standard_nesting', 0, true, 1, 1, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (4, 'Coast (illustrative)', 126000, 52000, 224500, 0.7, 'theft_nesting', 320, true, 0.9504359639160256, 0.9957902672298541, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (5, 'Coast (illustrative)', 126000, 52000, 224500, 0.8, 'theft_nesting', 2796, true, 0.9500398041357986, 0.9376255707762557, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (6, 'Capital (illustrative)', 380000, 131000, 742000, 0.6, 'standard_nesting', 0, true, 0.9999999999999679, 1, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (7, 'Capital (illustrative)', 380000, 131000, 742000, 0.7, 'theft_nesting', 2958, true, 0.9500350996881594, 0.9705070785070784, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (8, 'Capital (illustrative)', 380000, 131000, 742000, 0.8, 'theft_nesting', 8032, true, 0.9500868568535575, 0.9262151394422312, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (9, 'Highlands (illustrative)', 9500, 5200, 14600, 0.6, 'partitioned', 3212, true, 0.9506206754432885, 0.9999999999923571, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (10, 'Highlands (illustrative)', 9500, 5200, 14600, 0.7, 'theft_nesting', 89, true, 0.9514026967394816, 0.9912793918204273, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (11, 'Highlands (illustrative)', 9500, 5200, 14600, 0.8, 'theft_nesting', 482, true, 0.9510240916202853, 0.9017999999999999, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (12, 'Islands (illustrative)', 1200, 640, 1850, 0.6, 'standard_nesting', 0, true, 0.9896292750540531, 0.9998693959936354, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (13, 'Islands (illustrative)', 1200, 640, 1850, 0.7, 'theft_nesting', 28, true, 0.9517208298051001, 0.9804904754041872, NULL);
INSERT INTO results.study_01a2926101d57a0e95a3f58cf7c10043 (scenario, label, doses, high_demand, low_demand, high_uptake, chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate, problem) VALUES (14, 'Islands (illustrative)', 1200, 640, 1850, 0.8, 'partitioned', 549, true, 0.9500073218195495, 0.8797258154514545, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (3, 1400010344.8275862, 'theft_nesting', 0.7916671992519425, 0.24872531998617517, 0.9999973690738823, 0.9999815150267078, 17112.881917476654, 'theft_nesting', 20000, 0.9999948276129607, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (4, 1400013793.1034484, 'theft_nesting', 0.768866623417425, 0.2249409904732174, 0.9999969904008528, 0.9999801990568649, 15734.249545574188, 'theft_nesting', 20000, 0.9999931034958379, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (5, 1400017241.3793104, 'theft_nesting', 0.7447371415312596, 0.20250215983503572, 0.9999965712624498, 0.9999788432368387, 14435.696417331696, 'theft_nesting', 20000, 0.9999913793846604, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (0, 1400000000, 'theft_nesting', 0.8516464308850158, 0.3273689944942694, 0.9999982860601085, 0.9999852019063897, 21745.694989442825, 'theft_nesting', 20000, 1, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (1, 1400003448.275862, 'theft_nesting', 0.8330830577331372, 0.300036523590461, 0.9999980144633168, 0.9999840184962611, 20117.20649123192, 'theft_nesting', 20000, 0.9999982758650416, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (2, 1400006896.5517242, 'theft_nesting', 0.8130844264520474, 0.2737864661057311, 0.9999977096220855, 0.9999827888827179, 18573.35791683197, 'theft_nesting', 20000, 0.9999965517360284, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (9, 1400031034.4827585, 'theft_nesting', 0.6366879402381447, 0.12690640907062423, 0.999994447806621, 0.9999730695957103, 10000.235045671463, 'theft_nesting', 20000, 0.9999844829994018, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (10, 1400034482.7586207, 'theft_nesting', 0.6073889019673148, 0.11156600081428195, 0.9999937962433525, 0.9999715508986837, 9069.218214035034, 'theft_nesting', 20000, 0.9999827589179496, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (11, 1400037931.0344827, 'theft_nesting', 0.5774680887276707, 0.09760031232551121, 0.9999930936089625, 0.9999700069505172, 8204.207082986832, 'theft_nesting', 20000, 0.9999810348424427, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (6, 1400020689.6551723, 'theft_nesting', 0.7193525723553311, 0.18145813234612965, 0.9999961094287471, 0.9999774499319494, 13215.249403476715, 'theft_nesting', 20000, 0.9999896552794282, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (7, 1400024137.9310346, 'theft_nesting', 0.692805830599004, 0.16183913351948062, 0.9999956028136676, 0.9999760215759729, 12070.753192424774, 'theft_nesting', 20000, 0.9999879311801408, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (8, 1400027586.2068965, 'theft_nesting', 0.6652081687007887, 0.1436570280879875, 0.9999950495073221, 0.9999745606388077, 10999.896154642105, 'theft_nesting', 20000, 0.9999862070867989, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (12, 1400041379.310345, 'theft_nesting', 0.5470933120130872, 0.08496147369803636, 0.9999923389753306, 0.9999684400818389, 7402.495809793472, 'theft_nesting', 20000, 0.9999793107728805, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (13, 1400044827.586207, 'theft_nesting', 0.5164403479482544, 0.07359118790550943, 0.9999915317109587, 0.9999668525314462, 6661.329114198685, 'theft_nesting', 20000, 0.9999775867092634, 3.3333333333333335, NULL);
INSERT INTO results.study_01a292610e1575e8809e4b7e14b0434b (scenario, low_demand, mechanism, high_service_level, low_service_level, high_fill_rate, low_fill_rate, expected_unused_doses, chosen_mechanism, chosen_reserve, slackness, high_slackness, problem) VALUES (14, 1400048275.862069, 'theft_nesting', 0.48568989280700303, 0.06342273232953276, 0.9999906714920977, 0.9999652464300546, 5977.918354511261, 'theft_nesting', 20000, 0.9999758626515912, 3.3333333333333335, NULL);
ALTER TABLE ONLY public."__EFMigrationsHistory"
    ADD CONSTRAINT pk___ef_migrations_history PRIMARY KEY (migration_id);
ALTER TABLE ONLY public.analyses
    ADD CONSTRAINT pk_analyses PRIMARY KEY (study_id, request_hash);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT pk_chunks PRIMARY KEY (study_id, number);
ALTER TABLE ONLY public.definitions
    ADD CONSTRAINT pk_definitions PRIMARY KEY (study_id);
ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT pk_sign_ins PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.studies
    ADD CONSTRAINT pk_studies PRIMARY KEY (id);
CREATE INDEX ix_chunks_due_at ON public.chunks USING btree (due_at) WHERE (state = ANY (ARRAY['sent'::text, 'running'::text]));
CREATE INDEX ix_chunks_waiting ON public.chunks USING btree (study_id, number) WHERE (state = 'waiting'::text);
CREATE INDEX ix_studies_model ON public.studies USING btree (model) WHERE (status = ANY (ARRAY['queued'::text, 'running'::text]));
CREATE INDEX ix_studies_owner_id ON public.studies USING btree (owner, id);
CREATE UNIQUE INDEX ix_studies_owner_idempotency_key ON public.studies USING btree (owner, idempotency_key);
ALTER TABLE ONLY public.analyses
    ADD CONSTRAINT fk_analyses_studies_study_id FOREIGN KEY (study_id) REFERENCES public.studies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT fk_chunks_studies_study_id FOREIGN KEY (study_id) REFERENCES public.studies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.definitions
    ADD CONSTRAINT fk_definitions_studies_study_id FOREIGN KEY (study_id) REFERENCES public.studies(id) ON DELETE CASCADE;
