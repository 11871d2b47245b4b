using VaxPlan.Analysis.Decisions.Surveys;

namespace VaxPlan.Analysis.Findings;

/// <summary>What a survey would gain, and whether that repays its cost.</summary>
/// <param name="judged">What gains are measured in.</param>
/// <param name="describeGain">What follows "would": "save about 460,000 doses". It is given people, if counted.</param>
internal sealed class SurveyFindings(Vocabulary vocabulary, Quantity judged, Func<double, string> describeGain)
{
    public const string NoPlan = "The surveys are not valued where there is no plan or no best option.";

    // A smaller chance of learning that the goal is out of reach is not worth a planner's attention.
    private const double NotableChance = 0.005;

    public static bool SaysWhyNot(string sentence) => sentence.Contains("surveys are not valued");

    public static bool IsOf(string survey, string sentence) =>
        sentence.StartsWith(Opening(survey), StringComparison.Ordinal);

    public static string TooMany(string what) =>
        $"With {what}, the surveys are not valued. Choose fewer with `where` to value them.";

    /// <summary>The cost of each dose or person gained, where the gain is in those.</summary>
    public static (double Cost, string Each)? UnitCost(SurveyValue survey, Quantity judged)
    {
        var (gain, unit) = survey.GainInPeople is { } people ? (people, Unit.People) : (survey.Gain, judged.Unit);
        return
            survey is { IsClear: true, Cost: > 0 and var cost }
            && gain > 0
            && unit is { IsCount: true, Singular: { } each }
            ? (cost / gain, each)
            : null;
    }

    /// <param name="outOfReach">The chance of a result after which no plan meets the goal.</param>
    public string Of(SurveyValue survey, double outOfReach = 0)
    {
        var size = survey.BySize is [.., var largest] ? $", at its largest size of {largest.People:N0} people," : "";
        var risk =
            outOfReach >= NotableChance
                ? $" There is a chance of {RoundedFormat.Percent(outOfReach)} that it would show the goal to be out of "
                    + "reach, and its gain counts the nearest plan there."
                : "";
        return $"{Opening(survey.Name)}{size} would {Worth(survey)}{risk}";
    }

    private static string Opening(string survey) => $"The survey “{MessageText.Printable(survey)}”";

    private string Worth(SurveyValue survey)
    {
        if (survey.GainCi[1] < 0)
        {
            return "gain nothing: the goal must then be met whatever it finds, which takes more on average.";
        }

        if (!survey.IsClear)
        {
            var verdict = survey.Pays == false ? $", so it does not repay its cost of {Money(survey.Cost!.Value)}" : "";
            return $"gain nothing, or nothing that this sample can show{verdict}.";
        }

        return $"{describeGain(survey.GainInPeople ?? survey.Gain)}. {Verdict(survey)}".TrimEnd();
    }

    private string Verdict(SurveyValue survey)
    {
        var isMoney = survey.Net is not null;
        if (survey.Cost is not { } cost)
        {
            return isMoney ? "It pays if it costs less than that." : "";
        }

        if (UnitCost(survey, judged) is var (unitCost, each))
        {
            var price = vocabulary.Currency.Of(RoundedFormat.Roughly(unitCost));
            return $"At a cost of {Money(cost)}, it pays if a gain of one {each} is worth more than {price}.";
        }

        return survey.Pays switch
        {
            true => $"That is more than its cost of {Money(cost)}, so it pays.",
            false => $"That is less than its cost of {Money(cost)}, so it does not pay for itself in a year.",
            _ when isMoney => $"That is too close to its cost of {Money(cost)} to say whether it pays.",
            _ => $"It pays if that is worth its cost of {Money(cost)}.",
        };
    }

    private string Money(double amount) => vocabulary.Currency.Of(RoundedFormat.Amount(amount));
}
