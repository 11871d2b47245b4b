using VaxPlan.Models.Allocation;
using VaxPlan.Models.Campaign;
using VaxPlan.Models.Shipments;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.Models;

internal static class ModelCatalogue
{
    /// <summary>Recorded with every study, since a correction to a model changes its numbers.</summary>
    public static string EngineVersion { get; } = typeof(ModelCatalogue).Assembly.GetName().Version!.ToString(3);

    public static IReadOnlyList<ModelDeclaration> All { get; } =
    [
        StockpileDeclaration.Instance,
        AllocationDeclaration.Instance,
        CampaignDeclaration.Instance,
        ShipmentsDeclaration.Instance,
    ];

    public static ModelDeclaration? Find(string name) => All.FirstOrDefault(model => model.Name == name);
}
