using VaxPlan.Models;

namespace VaxPlan.Storage.States;

/// <summary>A study's illustrated overview in JSON, and the engine version that made it.</summary>
internal sealed record StoredOverview(string Report, string EngineVersion);

/// <summary>The overviews of completed studies, in the table <c>findings</c>.</summary>
internal static class OverviewStore
{
    /// <summary>Does nothing if the study has its overview already, or is gone.</summary>
    public static Task KeepAsync(
        NpgsqlConnection connection,
        Guid study,
        string report,
        CancellationToken cancellation
    ) =>
        connection.ExecuteAsync(
            """
            with found as (update studies set has_findings = true where id = $1 and not has_findings returning id)
            insert into findings (study_id, engine_version, report, summary, sensitivity)
            select id, $2, $3, $3::json #> '{summary,summary}', $3::json -> 'sensitivity' from found
            """,
            [study, ModelCatalogue.EngineVersion, report],
            cancellation
        );

    public static async Task<StoredOverview?> FindAsync(
        NpgsqlDataSource source,
        Guid study,
        CancellationToken cancellation
    )
    {
        var found = await source.QueryAsync<StoredOverview>(
            "select report, engine_version from findings where study_id = $1",
            [study],
            cancellation
        );
        return found.SingleOrDefault();
    }
}
