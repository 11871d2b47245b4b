namespace VaxPlan.Analysis.Merging;

/// <summary>What an analysis has gathered from a range of scenarios, in memory that does not grow with it.</summary>
internal interface IState
{
    /// <summary>
    /// Takes some matching rows, in scenario order. How they are cut into batches must change nothing.
    /// </summary>
    void Add(ResultBatch batch, int from, int count);

    /// <summary>Takes over a state of the same pass whose scenarios all come later. That one is then used up.</summary>
    void Absorb(IState later);

    /// <summary>Condenses itself, once it has seen every row of the range.</summary>
    void Settle(ScenarioRange seen) { }

    /// <summary>Writes a settled state to the archive, or fills a new one from it.</summary>
    void Exchange(StateArchive archive);
}

/// <summary>
/// One reading of a study's rows, as states that any thread or worker can gather and <see cref="MergeTree"/> merges.
/// Thread-safe.
/// </summary>
internal abstract class Pass(Study study, IReadOnlyList<Condition> where)
{
    public Study Study => study;

    public IReadOnlyList<Condition> Where => where;

    public Leaves Leaves { get; } = new(study);

    public abstract IEnumerable<ResultColumn> Needs { get; }

    /// <summary>Whether the report also needs a <see cref="StartOrderedScan"/>.</summary>
    public virtual bool NeedsOrderedScan => false;

    /// <summary>The state of no rows.</summary>
    public abstract IState Start();

    /// <summary>Does ahead what the report would otherwise begin with, when no other thread could help.</summary>
    public virtual void Prepare() { }

    /// <summary>For the one analysis that no bounded state can serve: it must be given every row, in order.</summary>
    public virtual IOrderedScan? StartOrderedScan() => null;

    /// <param name="all">The state of the whole study, which is used up.</param>
    /// <param name="scan">Null unless the pass needs one.</param>
    /// <exception cref="CannotAnalyseException">The rows allow no honest answer.</exception>
    public abstract object Report(IState all, IOrderedScan? scan);
}

/// <inheritdoc cref="Pass.StartOrderedScan"/>
internal interface IOrderedScan : IRowSink, IDisposable;
