using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs.Attribution;
using VaxPlan.Analysis.Diffs.Inputs;
using VaxPlan.Analysis.Diffs.Questions;
using At = System.Collections.Generic.Dictionary<string, object?>;

namespace VaxPlan.Analysis.Diffs;

/// <summary>All that is worked out for a diff.</summary>
/// <param name="Old">On the new study's draws.</param>
/// <param name="OldAsRun">On its own, if those are others.</param>
/// <param name="Mixtures">By coalition.</param>
internal sealed record Readings(
    List<Reading> Old,
    List<Reading> New,
    List<Reading> OldAsRun,
    List<List<Reading>> Mixtures
);

/// <summary>Pairs each new plan with the old one at its place, and shares out the change between them.</summary>
internal sealed class PlanChanges
{
    private readonly Differences differences;
    private readonly Question question;
    private readonly Players players;
    private readonly Coalitions coalitions;
    private readonly List<Answers> mixtures;
    private readonly Answers oldAsRun;
    private readonly Dictionary<string, CasePair> cases;
    private readonly Dictionary<Study, Grid> grids = [];

    public PlanChanges(
        Differences differences,
        Question question,
        Players players,
        Coalitions coalitions,
        Readings readings
    )
    {
        (this.differences, this.question, this.players, this.coalitions) = (differences, question, players, coalitions);
        cases = differences.Cases.ToDictionary(pair => pair.Name);
        mixtures = readings.Mixtures.ConvertAll(each => new Answers(each));
        oldAsRun = new(readings.OldAsRun);
        All = [.. Pairs(readings.Old, readings.New).Select(ChangeOf)];
    }

    /// <summary>In the new study's order, and then those that only the old one has.</summary>
    public List<PlanChange> All { get; }

    /// <summary>The players that some plan could not be had without changing together.</summary>
    public SortedSet<int> Entangled { get; } = [];

    private static string KeyOf(At at, HashSet<string> names) =>
        string.Join(
            '\0',
            at.Where(each => names.Contains(each.Key))
                .Select(each => each.Value is string ? $"{each.Key}={each.Value}" : $"{each.Key} {each.Value:G12}")
                .Order(StringComparer.Ordinal)
        );

    // What only one study lists is fixed in the other, whose plan thus stands against that of every listed value.
    private static IEnumerable<(Reading? Old, Reading? New)> Pairs(List<Reading> before, List<Reading> after)
    {
        var (oldAnswers, newAnswers) = (new Answers(before), new Answers(after));
        HashSet<string> shared = [.. oldAnswers.Names.Intersect(newAnswers.Names)];
        var old = before.DistinctBy(oldAnswers.KeyOf).ToLookup(each => KeyOf(each.At, shared));
        var @new = after.DistinctBy(newAnswers.KeyOf).ToList();
        var kept = @new.Select(each => KeyOf(each.At, shared)).ToHashSet();
        return
        [
            .. @new.SelectMany(each => old[KeyOf(each.At, shared)].DefaultIfEmpty(), (each, was) => (was, each)),
            .. old.Where(gone => !kept.Contains(gone.Key)).SelectMany(gone => gone, (_, was) => (was, (Reading?)null)),
        ];
    }

    private PlanChange ChangeOf((Reading? Old, Reading? New) readings)
    {
        var (old, @new) = readings;
        var at = (@new?.At ?? []).UnionBy(old?.At ?? [], each => each.Key).ToDictionary();
        var pair = at.GetValueOrDefault(StudyParts.Label) is string label ? cases[label] : null;
        var asRun = oldAsRun.At(at)?.Figures;
        var change = new PlanChange(Named(at, pair), old?.Figures, @new?.Figures, (@new ?? old)!.Measure, [])
        {
            OnlyIn = (old, @new) switch
            {
                (null, _) => "new",
                (_, null) => "old",
                _ => null,
            },
            Reason = @new?.Reason ?? old?.Reason,
            OldOnOwnDraws = old is null || PlanChange.AreAlike(asRun, old.Figures) ? null : asRun,
        };
        return change.ChangeIn(change.Measure) is null ? change : change with { Because = CausesOf(change, at, pair) };
    }

    private List<Cause> CausesOf(PlanChange change, At at, CasePair? pair)
    {
        var affecting = players.Affecting(pair);
        var found = mixtures.ConvertAll(each => each.At(at)?.Figures);
        double[] PartsOf(string figure)
        {
            double[] values = [.. found.Select(each => each?.GetValueOrDefault(figure) as double? ?? double.NaN)];
            var shares = ShapleyValues.Of(coalitions, values, affecting.ContainsKey, change.ChangeIn(figure));
            Entangled.UnionWith(shares.Entangled);
            return shares.Parts;
        }

        var main = PartsOf(change.Measure);
        var others = change
            .New!.Keys.Where(figure => figure != change.Measure && change.ChangeIn(figure) is not null)
            .ToDictionary(figure => figure, PartsOf);
        Cause CauseOf(int player) =>
            new(players.NameOf(player), affecting.GetValueOrDefault(player)?.Name, main[player] + 0)
            {
                Others =
                    others.Count == 0 ? null : others.ToDictionary(each => each.Key, each => each.Value[player] + 0),
            };
        bool Counts(int player) =>
            affecting.ContainsKey(player) || others.Values.Append(main).Any(parts => parts[player] != 0);

        var causes = Enumerable.Range(0, players.Count).Where(Counts).Select(CauseOf);
        return [.. causes.OrderByDescending(cause => Math.Abs(cause.Change))];
    }

    // The case as the study's own answer names it.
    private At Named(At at, CasePair? pair)
    {
        if (pair is null)
        {
            return at;
        }

        var isOld = pair.New is null || (!differences.New.Study.Cases.Exists && differences.Old.CaseCount > 1);
        var study = isOld ? differences.Old.Study : differences.New.Study;
        var grid = grids[study] = grids.GetValueOrDefault(study) ?? new(study, []);
        var chosen = study.Model.Inputs.Where(input => question.Chooses(input.Name));
        var rest = at.Where(each => each.Key != StudyParts.Label);
        return grid.DescribeCase((isOld ? pair.Old : pair.New)!.Value, [.. chosen])
            .UnionBy(rest, each => each.Key)
            .ToDictionary();
    }

    /// <summary>One mixture's readings, found by as much of a place as that mixture lists.</summary>
    private sealed class Answers
    {
        private readonly Dictionary<string, Reading> byPlace = [];

        public Answers(List<Reading> readings)
        {
            Names = [.. readings.SelectMany(each => each.At.Keys)];
            readings.ForEach(each => byPlace.TryAdd(KeyOf(each), each));
        }

        public HashSet<string> Names { get; }

        public string KeyOf(Reading reading) => PlanChanges.KeyOf(reading.At, Names);

        public Reading? At(At at) => byPlace.GetValueOrDefault(PlanChanges.KeyOf(at, Names));
    }
}
