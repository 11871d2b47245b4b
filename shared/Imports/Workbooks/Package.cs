using System.IO.Compression;

namespace VaxPlan.Imports.Workbooks;

/// <summary>One part's link to another.</summary>
/// <param name="Id">What the part calls it.</param>
/// <param name="Kind">The last word of its type, which strict and transitional files share: <c>styles</c>.</param>
/// <param name="Path">Of the other part, from the top of the package.</param>
internal sealed record Relationship(string Id, string Kind, string Path);

/// <summary>The zip file of a workbook: parts of XML, and the links between them (ECMA-376, part 2).</summary>
internal sealed class Package : IDisposable
{
    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly TextLimits text;

    public Package(byte[] bytes, string field, Limits limits, TextLimits text)
    {
        this.text = text;
        zip = new(new MemoryStream(bytes));

        // The zip reader stops at an entry's declared length, so the lengths can be trusted.
        if (zip.Entries.Sum(entry => entry.Length) > limits.WorkbookBytes.Value)
        {
            throw new InputException(
                field,
                $"unpacks to more bytes than {limits.WorkbookBytes}. Keep only the one sheet, or save it as CSV."
            );
        }

        foreach (var entry in zip.Entries)
        {
            parts.TryAdd(Resolve("", entry.FullName), entry);
        }
    }

    public bool Has(string path) => parts.ContainsKey(path);

    public XmlPart Open(string path) => new(parts[path].Open(), text);

    /// <summary>The links of a part, or of the package itself for an empty path.</summary>
    public List<Relationship> LinksOf(string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{path[folder.Length..]}.rels";
        List<Relationship> links = [];
        if (!Has(list))
        {
            return links;
        }

        using var xml = Open(list);
        while (xml.NextElement())
        {
            var target = xml["Target"] is { } named ? Resolve(folder, named) : "";
            if (Has(target) && xml["Id"] is { } id && xml["Type"] is { } type)
            {
                links.Add(new(id, type[(type.LastIndexOf('/') + 1)..], target));
            }
        }

        return links;
    }

    public void Dispose() => zip.Dispose();

    // Some writers use Windows' separator, and some give every path from the top.
    private static string Resolve(string folder, string target)
    {
        var path = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = [];
        foreach (var step in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }
}
