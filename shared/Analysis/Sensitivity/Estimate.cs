namespace VaxPlan.Analysis.Sensitivity;

/// <summary>Takes the rows of one grid point, or of a whole grid, and estimates each output's sensitivity.</summary>
internal interface IEstimator : IState
{
    /// <summary>An estimate for each output, in order.</summary>
    IReadOnlyList<Estimate> Finish();
}

/// <summary>What a method makes of one output: effects, or the reason that there are none.</summary>
internal sealed record Estimate(List<InputEffect> Effects)
{
    public static Estimate OfConstant { get; } = new([]) { Constant = true };

    /// <summary>Whether the output varies by no more than its rounding.</summary>
    public bool Constant { get; private init; }

    public Refusal? Refusal { get; private init; }

    public List<Caveat> Caveats { get; init; } = [];

    /// <summary>Whether rows without a value were left out.</summary>
    public bool Incomplete =>
        Caveats.Exists(caveat => caveat is Caveat.RowsLeftOut or Caveat.MovesLeftOut or Caveat.NoSwing);

    public static Estimate Refused(Refusal reason) => new([]) { Refusal = reason };
}

/// <summary>Why a method gives no numbers for an output.</summary>
internal abstract record Refusal
{
    /// <summary>Some points of a grid have no value.</summary>
    public sealed record HolesInGrid(long Empty) : Refusal;

    /// <summary>Some of the runs that are compared with each other have no value.</summary>
    public sealed record HolesInBlocks(long Empty) : Refusal;

    public sealed record TooFewValues(int Values) : Refusal;

    public sealed record TooFewChanges : Refusal;

    /// <summary>No input moved often enough to be measured.</summary>
    public sealed record TooFewMoves(Caveat.Unmeasured Inputs) : Refusal;

    public sealed record NoValueAtMedians : Refusal;
}

/// <summary>What a reader must know about the numbers that a method did give.</summary>
internal abstract record Caveat
{
    /// <summary>A few extreme runs carry most of the variance.</summary>
    public sealed record FewCarriers : Caveat;

    /// <summary>Only some of the rows fitted in memory.</summary>
    public sealed record Thinned(long Used, long Seen) : Caveat;

    public sealed record RowsLeftOut(long Empty) : Caveat;

    public sealed record MovesLeftOut(long Empty) : Caveat;

    /// <summary>Inputs that moved too seldom to be measured, perhaps because some runs have no value.</summary>
    public sealed record Unmeasured(List<string> Inputs, bool HasHoles) : Caveat;

    /// <summary>Inputs with no value of the output at one of their ends.</summary>
    public sealed record NoSwing(List<string> Inputs) : Caveat;

    /// <summary>An input with more words than its three runs cover.</summary>
    public sealed record WordsNotRun(string Input) : Caveat;
}
