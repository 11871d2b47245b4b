namespace VaxPlan.Analysis.Estimation;

/// <summary>Whether the rows seen so far all have one <see cref="Basis"/>, and so may be averaged.</summary>
internal struct BasisTally
{
    /// <summary>The word of a row whose basis the model chose and the study did not keep.</summary>
    public const int Unknown = -1;

    private int? first;

    public bool IsMixed { get; private set; }

    public void Add(int word)
    {
        IsMixed |= first is not null && (word != first || word == Unknown);
        first ??= word;
    }

    public void Absorb(BasisTally later)
    {
        IsMixed |= later.IsMixed;
        if (later.first is { } word)
        {
            Add(word);
        }
    }
}

/// <summary>Finds the <see cref="Basis"/> of each row's value of an output.</summary>
internal sealed class BasisReader
{
    private readonly ResultColumn output;
    private readonly ResultColumn words;

    // Null where no column tells.
    private readonly ResultColumn? source;

    private BasisReader(Output output, ResultColumn? source)
    {
        this.output = ResultColumn.Of(output);
        this.source = source;
        words = ResultColumn.Of(output.Basis!.Word);
    }

    public IEnumerable<ResultColumn> Needs => source is null ? [] : [source];

    /// <summary>Null if the output has no basis, or the same one throughout the study.</summary>
    public static BasisReader? For(Study study, Output output)
    {
        if (output.Basis is not (var word, var setBy))
        {
            return null;
        }

        var varies = study.Varies(setBy);
        if (!varies && word.Words.Contains(setBy.Words[(int)study.ConstantOf(setBy)]))
        {
            return null;
        }

        if (study.Wants(word))
        {
            return new(output, ResultColumn.Of(word));
        }

        return new(output, varies ? ResultColumn.Of(setBy) : null);
    }

    /// <summary>Each row's word as an index, or <see cref="BasisTally.Unknown"/>.</summary>
    public Func<int, int> On(ResultBatch batch)
    {
        var texts = source is null ? null : batch.Texts(source);
        return row => texts?[row] is { } text ? words.IndexOf(text) : BasisTally.Unknown;
    }

    /// <summary>Tallies those of the rows in which the output has a value.</summary>
    public void AddTo(ref BasisTally tally, ResultBatch batch, int from, int count)
    {
        var values = batch.Numbers(output);
        var wordAt = On(batch);
        for (var row = from; row < from + count && !tally.IsMixed; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                tally.Add(wordAt(row));
            }
        }
    }
}
