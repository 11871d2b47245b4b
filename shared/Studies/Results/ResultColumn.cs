namespace VaxPlan.Studies.Results;

/// <summary>A column of a study's results. Its name is the same in JSON, CSV and SQL, and always comes from a declaration.</summary>
internal sealed record ResultColumn(string Name, ValueKind Kind, Input? Input = null, Output? Output = null)
{
    public static ResultColumn Scenario { get; } = new("scenario", ValueKind.Whole);

    public static ResultColumn Label { get; } = new("label", ValueKind.Word);

    public static ResultColumn Problem { get; } = new("problem", ValueKind.Word);

    public bool IsText => Kind == ValueKind.Word;

    public Unit Unit => Input?.Unit ?? Output?.Unit ?? Unit.None;

    /// <summary>The words that it can hold; none for free text.</summary>
    public IReadOnlyList<string> Words => Input?.Words ?? Output?.Words ?? [];

    /// <summary>The index of one of its words.</summary>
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

    public static List<ResultColumn> Of(Study study) =>
        [
            Scenario,
            .. study.Cases.Labels is null ? [] : new[] { Label },
            .. study.Model.Inputs.Where(study.Varies).Select(Of),
            .. study.Outputs.Select(Of),
            Problem,
        ];

    /// <exception cref="InputException">There is no such column; the error is put down to <paramref name="field"/>.</exception>
    public static ResultColumn Find(Study study, string typed, string field)
    {
        var name = Wording.Name(typed);
        return study.Columns.FirstOrDefault(column => column.Name == name)
            ?? throw new InputException(
                field,
                study.Model.Inputs.Any(input => input.Name == name)
                        ? $"names {name}, which does not vary in this study and so has no column. Leave it out."
                    : study.Model.Outputs.Any(output => output.Name == name)
                        ? $"names {name}, which this study did not compute. Use {Wording.List(study.Outputs.Select(output => output.Name), "or")}."
                    : $"names {Wording.Quote(typed)}, which is not a column. {Wording.Suggest(name, study.Columns.Select(column => column.Name))}"
            );
    }

    /// <summary>The columns of comma-separated lists, each once.</summary>
    public static List<ResultColumn> FindAll(Study study, IEnumerable<string>? lists, string field) =>
        [
            .. (lists ?? [])
                .SelectMany(list =>
                    list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                )
                .Select(name => Find(study, name, field))
                .Distinct(),
        ];
}
