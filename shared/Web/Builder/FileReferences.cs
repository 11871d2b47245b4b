using System.Text.Json.Nodes;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Web.Builder;

/// <summary>How a live study read its files. It is kept with their names, so that newer ones are read alike.</summary>
internal static class FileReferences
{
    private const string FileKey = "file";

    public static SourceFile AddedTo(SourceFile source, StudyDocument document)
    {
        Dictionary<string, JsonObject> choices = [];
        foreach (var entry in document.Root.Entries ?? [])
        {
            var key = MessageText.Name(entry.Key);
            if (source.Keys.Contains(key) && WrittenStudy.Of(entry.Value) is JsonObject written)
            {
                // It may have a folder, which is not kept.
                written.Remove(FileKey);
                choices[key] = written;
            }
        }

        return choices.Count > 0 ? source with { ReadAs = choices } : source;
    }

    /// <summary>What a study would have under each key, to read a file of the same name in the same way.</summary>
    public static IEnumerable<(string Key, JsonObject Reference)> In(List<SourceFile> sources)
    {
        foreach (var source in sources)
        {
            // The builder takes files of one name to be one file.
            var isNamed = source.Name is not null && sources.Count(other => other.Name == source.Name) == 1;
            var name = isNamed ? source.Name : $"{source.Keys.FirstOrDefault()} {source.Name}".Trim();
            foreach (var key in source.Keys)
            {
                var reference = source.ReadAs?.GetValueOrDefault(key)?.DeepClone().AsObject() ?? [];
                reference.Insert(0, FileKey, name);
                yield return (key, reference);
            }
        }
    }
}
