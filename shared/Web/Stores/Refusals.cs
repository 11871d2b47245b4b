namespace VaxPlan.Web.Stores;

/// <summary>What every store refuses, in the same words.</summary>
internal static class Refusals
{
    public static ProblemException NoSuchStudy() =>
        new(
            StatusCodes.Status404NotFound,
            "There is no such study for you. It may have been deleted, or not be shared; check its id against the list."
        );

    public static ProblemException ReadOnly() =>
        new(
            StatusCodes.Status403Forbidden,
            "This study is shared with you to read. Only its owner can change it; clone it to have one of your own."
        );

    public static ProblemException IdempotencyKeyTaken() =>
        new(
            StatusCodes.Status422UnprocessableEntity,
            "This Idempotency-Key was used for a different study. Give each study a key of its own."
        );

    public static ProblemException NoRowsSoFar() =>
        new(
            StatusCodes.Status409Conflict,
            "This study keeps no rows, so until it is complete only its usual summary and charts can be shown. "
                + "Wait for it, or retry it if it has stopped."
        );

    public static ProblemException NeedsAllRows() =>
        new(
            StatusCodes.Status409Conflict,
            "This analysis needs a completed study, since the first scenarios are not a fair sample of all. "
                + "Wait for it, or retry it if it has stopped."
        );
}
