using VaxPlan.Studies.Tables;

namespace VaxPlan.Imports.Tables;

/// <summary>The bytes of a study's files, by the key that uses each.</summary>
internal sealed class TableFiles(IReadOnlyDictionary<string, byte[]> files, Limits limits) : ITableFiles
{
    public bool Has(string key) => files.ContainsKey(key);

    public CaseSheet Read(string key) => CaseFile.Read(files[key], limits);
}
