using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Declaration;

/// <summary>
/// A model before any study: its name, and the lists that a study gives it under top-level keys. Those may decide
/// which inputs there are, so all else is in the <see cref="Model"/> that is bound to them.
/// </summary>
internal abstract class ModelDeclaration
{
    /// <summary>As in files, JSON, SQL and the name of its queue.</summary>
    public abstract string Name { get; }

    /// <summary>For people, inside a sentence: "a {Title} study", "the {Title} calculator".</summary>
    public virtual string Title => Name;

    public abstract string Question { get; }

    /// <summary>What a reader of the results must know, a sentence or two each.</summary>
    public abstract IReadOnlyList<string> Assumptions { get; }

    public virtual IReadOnlyList<InputGroup> Groups => [];

    public virtual IReadOnlyList<InputSeries> Series => [];

    public virtual IReadOnlyList<InputTable> Tables => [];

    /// <summary>For a model that replans from counts so far. Both are among its <see cref="Tables"/> too.</summary>
    public virtual LedgerLogs? Logs => null;

    public bool TakesAsOf => Tables.Any(table => table.NeedsAsOf);

    /// <summary>Bound to no study, for the catalogue, starter files and forms.</summary>
    public Model Example => field ??= Bind(ExampleBinding);

    /// <summary>For a model that can do nothing without some rows in its tables. A starter file has these.</summary>
    protected virtual Binding ExampleBinding => new();

    public abstract Model Bind(Binding binding);
}
