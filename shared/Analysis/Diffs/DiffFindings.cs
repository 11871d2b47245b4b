using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs.Attribution;
using VaxPlan.Analysis.Diffs.Inputs;
using VaxPlan.Analysis.Diffs.Questions;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Analysis.Diffs;

/// <summary>What changed, in sentences.</summary>
internal sealed class DiffFindings(
    Differences differences,
    List<InputChange> inputs,
    PlanChanges changes,
    Question question
)
{
    private const int MostNamed = 3;

    // About a line.
    private const int LongestPlaces = 100;

    private readonly Study old = differences.Old.Study;
    private readonly Study @new = differences.New.Study;
    private readonly DiffWords words = new(differences.Old.Study, differences.New.Study, inputs);

    private List<PlanChange> Paired { get; } = changes.All.FindAll(plan => plan is { Old: not null, New: not null });

    public static string DifferentQuestions(Study old, Study @new) =>
        Question.SubjectOf(old) == Question.SubjectOf(@new)
            ? "The studies ask different questions, and have no output in common."
            : $"The studies ask different questions: the old one {Question.SubjectOf(old)}, and the new one "
                + $"{Question.SubjectOf(@new)}.";

    public static List<string> WithoutPlans(List<InputChange> inputs, string why) =>
        [$"{Differing(inputs)}, and no plans are compared. {why}"];

    public static string Thinned(Study whole, Study fewer) =>
        $"The new study has {whole.Points:N0} grid points, so only {fewer.Points:N0} evenly spaced ones are compared.";

    /// <param name="fewerSamples">Those of the mixtures, if they have fewer than the studies.</param>
    public List<string> All(Players players, Coalitions coalitions, long? fewerSamples)
    {
        List<string> news = [.. Moved(), .. Unplanned(), .. OnlyIn("new"), .. OnlyIn("old")];
        if (news.Count == 0 || (!Paired.Exists(plan => plan.HasChanged) && Paired.Count > 0))
        {
            news.Insert(0, Unchanged());
        }

        return [.. news, .. Currencies(), .. Measures(), .. Sampling(), .. Method(players, coalitions, fewerSamples)];
    }

    private static string Differing(List<InputChange> inputs) =>
        inputs.Count switch
        {
            0 => "No input differs",
            1 => "One input differs",
            _ => $"{inputs.Count:N0} inputs differ",
        };

    private static string Some(List<string> names) =>
        MessageText.List(
            names.Count > MostNamed + 1 ? [.. names[..MostNamed], $"{names.Count - MostNamed:N0} more"] : names
        );

    private string Unchanged()
    {
        var noun = question.Noun;
        var opening = inputs.Count == 0 ? "No input differs, so" : $"{Differing(inputs)}, but";
        return changes.All switch
        {
            [{ New: { } figures } only] => $"{opening} the {noun} is the same: "
                + $"{words.QuantityOf(DiffWords.Lead(only)).Title} is {Lead(only, figures)}.",
            _ when Paired.Count == 0 => $"{Differing(inputs)}, and neither study has a {noun}. {changes.All[0].Reason}",
            _ when changes.All.Exists(plan => plan.HasChanged) =>
                $"{opening} no {noun} that both studies have changes.",
            _ => $"{opening} no {noun} changes.",
        };
    }

    private IEnumerable<string> Moved()
    {
        var moved = Paired.FindAll(plan => plan.HasChanged);
        if (moved.Count == 0)
        {
            yield break;
        }

        // A live plan's total is no plan beside those of its tiers or regions.
        var group = words.Group?.Name;
        var (totals, rest) = (moved.FindAll(IsTotal), moved.FindAll(plan => !IsTotal(plan)));
        if (totals.Count > 0)
        {
            yield return Titles.Capitalised(Move(totals.MaxBy(DiffWords.SizeOf)!));
        }

        if (rest.MaxBy(DiffWords.SizeOf) is { } largest)
        {
            var all = changes.All.Count(plan => plan.OnlyIn is null && !IsTotal(plan));
            var count = $"{rest.Count:N0} of {all:N0} {group ?? question.Noun}s ";
            var most = rest.Count == 1 ? "changes: " : "change. The most: ";
            yield return Titles.Capitalised(all == 1 ? Move(largest) : count + most + Move(largest));
        }

        bool IsTotal(PlanChange plan) => group is not null && !plan.At.ContainsKey(group);
    }

    private string Move(PlanChange plan)
    {
        var figure = DiffWords.Lead(plan);
        var place = words.Place(plan) is not "" and var named ? $"for {named}, " : "";
        var (title, change) = (words.QuantityOf(figure).Title, plan.ChangeIn(figure) ?? 0);
        var (total, parts) = words.Account(plan);
        string Side(Dictionary<string, object?> figures) =>
            words.Number(figure, figures.GetValueOrDefault(figure) as double? ?? 0);
        var span = $"from {@new.Vocabulary.Pair(words.QuantityOf(figure), Side(plan.Old!), "to", Side(plan.New!))}";
        var main =
            change == 0
                ? $"{place}{title} stays at {Lead(plan, plan.New!)}"
                : $"{place}{title} {(change > 0 ? "rises" : "falls")} {span}";

        // Another number speaks only where the first has nothing to say.
        var others = plan.New!.Where(each => each.Key != figure && (each.Value is string || change == 0))
            .Where(each => plan.Old!.GetValueOrDefault(each.Key) is { } was && !was.Equals(each.Value))
            .Select(each =>
                $", and {words.QuantityOf(each.Key).Title} goes from {words.Value(each.Key, plan.Old![each.Key])} to "
                + words.Value(each.Key, each.Value)
            );
        var felt = parts.FindAll(part => part.Value != 0);
        string TitleOf(Cause cause) => words.Title(cause.Input, cause.Label, plan);
        var points = words.QuantityOf(figure).ShownUnit.IsShownAsPercent ? " percentage points" : "";
        var sources = felt.ConvertAll(part => $"{part.Text} from {TitleOf(part.Cause)}");
        var why = felt switch
        {
            [] => ".",
            [var only] => $", because of {TitleOf(only.Cause)}.",
            _ => $". That is {total}{points}: {Some(sources)}.",
        };
        return main + string.Concat(others.Take(1)) + why;
    }

    private string Lead(PlanChange plan, Dictionary<string, object?> figures) =>
        words.Value(DiffWords.Lead(plan), figures.GetValueOrDefault(DiffWords.Lead(plan)));

    private IEnumerable<string> Unplanned()
    {
        var both = changes.All.FindAll(plan => plan.OnlyIn is null && plan.HasChanged);
        if (both.FindAll(plan => plan.New is null) is [var lost, ..] all)
        {
            var was =
                all.Count == 1
                    ? $", where {words.QuantityOf(DiffWords.Lead(lost)).Title} was {Lead(lost, lost.Old!)}"
                    : "";
            var why = Titles.Capitalised(lost.Reason ?? "");
            yield return $"There is no longer a {question.Noun}{For(all)}{was}. {why}";
        }

        if (both.FindAll(plan => plan.Old is null) is [var gained, ..] others)
        {
            var now =
                others.Count == 1
                    ? $": {words.QuantityOf(DiffWords.Lead(gained)).Title} is {Lead(gained, gained.New!)}"
                    : "";
            yield return $"There was no {question.Noun}{For(others)}, and now there is{now}.";
        }
    }

    private IEnumerable<string> OnlyIn(string side) =>
        changes.All.FindAll(plan => plan.OnlyIn == side) is [_, ..] plans
            ? [$"Only the {side} study has {MessageText.Count(plans.Count, question.Noun)}{For(plans)}."]
            : [];

    private string For(List<PlanChange> plans)
    {
        var places = plans.ConvertAll(plan => $"“{words.Place(plan)}”");
        var named = Some(places);
        var isLong = named.Length > LongestPlaces && places.Count > 1;
        return plans is [{ At.Count: 0 }]
            ? ""
            : $" for {(isLong ? $"{places[0]} and {places.Count - 1:N0} more" : named)}";
    }

    private IEnumerable<string> Currencies() =>
        (old.Currency.Name, @new.Currency.Name) is ({ } was, { } now) && was != now
            ? [Warnings.Of($"The old study's money is in {was} and the new one's in {now}. Nothing is converted.")]
            : [];

    private IEnumerable<string> Measures() =>
        question is BestOptionQuestion
        && (old.Model.Comparison!.Judged, @new.Model.Comparison!.Judged) is var (was, now)
        && was.Name != now.Name
            ? [$"Both are judged by {now.Title}, as the new study is. The old one by itself goes by {was.Title}."]
            : [];

    private IEnumerable<string> Sampling()
    {
        if (changes.All.Where(plan => plan.OldOnOwnDraws is not null).MaxBy(Noise) is { } plan)
        {
            var place = words.Place(plan) is not "" and var named ? $" for {named}" : "";
            var instead = plan.Old is null ? $"where here it has no {question.Noun}" : $"not {Lead(plan, plan.Old)}";
            yield return "The old study is worked out again on the new one's draws, so that sampling noise is not "
                + $"counted as change. On its own draws it gives {Lead(plan, plan.OldOnOwnDraws!)}{place}, {instead}.";
        }

        if (question is OutputQuestion && (@new.Sample ?? old.Sample) is { } sample)
        {
            yield return sample.IsFair && sample.Runs <= StudyDraws.Most
                ? "The figures are means over the draws."
                : $"The figures are means over {new StudyDraws(@new.Sample is null ? old : @new).Count:N0} fair draws, "
                    + "and so may differ a little from the studies' own summaries.";
        }

        static double Noise(PlanChange plan) => DiffWords.SizeOf(plan with { New = plan.OldOnOwnDraws });
    }

    private IEnumerable<string> Method(Players players, Coalitions coalitions, long? fewerSamples)
    {
        string Titled(IEnumerable<string> names) => Some([.. names.Distinct().Select(name => words.Title(name, null))]);

        if (!Paired.Exists(plan => plan.HasChanged))
        {
            yield break;
        }

        // The date's own title says that the counts go with it.
        foreach (var (leader, followers) in players.Bundles.Where(bundle => bundle.Leader != BindingParser.AsOfKey))
        {
            yield return $"The part of {words.Title(leader, null)} includes {Titled(followers)}.";
        }

        if (changes.Entangled.Count > 0)
        {
            yield return $"Some mixtures of old and new inputs are not a legal study, or have no {question.Noun}. What "
                + $"changes across them is shared equally by {Titled(changes.Entangled.Select(players.NameOf))}.";
        }

        if (fewerSamples is { } samples)
        {
            yield return $"To save time, the parts are estimated from {samples:N0} samples, and scaled to add up.";
        }

        if (coalitions.Orders is { } orders)
        {
            yield return "The parts add up, but are estimates: with so many inputs, each is the mean of its effect in "
                + $"{orders} orders of making the changes, and not in all.";
        }
    }
}
