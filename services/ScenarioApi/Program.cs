using VaxPlan.ScenarioApi;
using VaxPlan.ScenarioApi.Background;

return await ServiceDefaults.RunAsync(async () =>
{
    if (args is ["migrate"])
    {
        await MigrateCommand.RunAsync();
        return;
    }

    if (args.Length > 0)
    {
        throw new InputException(
            "The command line",
            "may only be empty or `migrate`. Settings come from the environment."
        );
    }

    await using var app = Api.Build(new ApiSettings(Environment.GetEnvironmentVariable));
    await app.RunAsync();
});
