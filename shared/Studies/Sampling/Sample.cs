namespace VaxPlan.Studies.Sampling;

/// <summary>The runs that every grid point repeats: for each, a probability level of every uncertain input.</summary>
internal sealed class Sample(SamplingPlan plan, IReadOnlyList<UncertainInput> inputs)
{
    private readonly DesignLevels levels = new(plan, inputs.Count);

    public SamplingPlan Plan => plan;

    public IReadOnlyList<UncertainInput> Inputs => inputs;

    /// <summary>
    /// Runs that belong together. Saltelli: A, then A with each input in turn from B, then B. Morris: a start and a
    /// move of each input. One at a time: the medians, then each input low and high.
    /// </summary>
    public int BlockSize => levels.BlockSize;

    /// <summary>Whether the runs are draws from the distributions, so that their statistics mean something.</summary>
    public bool IsFair => Plan.Design != Design.OneAtATime;

    public long Runs => BlockSize * (Plan.Design == Design.OneAtATime ? 1 : Plan.Samples);

    public double Probability(long run, int input)
    {
        var probability = levels.At(run, input);

        // The unscrambled sequence starts at 0, which for a normal is the far end of the legal range.
        return probability == 0 && Inputs[input].HasLowerTail ? 0.5 / Plan.Samples : probability;
    }

    /// <summary>The run of a trajectory, from 1, in which an input has just moved.</summary>
    public int MorrisTurn(long trajectory, int input) => levels.MorrisTurn(trajectory, input);
}
