namespace VaxPlan.Studies.Tables;

/// <summary>The files that came with a study, by the key that uses each. Studies itself opens nothing.</summary>
internal interface ITableFiles
{
    bool Has(string key);

    /// <exception cref="InputException">The file cannot be read, or can be read in two ways.</exception>
    CaseSheet Read(string key);
}
