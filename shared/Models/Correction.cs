using VaxPlan.Models.Stockpile;

namespace VaxPlan.Models;

/// <summary>A fault in released numbers. Stored results stay as they are, so their readers must be told.</summary>
/// <param name="Since">The first engine version without it.</param>
/// <param name="Input">Only studies that give this input were affected.</param>
/// <param name="Fault">What the earlier versions did, to follow "which".</param>
internal sealed record Correction(Version Since, ModelDeclaration Model, Input Input, string Fault)
{
    public static IReadOnlyList<Correction> All { get; } =
    [
        new(
            new(0, 3, 0),
            StockpileDeclaration.Instance,
            StockpileInputs.ShelfLifeDays,
            "counted doses that expire before an outage can reach them. Its risks, shortfalls and yearly costs may be "
                + "too low, and its stocks may not do what they seem to"
        ),
    ];

    /// <summary>Whether results of this model and these versions have the fault if they give the input.</summary>
    public bool MayAffect(string model, IEnumerable<string> computedBy) =>
        model == Model.Name && computedBy.Any(text => Version.TryParse(text, out var version) && version < Since);
}
