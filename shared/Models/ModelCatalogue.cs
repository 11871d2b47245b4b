using VaxPlan.Models.Allocation;
using VaxPlan.Models.Campaign;
using VaxPlan.Models.Shipments;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.Models;

internal static class ModelCatalogue
{
    /// <summary>Recorded with every study, since a correction to a model changes its numbers.</summary>
    public static string EngineVersion { get; } = typeof(ModelCatalogue).Assembly.GetName().Version!.ToString(3);

    /// <summary>Every model, under the kind of worker that computes it on the platform.</summary>
    public static IReadOnlyDictionary<string, ModelDeclaration[]> ByWorker { get; } =
        new OrderedDictionary<string, ModelDeclaration[]>
        {
            ["stockpile"] = [StockpileDeclaration.Instance],
            ["allocation"] =
            [
                AllocationDeclaration.Instance,
                CampaignDeclaration.Instance,
                ShipmentsDeclaration.Instance,
            ],
        };

    public static IReadOnlyList<ModelDeclaration> All { get; } = [.. ByWorker.Values.SelectMany(models => models)];

    public static ModelDeclaration? Find(string name) => All.FirstOrDefault(model => model.Name == name);
}
