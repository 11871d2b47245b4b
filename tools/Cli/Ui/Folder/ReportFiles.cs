using System.Collections.Concurrent;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine;
using VaxPlan.Models;

namespace VaxPlan.Cli.Ui.Folder;

/// <summary>
/// The reports of a study's analyses and decisions, by their requests' keys. Any can be computed again, so one that is
/// missing or damaged, or was made by another build of the engine, is simply not found.
/// </summary>
internal sealed class ReportFiles(StudyFiles files, StudyRecord record)
{
    /// <summary>The key of a long study's overview, which outlasts both newer reports and the engine.</summary>
    public const string Lasting = "overview of a long study";

    // Each distinct request adds a report, so only the newest are kept.
    private const int MostKept = 200;

    // Half of a SHA-256 cannot collide by chance, and keeps paths short for Windows.
    private const int NameBytes = 16;

    // The version alone would not do, since a checkout's numbers and reports change between releases.
    private static readonly string EngineBuild = string.Join(
        ' ',
        new[] { typeof(ModelCatalogue), typeof(Study), typeof(ScenarioEvaluator), typeof(Overview) }.Select(type =>
            type.Module.ModuleVersionId
        )
    );

    // Those that a full or read-only folder would not take.
    private readonly ConcurrentDictionary<string, byte[]> unsaved = [];

    /// <summary>The report as JSON in UTF-8, or null.</summary>
    public byte[]? FindJson(string key)
    {
        var name = NameOf(key);
        if (unsaved.TryGetValue(name, out var json))
        {
            return json;
        }

        return files.ReadReport(name) is { } file ? Unwrap(file) : null;
    }

    public T? Find<T>(string key)
        where T : class => FindJson(key) is { } json ? JsonSerializer.Deserialize<T>(json, Json.Options) : null;

    public void Keep(string key, object report)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(report, Json.Options);
        try
        {
            files.WriteReport(NameOf(key), Wrap(json), MostKept);
        }
        catch (FolderException)
        {
            if (unsaved.Count >= MostKept)
            {
                unsaved.Clear();
            }

            unsaved[NameOf(key)] = json;
        }
    }

    private static byte[] Wrap(byte[] report) => [.. Opening(report), .. report, (byte)'}'];

    private static byte[]? Unwrap(byte[] file)
    {
        var start = Opening([]).Length;
        if (file.Length <= start)
        {
            return null;
        }

        var report = file[start..^1];
        return file.AsSpan().StartsWith(Opening(report)) ? report : null;
    }

    // The checksum keeps a file that was edited or corrupted from passing for the engine's answer.
    private static byte[] Opening(byte[] report) =>
        Encoding.UTF8.GetBytes($$"""{"sha256":"{{StudyRecord.HashOf(report)}}","report":""");

    private string NameOf(string key)
    {
        if (key == Lasting)
        {
            return StudyFiles.LastingReport;
        }

        var outputs = string.Join(',', record.Outputs);
        var identity = Encoding.UTF8.GetBytes($"{EngineBuild} {record.DefinitionSha256} {outputs} {key}");
        return Convert.ToHexStringLower(SHA256.HashData(identity), 0, NameBytes);
    }
}
