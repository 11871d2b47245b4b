using VaxPlan.Models;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>Warns of stored results that a later engine version has corrected.</summary>
internal static class CorrectedStudies
{
    public static async Task<StudyView> WarnAsync(
        NpgsqlDataSource source,
        StudyView study,
        CancellationToken cancellation
    ) => (await WarnAsync(source, [study], cancellation))[0];

    public static async Task<List<StudyView>> WarnAsync(
        NpgsqlDataSource source,
        List<StudyView> studies,
        CancellationToken cancellation
    )
    {
        foreach (var correction in Correction.All)
        {
            var suspects = studies.FindAll(study => correction.MayAffect(study.Model, study.ComputedBy));
            if (suspects.Count == 0)
            {
                continue;
            }

            // A stored definition names every input that it gives, and searching it is far cheaper than parsing it.
            var affected = await source.QueryAsync<Guid>(
                "select study_id from definitions where study_id = any($1) and strpos(json, $2) > 0",
                [suspects.ConvertAll(study => study.Id), $"\"{correction.Input.Name}\""],
                cancellation
            );
            studies = studies.ConvertAll(study =>
                affected.Contains(study.Id) ? study.WithWarningOf(correction) : study
            );
        }

        return studies;
    }
}
