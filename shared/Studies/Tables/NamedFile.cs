using VaxPlan.Models;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>A file that a study names.</summary>
/// <param name="Key">What uses it: <c>cases</c>, <c>draws</c>, or the name of an input or a list.</param>
/// <param name="Name">As typed. Only the CLI treats it as a path.</param>
internal sealed record NamedFile(string Key, string Name)
{
    // Going through every row of a long table would double the time to read it.
    private const int MostCasesSearched = 1000;

    /// <summary>The keys that hold a whole table, for which a file's name alone is enough.</summary>
    public static IEnumerable<string> TableKeys(IEnumerable<ModelDeclaration> models) =>
        ["cases", "draws", .. models.SelectMany(model => model.Tables, (_, table) => table.Key)];

    /// <summary>A study written on Windows names its files with backslashes.</summary>
    public string Path => Name.Replace('\\', '/');

    public string LastPart => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>Every file that a study names, at its top level, under an input or in a case.</summary>
    public static List<NamedFile> In(StudyDocument document)
    {
        var sections = document.Root.Entries ?? [];
        Node Section(string key) => sections.Find(section => MessageText.Name(section.Key) == key).Value;

        var entries = sections.Concat(Section("inputs").Entries ?? []);
        if (ModelCatalogue.Find(MessageText.Name(Section("model").Text ?? "")) is { } model)
        {
            entries = entries.Concat(
                model.Groups.SelectMany(group => GroupSection.EntriesByInput(Section(group.Key), group, model))
            );
        }

        entries = entries.Concat(CellsOf(Section("cases")));
        return [.. entries.Select(NamedBy).OfType<NamedFile>().DistinctBy(file => file.Key)];
    }

    /// <summary>The mistake of asking for a file that did not come.</summary>
    public static string NotSent(TableRequest request) =>
        request.FileName == TableRequest.Unnamed
            ? "names no file. Add `file` with its name."
            : $"names the file {MessageText.Quote(request.FileName)}, which did not come with the study. Upload it, or "
                + $"send it as a multipart part named {request.Key}, as `vaxplan submit` does.";

    private static IEnumerable<Entry> CellsOf(Node cases)
    {
        List<Node> Part(string key) => cases.Entries?.Find(part => MessageText.Name(part.Key) == key).Value.Items ?? [];
        IEnumerable<Entry> InRow(Node row) =>
            row.Entries ?? Part("columns").Zip(row.Items ?? [], (name, cell) => new Entry(name.Text ?? "", 0, cell));

        return (cases.Items ?? Part("rows"))
            .Take(MostCasesSearched)
            .SelectMany(InRow)
            .Where(cell => !cell.Value.IsScalar);
    }

    private static NamedFile? NamedBy(Entry entry)
    {
        var key = MessageText.Name(entry.Key);
        var name = entry.Value.Entries?.Find(part => MessageText.Name(part.Key) == "file").Value ?? default;
        if (entry.Value.IsScalar && TableKeys(ModelCatalogue.All).Contains(key))
        {
            name = entry.Value;
        }

        return name is { IsEmpty: false, Text: { } text } ? new(key, text.Trim()) : null;
    }
}
