namespace VaxPlan.Imports.Tables;

/// <summary>The bytes of a study's files, by the key that uses each.</summary>
internal sealed class TableFiles(IReadOnlyDictionary<string, byte[]> files, Limits limits) : ITableFiles
{
    private readonly List<TableRequest> requests = [];
    private readonly Dictionary<string, FileDiagnostics> diagnosticsByKey = [];

    public bool Has(string key) => files.ContainsKey(key);

    public void Mention(TableRequest request) => requests.Add(request);

    public FileDiagnostics DiagnosticsOf(string key)
    {
        diagnosticsByKey.TryAdd(key, new());
        return diagnosticsByKey[key];
    }

    public FileTable? Read(TableRequest request, Checker check)
    {
        try
        {
            var layout = new TableLayout(files[request.Key], request, limits, check.Notes);
            TableGarbage.Release(files[request.Key].Length);
            var before = check.ErrorCount;
            var table = new TableReader(layout, request, check).Read();
            if (check.ErrorCount == before)
            {
                DiagnosticsOf(request.Key).Values = ValuesRead.In(table.Columns, table.Calendar, request.Key);
            }

            return table;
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
            // A wrong sheet, block or encoding must not take away the lists from which the right one is picked.
            var whole = request with { Table = null, Range = null };
            if (
                (Preview(request) ?? Preview(whole) ?? Preview(whole with { Sheet = null, Encoding = null })) is
                { } preview
            )
            {
                var diagnostics = DiagnosticsOf(request.Key);
                previews[request.Key] = preview with { Doubts = diagnostics.Doubts, Read = [.. diagnostics.Values] };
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
