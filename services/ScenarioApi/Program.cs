using VaxPlan.ScenarioApi;
using VaxPlan.ScenarioApi.Background;

return await ServiceDefaults.RunAsync(async () =>
{
    if (args.Length > 0)
    {
        await (
            args is ["migrate"]
                ? SchemaGate.MigrateAndExitAsync()
                : throw new InputException(
                    "The command line",
                    "may only be empty or `migrate`. Settings come from the environment."
                )
        );
        return;
    }

    await using var app = Api.Build(new ApiSettings(Environment.GetEnvironmentVariable));
    await app.RunAsync();
});
