using VaxPlan.Models;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.ScenarioApi.Stores;

internal static class StudyViews
{
    public static StudyView Of(StudyRow row, WaitReasons waits) =>
        new StudyView(
            row.Id,
            row.Name,
            row.Model,
            row.Status,
            row.Scenarios,
            row.Completed,
            row.Invalid,
            row.KeepsRows ? row.ResultsTable : null,
            row.Owner,
            row.EngineVersion,
            row.ComputedBy,
            row.CreatedAt,
            row.StartedAt,
            row.FinishedAt,
            waits.SecondsLeft(row),
            row.Error,
            [.. row.Notes, .. VersionNotes(row), .. RecomputingNotes(row)],
            Definition: null
        )
        {
            OwnerName = row.OwnerName ?? row.Owner,
            Shared = row.SharedAt is not null,
            Sources = Json.Read<List<SourceFile>>(row.Sources ?? "[]"),
            ClonedFrom = row.ClonedFrom,
            FirstVersion = row.FirstVersion ?? row.Id,
            Waiting = waits.Of(row),
        };

    private static IEnumerable<string> RecomputingNotes(StudyRow row)
    {
        if (!row.KeepsRows && row.ComputedBy is [var then] && then != ModelCatalogue.EngineVersion)
        {
            yield return StudyView.OlderFindings(then);
        }
    }

    private static List<string> VersionNotes(StudyRow row) =>
        row.ComputedBy switch
        {
            { Count: > 1 } =>
            [
                $"The rows were computed by more than one engine version ({MessageText.List(row.ComputedBy)}), "
                    + "during an upgrade. Submit the study again for numbers from one version.",
            ],
            [var only] when only != row.EngineVersion =>
            [
                $"The study was accepted by engine version {row.EngineVersion} and computed by {only}.",
            ],
            _ => [],
        };
}
