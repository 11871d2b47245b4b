namespace VaxPlan.Analysis.Diffs.Inputs;

/// <summary>One case, by its row in each study that has it.</summary>
/// <param name="Name">Its label, or else its number. No other has the same.</param>
internal sealed record CasePair(string Name, int? Old, int? New)
{
    public bool IsInBoth => Old is not null && New is not null;

    /// <summary>The new study's cases in their order, and then those that only the old one has.</summary>
    public static List<CasePair> Match(StudyParts old, StudyParts @new)
    {
        var oldRows = Enumerable.Range(0, old.CaseCount).ToLookup(old.LabelOf);
        var newRows = Enumerable.Range(0, @new.CaseCount);
        Dictionary<int, int> oldOf = [];
        foreach (var namesakes in newRows.GroupBy(@new.LabelOf))
        {
            MatchNamesakes(old, @new, [.. oldRows[namesakes.Key]], [.. namesakes], oldOf);
        }

        // A study with no cases stands against each of the other's, as a fixed value does against a list.
        if (old.CaseCount == 1 && (@new.CaseCount == 1 || old.FitsAnyCase))
        {
            oldOf = newRows.ToDictionary(row => row, _ => 0);
        }

        HashSet<string> taken = [];
        string NameOf(string? label, int row, string side)
        {
            var name = label ?? $"{side}case {row + 1}";
            while (!taken.Add(name))
            {
                name = $"{name} ({side}case {row + 1})";
            }

            return name;
        }

        if (old.CaseCount > 1 && @new.FitsAnyCase)
        {
            return
            [
                .. Enumerable
                    .Range(0, old.CaseCount)
                    .Select(row => new CasePair(NameOf(old.LabelOf(row), row, ""), row, 0)),
            ];
        }

        var gone = Enumerable.Range(0, old.CaseCount).Except(oldOf.Values);
        return
        [
            .. newRows.Select(row => new CasePair(
                NameOf(@new.LabelOf(row), row, ""),
                oldOf.TryGetValue(row, out var earlier) ? earlier : null,
                row
            )),
            .. gone.Select(row => new CasePair(NameOf(old.LabelOf(row), row, "old "), row, null)),
        ];
    }

    // Among cases with one label, or none, those that are alike go together, and the rest if they are equally many.
    private static void MatchNamesakes(
        StudyParts old,
        StudyParts @new,
        List<int> oldRows,
        List<int> newRows,
        Dictionary<int, int> oldOf
    )
    {
        static string KeyOf(StudyParts study, int row) =>
            string.Join('\n', study.OwnOf(row).Select(cell => $"{cell.Key} {cell.Value.Key}"));

        var alike = oldRows.ToLookup(row => KeyOf(old, row));
        foreach (var rows in newRows.GroupBy(row => KeyOf(@new, row)))
        {
            rows.Zip(alike[rows.Key]).ToList().ForEach(pair => oldOf[pair.First] = pair.Second);
        }

        var newLeft = newRows.FindAll(row => !oldOf.ContainsKey(row));
        var oldLeft = oldRows.Except(newRows.Except(newLeft).Select(row => oldOf[row])).ToList();
        if (oldLeft.Count == newLeft.Count)
        {
            newLeft.Zip(oldLeft).ToList().ForEach(pair => oldOf[pair.First] = pair.Second);
        }
    }
}
