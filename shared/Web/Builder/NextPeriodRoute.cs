using System.Text.Json.Nodes;
using VaxPlan.Formats.Authoring;

namespace VaxPlan.Web.Builder;

/// <summary>What the button "Next period" opens in the builder. Nothing is stored until that is run.</summary>
internal static class NextPeriodRoute
{
    // Each is read whole.
    private const int MostVersionsSearched = 10;

    public static async Task<NextPeriod> FindAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        var opened = await studies.OpenAsync(id, cancellation);
        if (!NextPeriod.Follows(opened.Study))
        {
            throw new ProblemException(StatusCodes.Status404NotFound, "It plans no period of a campaign under way.");
        }

        // A clone has its files' values and not the files, so they are those of an earlier plan for the same period.
        Dictionary<string, JsonObject> files = [];
        var version = opened;
        for (var searched = 0; version is not null && searched < MostVersionsSearched; searched++)
        {
            foreach (var (key, reference) in FileReferences.In(version.View.Sources))
            {
                files.TryAdd(key, reference);
            }

            version = await ParentForSamePeriodAsync(version, studies, cancellation);
        }

        return new(opened.Study, files);
    }

    private static async Task<IOpenStudy?> ParentForSamePeriodAsync(
        IOpenStudy clone,
        IStudies studies,
        CancellationToken cancellation
    )
    {
        if (clone.View.ClonedFrom is not { } id || await studies.FindAsync(id, cancellation) is null)
        {
            return null;
        }

        var parent = await studies.OpenAsync(id, cancellation);
        return parent.Study.Model.Binding.AsOf == clone.Study.Model.Binding.AsOf ? parent : null;
    }
}
