using System.Text.Json.Nodes;

namespace VaxPlan.Web.Builder;

/// <summary>What the button "Next period" opens in the builder. Nothing is stored until that is run.</summary>
internal static class NextPeriodRoute
{
    public static async Task<NextPeriod> FindAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        var opened = await studies.OpenAsync(id, cancellation);
        if (!NextPeriod.Follows(opened.Study))
        {
            throw new ProblemException(StatusCodes.Status404NotFound, "It plans no period of a campaign under way.");
        }

        return new(opened.Study, new Dictionary<string, JsonObject>());
    }
}
