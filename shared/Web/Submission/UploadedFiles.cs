using VaxPlan.Models;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Web.Submission;

/// <summary>A multipart part other than the study.</summary>
internal sealed record UploadedPart(string Name, string FileName, byte[] Bytes);

/// <summary>Matches the parts of a request to the files that its study names.</summary>
internal static class UploadedFiles
{
    /// <summary>Each file's bytes by the key that uses it. The parser reports a file that did not come.</summary>
    /// <exception cref="InputException">Nothing uses a part.</exception>
    public static Dictionary<string, byte[]> Match(IReadOnlyList<UploadedPart> parts, List<NamedFile> named)
    {
        var keys = named.Select(file => file.Key).Union(NamedFile.TableKeys(ModelCatalogue.All)).ToList();
        var matched = parts
            .Where(part => keys.Contains(part.Name))
            .DistinctBy(part => part.Name)
            .ToDictionary(part => part.Name);
        var others = parts.Where(part => !keys.Contains(part.Name)).ToList();
        foreach (var file in named.Where(file => !matched.ContainsKey(file.Key)))
        {
            var sharer = named.Find(other => other.Path == file.Path && matched.ContainsKey(other.Key));
            var part = ByFileName(file, others, named) ?? matched.GetValueOrDefault(sharer?.Key ?? "");
            if (part is not null)
            {
                matched[file.Key] = part;
            }
        }

        if (parts.FirstOrDefault(part => !matched.ContainsValue(part)) is { } extra)
        {
            throw new InputException(
                "body",
                $"has an extra part named {MessageText.Quote(extra.Name)}. Send one named study, and one for each file "
                    + "that the study names, called after the key that uses it, such as cases, or after the file."
            );
        }

        return matched.ToDictionary(match => match.Key, match => match.Value.Bytes);
    }

    private static UploadedPart? ByFileName(NamedFile file, List<UploadedPart> parts, List<NamedFile> named)
    {
        UploadedPart? Called(string name) =>
            parts.Find(part => part.Name == name) ?? parts.Find(part => part.FileName == name);

        // Clients send a file's name without its folder, which is enough unless two folders hold that name.
        var hasNamesake = named.Exists(other => other.LastPart == file.LastPart && other.Path != file.Path);
        return Called(file.Name) ?? Called(file.Path) ?? (hasNamesake ? null : Called(file.LastPart));
    }
}
