namespace VaxPlan.Analysis.Decisions;

/// <summary>How much better the decision would be, on average, if one input were learnt before it is made.</summary>
/// <param name="Input">The uncertain input.</param>
/// <param name="Gain">In the unit of what is judged.</param>
/// <param name="GainCi">Its 95% interval.</param>
internal sealed record Information(string Input, double Gain, double[] GainCi)
{
    /// <summary>Whether the gain is above 0 by more than its error.</summary>
    [JsonIgnore]
    public bool IsClear => GainCi[0] > 0;
}
