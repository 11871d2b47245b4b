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
    }
}
