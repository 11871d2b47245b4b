using VaxPlan.Studies.Parsing;

namespace VaxPlan.Imports.Tables;

/// <summary>The bytes of a study's files, by the key that uses each.</summary>
internal sealed class TableFiles(IReadOnlyDictionary<string, byte[]> files, Limits limits) : ITableFiles
{
    private readonly List<TableRequest> requests = [];

    public bool Has(string key) => files.ContainsKey(key);

    public void Mention(TableRequest request) => requests.Add(request);

    public FileTable? Read(TableRequest request, Checker check)
    {
        try
        {
            var layout = new TableLayout(files[request.Key], request, limits, check.Notes);
            TableGarbage.Release(files[request.Key].Length);
            return new TableReader(layout, request, check).Read();
        }
        catch (InputException refusal) when (!check.IsFull)
        {
            foreach (var error in refusal.Errors)
            {
                check.Fail(error.Field, error.Line ?? 0, error.Message);
            }

            return null;
        }
    }

    /// <summary>The top of each table that has been asked for, by its key, whether or not it could be used.</summary>
    public Dictionary<string, TablePreview> Previews()
    {
        Dictionary<string, TablePreview> previews = [];
        foreach (var request in requests)
        {
            // A wrong sheet or encoding must not take away the lists from which the right one is picked.
            if ((Preview(request) ?? Preview(request with { Sheet = null, Encoding = null })) is { } preview)
            {
                previews[request.Key] = preview;
            }
        }

        return previews;
    }

    private TablePreview? Preview(TableRequest request)
    {
        try
        {
            return TablePreview.Of(files[request.Key], request, limits);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
