using Microsoft.EntityFrameworkCore.Migrations;

namespace VaxPlan.Storage.Migrations;

/// <summary>Adds what to buy, the figures if nothing is, and surveys to the analysts' views. It has no way down.</summary>
public partial class Purchases : Migration
{
    /// <inheritdoc />
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
                """
                create or replace view public.study_recommendation as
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
                    entry ->> 'reason' as reason, entry #>> '{findings,0}' as finding, engine_version,
                    (entry #>> '{purchase,doses}')::float8 as purchase_doses,
                    (entry #>> '{purchase,cost}')::float8 as purchase_cost,
                    (entry ->> 'stock_in_hand')::float8 as stock_in_hand,
                    (entry #>> '{expiring,doses}')::float8 as expiring_doses,
                    (entry #>> '{expiring,from}')::date as expiring_from,
                    (entry #>> '{today,shortage_probability}')::float8 as shortage_probability_today,
                    (entry #>> '{today,expected_minimum_supply}')::float8 as expected_minimum_supply_today,
                    (entry #>> '{today,expected_unmet_doses}')::float8 as expected_unmet_doses_today,
                    (entry #>> '{today,stockpile_cost}')::float8 as stockpile_cost_today,
                    (entry #>> '{today,annual_shortage_probability}')::float8 as annual_shortage_probability_today,
                    (entry #>> '{today,expired_doses_per_year}')::float8 as expired_doses_per_year_today,
                    (entry #>> '{today,expected_annual_cost}')::float8 as annual_cost_today,
                    array(select jsonb_array_elements_text(entry -> 'leans_on')) as leans_on,
                    array(select said from jsonb_array_elements_text(entry -> 'findings') said where said like 'Warning: %') as warnings
                from decision_reports, jsonb_array_elements(report -> 'results') with ordinality as entries (entry, plan_number)
                where is_default and kind = 'recommendation';

                create or replace view public.study_budget as
                select study_id, entry -> 'at' as at,
                    (entry ->> 'budget')::float8 as budget,
                    (entry ->> 'spent')::float8 as spent,
                    (entry ->> 'expected_annual_cost')::float8 as expected_annual_cost,
                    (entry ->> 'marginal_value')::float8 as marginal_value,
                    (entry ->> 'needed')::float8 as needed,
                    entry ->> 'reason' as reason, entry #>> '{findings,0}' as finding,
                    (entry ->> 'annual_cost_today')::float8 as annual_cost_today,
                    array(select jsonb_array_elements_text(entry -> 'leans_on')) as leans_on
                from decision_reports, jsonb_array_elements(report -> 'budgets') as entry
                where is_default and kind = 'recommendation';

                -- Cases that share a budget have their gains together, under the budget's entry.
                create or replace view public.study_information as
                select study_id, entry -> 'at' as at, coalesce(learnt ->> 'label', entry #>> '{at,label}') as label, learnt ->> 'input' as input,
                    (learnt ->> 'gain')::float8 as gain,
                    (learnt #>> '{gain_ci,0}')::float8 as gain_low,
                    (learnt #>> '{gain_ci,1}')::float8 as gain_high,
                    coalesce(entry ->> 'judged', 'expected_annual_cost') as gain_in
                from decision_reports,
                    jsonb_array_elements(coalesce(report -> 'budgets', report -> 'results')) as entry,
                    jsonb_array_elements(entry -> 'information') as learnt
                where is_default and kind = 'recommendation';

                -- A survey that lists sizes has a row for each.
                create view public.study_survey as
                select study_id, case kind when 'comparison' then id end as comparison_id,
                    entry -> 'at' as at, entry #>> '{at,label}' as label, surveyed ->> 'name' as survey,
                    (sized ->> 'people')::bigint as people,
                    (sized ->> 'gain')::float8 as gain,
                    (sized #>> '{gain_ci,0}')::float8 as gain_low,
                    (sized #>> '{gain_ci,1}')::float8 as gain_high,
                    coalesce(entry ->> 'judged', report ->> 'output', 'expected_annual_cost') as gain_in,
                    (sized ->> 'gain_in_people')::float8 as gain_in_people,
                    (surveyed ->> 'cost')::float8 as cost,
                    case when surveyed ->> 'net' is not null
                        then (sized ->> 'gain')::float8 - coalesce((surveyed ->> 'cost')::float8, 0) end as net
                from decision_reports,
                    jsonb_array_elements(coalesce(report -> 'budgets', report -> 'results')) as entry,
                    jsonb_array_elements(entry -> 'surveys') as surveyed,
                    jsonb_array_elements(coalesce(surveyed -> 'by_size', jsonb_build_array(surveyed))) as sized
                where kind = 'comparison' or (is_default and kind = 'recommendation');
                """);
}
