using VaxPlan.Studies.Surveys;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>How much better the decision would be, on average, if a survey's result were known first.</summary>
/// <param name="Name">The survey's.</param>
/// <param name="Gain">In the unit of what is judged. Of several sizes, it is that of the largest.</param>
/// <param name="GainCi">Its 95% interval.</param>
/// <param name="Cost">The survey's, if the study gives it.</param>
/// <param name="Net">The gain less any cost. Null unless the gain is money.</param>
internal sealed record SurveyValue(string Name, double Gain, double[] GainCi, double? Cost, double? Net)
{
    /// <inheritdoc cref="Information.GainInPeople"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? GainInPeople { get; init; }

    /// <summary>Set where the survey lists several numbers of people to ask.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<SizeValue>? BySize { get; init; }

    /// <summary>Whether the gain is above 0 by more than its error.</summary>
    [JsonIgnore]
    public bool IsClear => GainCi[0] > 0;

    /// <summary>Null if there is no cost, the gain is not money, or sampling error leaves it open.</summary>
    [JsonIgnore]
    public bool? Pays =>
        Net is null || Cost is not { } cost || (GainCi[0] <= cost && cost < GainCi[1]) ? null : Net > 0;

    /// <param name="gains">The survey's at each of its sizes.</param>
    public static SurveyValue Of(Survey survey, Quantity judged, IReadOnlyList<Information> gains)
    {
        var largest = gains[^1];
        var net = judged.Unit.IsMoney ? largest.Gain - (survey.Cost ?? 0) : (double?)null;
        var bySize = survey.Sizes.Zip(gains, (size, each) =>
            new SizeValue((long)size, each.Gain, each.GainCi) { GainInPeople = each.GainInPeople }
        );
        return new(survey.Name, largest.Gain, largest.GainCi, survey.Cost, net)
        {
            GainInPeople = largest.GainInPeople,
            BySize = survey.Sizes.Count > 0 ? [.. bySize] : null,
        };
    }
}

/// <summary>A survey's gain at one of its sizes.</summary>
/// <param name="People">How many are asked.</param>
/// <param name="Gain">In the unit of what is judged.</param>
/// <param name="GainCi">Its 95% interval.</param>
internal sealed record SizeValue(long People, double Gain, double[] GainCi)
{
    /// <inheritdoc cref="Information.GainInPeople"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? GainInPeople { get; init; }
}
