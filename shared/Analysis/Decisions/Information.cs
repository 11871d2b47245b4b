namespace VaxPlan.Analysis.Decisions;

/// <summary>
/// How much better the decision would be, on average, if one input were known exactly before it is made. Finding out
/// is worth at most that.
/// </summary>
/// <param name="Input">The uncertain input.</param>
/// <param name="Gain">In the unit of what is judged.</param>
/// <param name="GainCi">Its 95% interval.</param>
internal sealed record Information(string Input, double Gain, double[] GainCi)
{
    /// <summary>Set where a decision covers several cases, and the input is learnt for this one alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }

    /// <summary>Where a plan is judged by a share of some people, how many more of them it would serve.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? GainInPeople { get; init; }

    /// <summary>Whether the gain is above 0 by more than its error.</summary>
    [JsonIgnore]
    public bool IsClear => GainCi[0] > 0;

    /// <summary>The same, but no more than a gain that it cannot pass.</summary>
    public Information AtMost(Information? bound) =>
        bound?.Gain < Gain
            ? this with
            {
                Gain = bound.Gain,
                GainCi = [Math.Min(GainCi[0], bound.GainCi[0]), GainCi[1]],
            }
            : this;

    /// <summary>What follows the input's title to say whose it is, where the other entries leave a doubt.</summary>
    public string Whose(IEnumerable<Information> all)
    {
        if (Label is not null)
        {
            return $" for “{Label}”";
        }

        return all.Any(other => other.Input == Input && other.Label is not null) ? " that other cases share" : "";
    }
}
