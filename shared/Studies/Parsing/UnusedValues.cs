using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Warns of values that were typed and change no result, since their author believes that they do.</summary>
internal static class UnusedValues
{
    /// <summary>Constants for which every row of a table has a value of its own.</summary>
    /// <param name="key">The table's: cases or draws.</param>
    /// <param name="inputs">Before any draws have taken the place of their constants.</param>
    public static void WarnOfOverruled(string key, CaseTable table, InputsSection inputs, Checker check)
    {
        List<string> overruled = [];
        foreach (var (input, values) in table.Columns.Where(column => !table.Gaps(column.Input).Any()))
        {
            if (inputs.Constants.TryGetValue(input, out var typed) && values.Any(value => value != typed))
            {
                overruled.Add($"{inputs.Locate(input).Field} ({input.Show(typed)})");
            }
        }

        if (overruled.Count > 0)
        {
            var (verb, them) = overruled.Count == 1 ? ("is", "it") : ("are", "them");
            check.Notes.Add(
                Warnings.Of(
                    $"{MessageText.List(overruled)} {verb} not used, because all the {key} give their own. "
                        + $"Remove {them} there, or from the {key}."
                )
            );
        }
    }

    /// <summary>Inputs that none of the study's options has a use for.</summary>
    public static void WarnOfIgnored(Study study, Checker check)
    {
        bool IsTyped(Input input) => study.Varies(input) || study.Constants.ContainsKey(input);
        check.Notes.AddRange(study.Model.Checks?.FindIgnored(study, IsTyped).Select(Warnings.Of) ?? []);

        var tables = study.Model.Declaration.Tables.Where(table => study.Model.Binding.RowsOf(table).Count > 0);
        if (tables.FirstOrDefault() is not { Key: var key })
        {
            return;
        }

        var rows = Enumerable.Range(0, study.Cases.Count);
        foreach (var input in study.Model.Inputs.Where(IsTyped))
        {
            var overruled = rows.Where(row => study.Model.TablesGive(input, study.Cases.Labels?[row])).ToList();
            var own = overruled.FindAll(row => study.Cases.Gives(input, row));
            var isEverywhere = overruled.Count == study.Cases.Count;
            if (isEverywhere || own.Count > 0)
            {
                var where = isEverywhere ? "" : $" for {Named(study, own)}";
                check.Notes.Add(
                    Warnings.Of($"{input.Name} is not used{where}, because all the {key} give their own. Remove it.")
                );
            }
        }
    }

    /// <summary>Cases that say nothing of what is held, beside others that do. A blank is not always a 0.</summary>
    public static void WarnOfUnknownHoldings(Study study, Checker check)
    {
        if (study.Model.Planner?.Holding is not { } holding || !study.Has(holding))
        {
            return;
        }

        var unknown = Enumerable.Range(0, study.Cases.Count).Where(row => !study.Has(holding, row)).ToList();
        if (unknown.Count > 0)
        {
            check.Notes.Add(
                Warnings.Of(
                    $"Nothing is said of {holding.Title} for {Named(study, unknown)}, so a plan starts from an empty "
                        + $"store there. Give `{holding.Name}`, even if it is 0."
                )
            );
        }
    }

    /// <summary>Such as "cases 'A' and 3".</summary>
    public static string Named(Study study, IEnumerable<int> rows) =>
        NotedPlaces
            .Of(rows.Select(row => study.Cases.Labels?[row] is { } label ? MessageText.Quote(label) : $"{row + 1}"))
            .As("case");
}
