namespace VaxPlan.ScenarioApi.Stores;

internal static class DatabaseFailures
{
    public static ProblemException? Explain(Exception error) =>
        error switch
        {
            _ when Database.Is(error, PostgresErrorCodes.UndefinedTable) => new(
                StatusCodes.Status404NotFound,
                "The study's results are gone: it has just been deleted."
            ),
            _ when Database.Is(error, PostgresErrorCodes.DiskFull) => new(
                StatusCodes.Status507InsufficientStorage,
                "The database's disk is full, so nothing was stored. Delete some studies or add space."
            ),
            _ when Database.IsOutage(error) => new(
                StatusCodes.Status503ServiceUnavailable,
                "The database is not answering. Nothing is lost; try again shortly."
            ),
            _ => null,
        };
}
