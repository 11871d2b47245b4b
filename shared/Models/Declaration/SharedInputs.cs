namespace VaxPlan.Models.Declaration;

/// <summary>Inputs that mean the same in unrelated models. Each model declares its own copy.</summary>
internal static class SharedInputs
{
    public static Input WastageRate { get; } =
        new("wastage_rate", Unit.Share, "Share of the doses issued that reach nobody")
        {
            Title = "wastage",
            Range = new(0, 0.99),
            Default = 0,
            Example = "0.05",
            InStarter = false,
        };
}
