using VaxPlan.Studies.Parsing;

namespace VaxPlan.Imports.Tables;

/// <summary>The bytes of a study's files, by the key that uses each.</summary>
internal sealed class TableFiles(IReadOnlyDictionary<string, byte[]> files, Limits limits) : ITableFiles
{
    public bool Has(string key) => files.ContainsKey(key);

    public FileTable? Read(TableRequest request, Checker check)
    {
        try
        {
            var layout = new TableLayout(files[request.Key], request, limits, check.Notes);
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
}
