using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Planning;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Analysis.Findings;

/// <summary>
/// A recommendation in sentences. The model words the plan itself, and this adds what any plan needs.
/// </summary>
internal sealed class RecommendationFindings(PlanningContext context)
{
    // A gain under this share of the largest is not worth a sentence of its own.
    private const double MinorShare = 0.1;

    // Of the cases' own inputs, which may be hundreds. The table has them all.
    private const int MostOwnNamed = 5;

    // A smaller chance of learning that the goal is out of reach is not worth a planner's attention.
    private const double NotableChance = 0.005;

    // An interval whose ends are this far apart leaves the plan itself in doubt.
    private const double WideRatio = 1.5;

    // One this narrow is not worth a sentence. The table still gives it.
    private const double NarrowRatio = 1.001;

    private Vocabulary Vocabulary => context.Study.Vocabulary;

    public static string TooManyForDetail(int most) =>
        $"With more than {most:N0} plans, their curves and what is worth finding out are left out. "
        + "Choose some grid points with `where` to get them.";

    public static string NoGoal(IEnumerable<string> cases) =>
        $"There is no plan for {NotedPlaces.Of(cases).As("the case")}, for want of a goal. Give each one to get a "
        + "plan.";

    public static string GoalIsUncertain(Input goal) =>
        $"There is no plan, because {goal.Title} is itself uncertain. It is yours to set: "
        + $"give `{goal.Name}` one value, or a list to get a plan for each.";

    /// <summary>Null if a plan can be looked for.</summary>
    public string? WhyNoPlan(SiftedDraws draws)
    {
        if (context.UncertainGoal is { } goal)
        {
            return GoalIsUncertain(goal);
        }

        return draws.Possible.Count > 0
            ? null
            : $"There is no plan, because every draw is impossible: {Problems(draws)}.";
    }

    /// <summary>All but the gains.</summary>
    public List<string> OfPlan(Advice advice, SiftedDraws draws, List<string> leansOn)
    {
        List<string> findings = [.. context.Planner.Explain(advice, draws.Possible, Vocabulary.Currency)];
        if (draws.Impossible > 0)
        {
            findings.Insert(1, Impossible(draws));
        }

        findings.AddRange(GivenPlanFindings.Of(context.Study, advice, draws.Possible));
        return [.. findings, .. advice.Warnings.Select(Warnings.Of), .. leansOn, .. OfSampling(advice)];
    }

    /// <summary>The last of a plan's findings.</summary>
    public List<string> OfSampling(Advice advice) =>
        advice.Interval is { } interval && Doubt(interval, advice.Today?.Settings[interval.Input]) is { } doubt
            ? [doubt, .. DrawFindings.Of(context.Draws)]
            : [.. DrawFindings.Of(context.Draws)];

    /// <summary>What is most worth finding out, and then the rest.</summary>
    public List<string> OfGains(Gains gains, Goal goal)
    {
        var clear = gains.Inputs.Where(each => each.IsClear).OrderByDescending(each => each.Gain).ToList();
        if (clear.Count == 0)
        {
            return ["There is no gain to speak of from learning any one input first."];
        }

        var major = clear.FindAll(each => each.Gain >= MinorShare * clear[0].Gain);
        var lesser = major.Where(each => each.Label is not null).Skip(MostOwnNamed).ToList();
        var findings = major.Except(lesser).Select(each => Worth(each, gains, goal)).ToList();
        if (lesser.Count > 0)
        {
            findings.Add($"Finding out {MessageText.List(TitlesOf(lesser, gains), "or")} first would gain less.");
        }

        if (TitlesOf(clear.Except(major), gains) is [_, ..] minor)
        {
            findings.Add($"There is little gain from knowing {MessageText.List(minor, "or")} first.");
        }

        if (TitlesOf(gains.Inputs.Except(clear), gains) is [_, ..] idle)
        {
            findings.Add(
                $"There is no gain, or none that this sample can show, from knowing {MessageText.List(idle, "or")} "
                    + "first."
            );
        }

        var risky = gains
            .Inputs.Where(each => gains.OutOfReach[each] >= NotableChance)
            .ToLookup(each => each.Label is null);
        foreach (
            var each in risky[true]
                .Concat(risky[false].OrderByDescending(each => gains.OutOfReach[each]).Take(MostOwnNamed))
        )
        {
            findings.Add(
                $"There is a chance of {RoundedFormat.Percent(gains.OutOfReach[each])} that learning "
                    + $"{TitleOf(each, gains)} would show the goal to be out of reach. "
                    + "Its gain counts the nearest plan there."
            );
        }

        return findings;
    }

    // The gain is that of exact knowledge, which no survey gives.
    private string Worth(Information learnt, Gains gains, Goal goal)
    {
        var gain = context.Planner.DescribeGain(goal, learnt.GainInPeople ?? learnt.Gain, Vocabulary.Currency);
        var inShare = learnt.GainInPeople is null
            ? ""
            : $", and add {RoundedFormat.Points(learnt.Gain)} to their share served";
        return $"Finding out {TitleOf(learnt, gains)} first would, at most, {gain}{inShare}.";
    }

    private string Problems(SiftedDraws draws) =>
        Vocabulary.InWords(
            draws.Problems.Count == 1
                ? draws.Problems.Keys.First()
                : string.Join("; ", draws.Problems.Select(problem => $"in {problem.Value:N0}, {problem.Key}"))
        );

    private string Impossible(SiftedDraws draws)
    {
        var all = draws.Possible.Count + draws.Impossible;
        return $"The plan does not cover {draws.Impossible:N0} of the {all:N0} draws "
            + $"({RoundedFormat.Percent((double)draws.Impossible / all)}), which are impossible: {Problems(draws)}. "
            + "If they could really happen, the risk is higher than stated; if not, narrow the distributions.";
    }

    // What is held has no error, so for an order the interval is of the doses to buy.
    private static string? Doubt(PlanInterval interval, double? held)
    {
        var (input, low, high) = interval;
        if (high is not { } most)
        {
            return $"The draws are too few to bound {input.Title} from above, so more may be needed. Use more samples.";
        }

        if (most <= NarrowRatio * low)
        {
            return null;
        }

        var isWide = most > WideRatio * low;
        (low, most) = (Math.Round(low - (held ?? 0), 6), Math.Round(most - (held ?? 0), 6));
        var digits = Enumerable
            .Range(3, 13)
            .FirstOrDefault(digits => RoundedFormat.Amount(low, digits) != RoundedFormat.Amount(most, digits), 3);
        var cure = isWide
            ? "That is wide: either the draws are too few, "
                + "or the goal lies just where one scenario tips the balance."
            : "More samples would narrow that.";
        var title = held is null ? input.Title : "the order";
        return $"Allowing for sampling error, {title} lies between {RoundedFormat.Amount(low, digits)} and "
            + $"{RoundedFormat.Amount(most, digits)}{input.Unit.Suffix}. {cure}";
    }

    private string TitleOf(Information learnt, Gains gains) =>
        Vocabulary.Title(learnt.Input) + learnt.Whose(gains.Inputs);

    // An input of several cases is named once.
    private List<string> TitlesOf(IEnumerable<Information> some, Gains gains)
    {
        string Labels(IEnumerable<Information> own) =>
            $"{NotedPlaces.Of(own.Select(each => $"“{each.Label}”"), MostOwnNamed)}";
        var byInput = some.GroupBy(each => (each.Input, IsOwn: each.Label is not null));
        return
        [
            .. byInput.Select(group =>
                group.Key.IsOwn
                    ? $"{Vocabulary.Title(group.Key.Input)} for {Labels(group)}"
                    : TitleOf(group.Single(), gains)
            ),
        ];
    }
}
