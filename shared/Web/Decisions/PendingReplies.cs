using Microsoft.OpenApi;

namespace VaxPlan.Web.Decisions;

/// <summary>How a route answers while the workers have no report for it.</summary>
internal static class PendingReplies
{
    // Asking again costs one small query.
    private const string RetryAfterSeconds = "1";

    /// <exception cref="ProblemException">The job has stopped.</exception>
    public static IResult Reply(ReportJobOutcome outcome, HttpResponse response)
    {
        if (!outcome.State.IsUnfinished)
        {
            var hasFailed = outcome.State.Status == StudyStatus.Failed;
            throw new ProblemException(
                hasFailed ? StatusCodes.Status500InternalServerError : StatusCodes.Status409Conflict,
                $"{outcome.Standing} Asking again starts it again."
            );
        }

        response.Headers.RetryAfter = RetryAfterSeconds;
        return TypedResults.Json(DecisionProgress.Of(outcome.State), statusCode: StatusCodes.Status202Accepted);
    }

    /// <summary>Describes the reply that says so.</summary>
    public static RouteHandlerBuilder MayWait(this RouteHandlerBuilder route) =>
        route
            .Produces<DecisionProgress>(StatusCodes.Status202Accepted)
            .Describe((operation, _) => DescribeWaiting((OpenApiResponse)operation.Responses!["202"]));

    private static void DescribeWaiting(OpenApiResponse accepted)
    {
        accepted.Description = "The workers have not finished it. Repeat the same request.";
        accepted.Headers = ProblemReplies.RetryAfter();
    }
}
