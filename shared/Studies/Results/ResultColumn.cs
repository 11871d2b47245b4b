namespace VaxPlan.Studies.Results;

/// <summary>
/// A column of a study's results. Its name is the same in JSON, CSV and SQL, and always comes from a declaration.
/// </summary>
internal sealed record ResultColumn(string Name, ValueKind Kind, Input? Input = null, Output? Output = null)
{
    public static ResultColumn Scenario { get; } = new("scenario", ValueKind.Whole);

    public static ResultColumn Label { get; } = new("label", ValueKind.Word);

    public static ResultColumn Problem { get; } = new("problem", ValueKind.Word);

    public bool IsText => Kind == ValueKind.Word;

    /// <summary>Null for a column that no model declares.</summary>
    public Quantity? Quantity => (Quantity?)Input ?? Output;

    public Unit Unit => Quantity?.Unit ?? Unit.None;

    /// <summary>The words that it can hold; none for free text.</summary>
    public IReadOnlyList<string> Words => Quantity?.Words ?? [];

    /// <summary>The index of one of its words, or -1 for any other.</summary>
    public int IndexOf(string word)
    {
        var index = Words.Count - 1;
        while (index >= 0 && Words[index] != word)
        {
            index--;
        }

        return index;
    }

    public static ResultColumn Of(Input input) => new(input.Name, input.Kind, Input: input);

    public static ResultColumn Of(Output output) => new(output.Name, output.Kind, Output: output);

    public static List<ResultColumn> Of(Study study)
    {
        List<ResultColumn> columns = [Scenario];
        if (study.Cases.Labels is not null)
        {
            columns.Add(Label);
        }

        columns.AddRange(study.Model.Inputs.Where(study.Varies).Select(Of));
        columns.AddRange(study.Outputs.Select(Of));
        columns.Add(Problem);
        return columns;
    }

    /// <param name="typed">Its name as the user wrote it.</param>
    /// <param name="suits">The columns that a hint may offer, where the caller would refuse others.</param>
    /// <exception cref="InputException">There is no such column.</exception>
    public static ResultColumn Find(Study study, string typed, string field, Func<ResultColumn, bool>? suits = null)
    {
        var name = MessageText.Name(typed);
        return study.Columns.FirstOrDefault(column => column.Name == name)
            ?? throw new InputException(field, WhyMissing(study, typed, suits ?? (_ => true)));
    }

    /// <summary>The columns of comma-separated lists, each once.</summary>
    public static List<ResultColumn> FindAll(
        Study study,
        IEnumerable<string>? lists,
        string field,
        Func<ResultColumn, bool>? suits = null
    )
    {
        const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var names = (lists ?? []).SelectMany(list => list.Split(',', Tidily));
        return [.. names.Select(name => Find(study, name, field, suits)).Distinct()];
    }

    private static string WhyMissing(Study study, string typed, Func<ResultColumn, bool> suits)
    {
        const string NoneSuits = "None of this study's columns can be used here.";
        var name = MessageText.Name(typed);
        if (study.Model.Inputs.Any(input => input.Name == name))
        {
            return $"names {name}, which does not vary in this study and so has no column. Leave it out.";
        }

        var offered = study.Columns.Where(suits).ToList();
        if (study.Model.Outputs.Any(output => output.Name == name))
        {
            var outputs = offered.Where(column => column.Output is not null).Select(column => column.Name).ToList();
            var instead = outputs.Count > 0 ? MessageText.Suggest(name, outputs) : "Add it to the study's outputs.";
            return $"names {name}, which this study did not compute. {instead}";
        }

        var hint = offered.Count > 0 ? MessageText.Suggest(name, offered.Select(column => column.Name)) : NoneSuits;
        return $"names {MessageText.Quote(typed)}, which is not a column. {hint}";
    }
}
