using System.Text;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Web.Builder;

/// <summary>The example studies, each as a whole definition that the builder can open.</summary>
internal static class Examples
{
    private const string Extension = ".yaml";

    private static readonly Lazy<List<Example>> Loaded = new(() =>
        [.. Embedded.Examples.Keys.Where(file => file.EndsWith(Extension, StringComparison.Ordinal)).Select(Read)]
    );

    public static List<Example> All => Loaded.Value;

    private static Example Read(string file)
    {
        var document = StudyDocument.Read(BytesOf(file), Limits.Default);
        var files = NamedFile.In(document).ToDictionary(named => named.Key, named => BytesOf(named.Name));
        var study = StudyParser.Parse(document, Limits.Default, new TableFiles(files, Limits.Default));
        var definition = JsonElement.Parse(StudyDefinition.Write(study));
        return new(file[..^Extension.Length], study.Name, study.Model.Name, study.Scenarios, definition);
    }

    private static byte[] BytesOf(string file) => Encoding.UTF8.GetBytes(Embedded.Examples[file]);

    internal sealed record Example(string Id, string Name, string Model, long Scenarios, JsonElement Definition);
}
