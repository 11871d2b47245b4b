using System.Globalization;

namespace VaxPlan.Formats.Reports;

/// <summary>When a study was run and from what, for a file that is read long after and far away.</summary>
/// <param name="Time">When it was run, or submitted.</param>
/// <param name="EngineVersions">Those that computed the figures.</param>
/// <param name="Sources">None for a study that a release before 0.3.0 stored.</param>
/// <param name="Id">Of a stored study.</param>
internal sealed record Provenance(
    DateTimeOffset Time,
    IReadOnlyList<string> EngineVersions,
    IReadOnlyList<SourceFile> Sources,
    Guid? Id = null
)
{
    /// <summary>"2 January 2027", which no country reads as another day.</summary>
    public string Date => Time.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    public string Versions => MessageText.List(EngineVersions);
}
