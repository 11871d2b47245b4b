namespace VaxPlan.Models.Declaration;

/// <summary>The comparison that a study leads with when it lists several words of one input.</summary>
internal abstract class LeadingComparison
{
    /// <summary>A word-valued input. Each word is an option.</summary>
    public abstract Input Compared { get; }

    /// <summary>More is better.</summary>
    public abstract Output Judged { get; }

    /// <summary>The word that the others are set against, whether or not the study lists it.</summary>
    public abstract int Baseline { get; }

    /// <summary>At least the error that simulation leaves in <see cref="Judged"/>. Null if that is exact.</summary>
    public virtual Output? StandardError => null;

    /// <summary>The outputs that <see cref="Measure"/> reads.</summary>
    public abstract IReadOnlyList<Output> Needs { get; }

    /// <summary>Figures from one possible scenario, for the caller to average over each option's draws.</summary>
    public abstract double[] Measure(Func<Input, double> input, Func<Output, double> output);

    /// <summary>What the best option comes to, in the model's own sentences.</summary>
    /// <param name="means">The means of <see cref="Measure"/> by word. Without the baseline's, it says less.</param>
    /// <param name="best">The word with the best mean of <see cref="Judged"/>.</param>
    public abstract IEnumerable<string> Explain(IReadOnlyDictionary<int, double[]> means, int best);
}
