using VaxPlan.Analysis.Diffs.Inputs;
using VaxPlan.Analysis.Diffs.Questions;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Analysis.Diffs.Attribution;

/// <summary>
/// What a change is shared among. A player is an input in all the cases at once, since without a budget no case moves
/// another's plan. Differences that mean nothing apart are one player.
/// </summary>
internal sealed class Players
{
    private readonly Differences differences;

    // For a part that moves only with another, that other.
    private readonly Dictionary<string, string> leaders = [];
    private readonly HashSet<string> toldByCase;
    private readonly OrderedDictionary<Difference, List<Difference>> members = [];
    private readonly ILookup<CasePair?, Difference> byCase;

    public Players(Differences differences, Question question)
    {
        this.differences = differences;
        FindLeaders();
        var moving = differences.All.FindAll(each =>
            each.Name == StudyParts.Cases
                ? differences.SharesBudget
                : each.Name != StudyParts.Surveys && !IsPlaceInBoth(each.Name, question)
        );
        byCase = moving.ToLookup(each => each.Case);

        var canPart = differences.SharesBudget && moving.Count <= Coalitions.MostExact;
        toldByCase = [.. moving.Select(each => each.Name).Where(name => canPart && StandsAlone(name))];
        foreach (var group in moving.GroupBy(each => PlayerOf(each.Name, each.Case)))
        {
            members[group.Key] = [.. group];
        }
    }

    public int Count => members.Count;

    /// <summary>The parts that are counted with another, by that other's name.</summary>
    public IEnumerable<(string Leader, List<string> Followers)> Bundles =>
        members
            .Select(player => (player.Key.Name, player.Value.Select(each => each.Name).Except([player.Key.Name])))
            .Where(bundle => bundle.Item2.Any())
            .Select(bundle => (bundle.Name, bundle.Item2.ToList()));

    /// <summary>Null for a part that no player moves.</summary>
    public int? Moving(string name, CasePair? pair) =>
        members.IndexOf(PlayerOf(name, pair)) is >= 0 and var player ? player : null;

    /// <summary>Those that may move a case's plans, each with the case that it is the own input of, if any.</summary>
    /// <param name="pair">Null for a plan that is no one case's.</param>
    public Dictionary<int, CasePair?> Affecting(CasePair? pair)
    {
        var felt =
            differences.SharesBudget || pair is null
                ? byCase.SelectMany(ofCase => ofCase)
                : byCase[null].Where(each => differences.TakesShared(pair, each.Name)).Concat(byCase[pair]);
        return felt.GroupBy(each => Moving(each.Name, each.Case)!.Value, each => each.Case)
            .ToDictionary(cases => cases.Key, cases => cases.Distinct().Count() == 1 ? cases.First() : null);
    }

    public string NameOf(int player) => members.GetAt(player).Key.Name;

    // Counted stocks, and the tables that hold some.
    private IEnumerable<string> OfOneDay(Model model)
    {
        bool Counts(StudyParts parts, InputTable table) =>
            parts
                .Study.Model.Binding.RowsOf(table)
                .Any(row => table.Columns.Any(column => column.HoldsOneDay && row[column] > 0));
        var tables = model.Declaration.Tables.Where(table =>
            !table.IsLog && (Counts(differences.Old, table) || Counts(differences.New, table))
        );
        return model
            .Inputs.Where(input => input.HoldsOneDay)
            .Select(input => input.Name)
            .Concat(tables.Select(table => table.Key));
    }

    // Its values then name the plans, so changing them adds and removes plans but moves none.
    private bool IsPlaceInBoth(string name, Question question) =>
        differences.Old.Lists(name) && differences.New.Lists(name) && !question.Chooses(name);

    private bool StandsAlone(string name) =>
        !leaders.ContainsKey(name) && (differences.New.TableNamed(name) is not null || !differences.DifferForAll(name));

    private Difference PlayerOf(string name, CasePair? pair) =>
        new(leaders.GetValueOrDefault(name, name), toldByCase.Contains(name) ? pair : null);

    private void FindLeaders()
    {
        StudyParts[] both = [differences.Old, differences.New];
        var declaration = differences.New.Study.Model.Declaration;
        if (declaration.Logs is { } logs)
        {
            // Last week's counts with this week's date would read as a week in which nothing happened.
            Lead(BindingParser.AsOfKey, [logs.Received.Key, logs.Given.Key, .. CalendarParser.Keys]);
            Lead(BindingParser.AsOfKey, OfOneDay(differences.New.Study.Model));
            if (Deliveries.PeriodsBetween(differences.Old.Study, differences.New.Study) is null)
            {
                Lead(BindingParser.AsOfKey, declaration.Series.Select(series => series.Key));
            }
        }

        var given = both.SelectMany(study => study.Study.Sample?.Inputs ?? []).OfType<GivenInput>();
        Lead(StudyParts.Draws, given.Select(column => column.Input.Name));
        foreach (var group in declaration.Groups.Where(HaveMoved))
        {
            var all = both.SelectMany(study => study.Study.Model.MembersOf(group));
            Lead(group.Key, all.SelectMany(member => member.Fields.Values).Select(input => input.Name));
        }
    }

    // Members' inputs go by their place, so they can be told apart only while each member keeps its own.
    private bool HaveMoved(InputGroup group)
    {
        var old = differences.Old.Study.Model.MembersOf(group).ConvertAll(member => member.Name);
        var @new = differences.New.Study.Model.MembersOf(group).ConvertAll(member => member.Name);
        return old.Count != @new.Count
            || old.Zip(@new).Any(names => names.First != names.Second && @new.Contains(names.First ?? ""));
    }

    private void Lead(string leader, IEnumerable<string> followers)
    {
        foreach (var follower in differences.DifferForAll(leader) ? followers : [])
        {
            leaders[follower] = leader;
        }
    }
}
