using VaxPlan.Studies.Parsing;

namespace VaxPlan.Analysis.Diffs.Inputs;

/// <param name="Name">Of an input or a top-level key.</param>
/// <param name="Case">Null for what the study gives for all its cases.</param>
internal sealed record Difference(string Name, CasePair? Case);

/// <summary>All that two studies of one model give differently, in an order that no file can change.</summary>
internal sealed class Differences
{
    public Differences(Study old, Study @new)
    {
        Old = new(old);
        New = new(@new);
        Cases = CasePair.Match(Old, New);
        var inputs = @new.Model.Inputs.Concat(old.Model.Inputs).Select(input => input.Name);
        var presence = Cases.Where(pair => !pair.IsInBoth).Select(pair => new Difference(StudyParts.Cases, pair));
        All =
        [
            .. inputs.Union(New.Keys).Append(StudyParts.Cases).Append(StudyParts.Surveys).SelectMany(Of),
            .. presence,
        ];
    }

    public StudyParts Old { get; }

    public StudyParts New { get; }

    public List<CasePair> Cases { get; }

    public List<Difference> All { get; }

    /// <summary>If so, a change to one case may move the plans of all.</summary>
    public bool SharesBudget => Old.Study.Budgets.Count > 0 || New.Study.Budgets.Count > 0;

    /// <summary>Where a live study's date differs, so do its deliveries, if only in what they count from.</summary>
    public bool DifferForAll(string name) =>
        (name == New.Study.Model.Live?.Deliveries.Key && DifferForAll(BindingParser.AsOfKey))
        || Written.Differ(Old.SharedOrDefault(name), New.SharedOrDefault(name));

    /// <summary>Whether a case that both studies have takes what they give for all.</summary>
    public bool TakesShared(CasePair pair, string name) =>
        New.TableNamed(name) is not null
        || !(Old.OwnOf(pair.Old!.Value).ContainsKey(name) || New.OwnOf(pair.New!.Value).ContainsKey(name));

    /// <summary>A case's own rows of a table add to the study's, and its own value of an input replaces that.</summary>
    public static Written? ValueOf(StudyParts study, string name, int? row)
    {
        var own = row is null ? null : study.OwnOf(row.Value).GetValueOrDefault(name);
        return row is not null && study.TableNamed(name) is not null ? own : own ?? study.SharedOrDefault(name);
    }

    private IEnumerable<Difference> Of(string name)
    {
        if (DifferForAll(name) && Cases.Exists(pair => !pair.IsInBoth || TakesShared(pair, name)))
        {
            yield return new(name, null);
        }

        var isTable = New.TableNamed(name) is not null;
        foreach (var pair in Cases.Where(pair => pair.IsInBoth && (isTable || !TakesShared(pair, name))))
        {
            if (Written.Differ(ValueOf(Old, name, pair.Old), ValueOf(New, name, pair.New)))
            {
                yield return new(name, pair);
            }
        }
    }
}
