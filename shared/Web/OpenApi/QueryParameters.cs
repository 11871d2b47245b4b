using Microsoft.OpenApi;

namespace VaxPlan.Web.OpenApi;

/// <summary>What the routes' parameters mean. A name means the same on every route.</summary>
internal static class QueryParameters
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["id"] = "The study's id.",
        ["Idempotency-Key"] = "Makes the request safe to repeat: the same key and bytes give the first study again.",
        ["dry_run"] = "Check the study, and store nothing.",
        ["cloned_from"] = "The id of the study that this one is a new version of.",
        ["from"] = "The id of the older study. By default, the one that this is a clone of.",
        ["after"] = "The last page's next.",
        ["limit"] = "The most in one page.",
        ["shared"] = "List those that others have shared instead.",
        ["format"] = "By default, json.",
        ["columns"] = "The columns to give. By default, all.",
        ["where"] = "Conditions that must all hold, such as coverage>=0.8.",
        ["scenario"] = "A scenario's number. By default, 0.",
        ["group_by"] = "The columns whose values make the groups.",
        ["output"] = "The name of an output.",
        ["condition"] = "What counts as a failure, such as shortage_probability>0.1.",
        ["recommendation"] = "With false, the plan is left out.",
        ["compare"] = "The listed inputs, or label, whose values are the options.",
        ["maximize"] = "The output whose mean the best option has the most of.",
        ["minimize"] = "The output whose mean the best option has the least of.",
        ["require"] = "Conditions on means that an option must meet, such as high_service_level>=0.95.",
        ["compare_where"] = "Conditions that pick the grid points of the comparison.",
    };

    public static Task DescribeAsync(OpenApiOperation operation)
    {
        foreach (var parameter in operation.Parameters ?? [])
        {
            parameter.Description ??= Meanings.GetValueOrDefault(parameter.Name!);
        }

        return Task.CompletedTask;
    }
}
