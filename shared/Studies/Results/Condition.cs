using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Results;

/// <summary>A filter such as <c>coverage&gt;=0.7</c>. As in SQL, an empty cell matches only a test for emptiness.</summary>
/// <param name="Column">What is tested.</param>
/// <param name="Operator">One of =, !=, &lt;, &lt;=, &gt; and &gt;=.</param>
/// <param name="Number">The value for a column of numbers or booleans; NaN tests for emptiness.</param>
/// <param name="Texts">The values, any of which matches, for a column of text; none tests for emptiness.</param>
internal sealed record Condition(ResultColumn Column, string Operator, double Number, string[] Texts)
{
    private const int Most = 50;

    private static readonly (string Typed, string Meant)[] Operators =
    [
        (">=", ">="),
        ("<=", "<="),
        ("!=", "!="),
        ("<>", "!="),
        ("==", "="),
        ("=>", ">="),
        ("=<", "<="),
        ("=", "="),
        (">", ">"),
        ("<", "<"),
    ];

    public bool TestsEmptiness => Column.IsText ? Texts.Length == 0 : double.IsNaN(Number);

    /// <summary>A condition that this study accepts, for hints.</summary>
    public static string Example(Study study) =>
        study.Headline.Kind is ValueKind.Number or ValueKind.Whole ? $"{study.Headline.Name}>0.1" : "scenario<100";

    public static List<Condition> ParseAll(Study study, IEnumerable<string>? texts, string field = "where")
    {
        List<Condition> conditions =
        [
            .. (texts ?? [])
                .Where(text => !string.IsNullOrWhiteSpace(text))
                .Take(Most + 1)
                .Select(text => Parse(study, text, field)),
        ];
        return conditions.Count <= Most
            ? conditions
            : throw new InputException(field, $"has more than {Most} conditions. Use SQL for a query this large.");
    }

    public static Condition Parse(Study study, string text, string field)
    {
        var at = text.AsSpan().IndexOfAny("<>=!");
        var (typed, meant) = at > 0 ? Array.Find(Operators, known => text.AsSpan(at).StartsWith(known.Typed)) : default;
        if (typed is null)
        {
            throw new InputException(
                field,
                $"is {Wording.Quote(text)}, which is not a condition. Write a column, one of = != < <= > >=, and a value, like {Example(study)}."
            );
        }

        var column = ResultColumn.Find(study, text[..at].Trim(), field);
        InputException Wrong(string complaint) => new(field, $"is {Wording.Quote(text)}, but {complaint}");

        // A label may itself start with a symbol, as in `label=<b>`.
        var labels = column == ResultColumn.Label ? study.Cases.Labels! : [];
        (typed, meant) = typed[0] == '=' && labels.Contains(text[(at + 1)..].Trim()) ? ("=", "=") : (typed, meant);
        var value = text[(at + typed.Length)..].Trim();
        value = labels.Contains(value) || !labels.Contains(value.Trim('\'', '"')) ? value : value.Trim('\'', '"');
        var empty = value is "" || (value is "null" && column != ResultColumn.Label);
        if (meant is not ("=" or "!=") && (empty || column.Kind is ValueKind.Word or ValueKind.Boolean))
        {
            throw Wrong(empty ? "it has no value to compare with." : $"{column.Name} has no order. Use = or !=.");
        }

        if (empty)
        {
            return new(column, meant, double.NaN, []);
        }

        if (column.IsText)
        {
            string[] words =
                column.Words.Count == 0
                    ? [value]
                    : [.. value.Split('|').Select(word => Wording.Name(word.Trim(' ', '\'', '"')))];
            return Checker.ReadText(Documents.Node.Of(value, 0), out _) is { } complaint
                    ? throw Wrong($"its value {complaint}")
                : labels.Length > 0 && !labels.Contains(value)
                    ? throw Wrong(
                        $"no case has that label. One is {Wording.Quote(labels.OfType<string>().OrderBy(label => !label.Contains(value, StringComparison.OrdinalIgnoreCase)).FirstOrDefault() ?? "")}."
                    )
                : column.Words.Count > 0 && words.Except(column.Words).FirstOrDefault() is { } unknown
                    ? throw Wrong(
                        $"{column.Name} is never {Wording.Quote(unknown)}. {Wording.Suggest(unknown, column.Words)}"
                    )
                : new(column, meant, double.NaN, words);
        }

        if (column.Kind == ValueKind.Boolean)
        {
            return bool.TryParse(value, out var truth)
                ? new(column, meant, truth ? 1 : 0, [])
                : throw Wrong($"{column.Name} is true or false.");
        }

        var alias = (column.Input?.Aliases ?? []).FirstOrDefault(alias => alias.Word == Wording.Name(value));
        return alias is not null ? new(column, meant, alias.Value, [])
            : value.Contains('%') && !column.Unit.IsProportion
                ? throw Wrong($"{column.Name} is not a share. Write it without the percent sign.")
            : NumberText.TryParse(value, out var number, out var notNumber) ? new(column, meant, number, [])
            : throw Wrong(
                $"its value {notNumber}{(value.AsSpan().ContainsAny('<', '>', '=') ? " Give each condition apart; all of them must hold." : "")}"
            );
    }

    public static Condition IsEmpty(ResultColumn column) => new(column, "=", double.NaN, []);

    /// <summary>The test for each row of a batch.</summary>
    public Func<int, bool> On(ResultBatch batch)
    {
        var (texts, numbers) = (Column.IsText ? batch.Texts(Column) : [], Column.IsText ? [] : batch.Numbers(Column));
        return Column.IsText ? row => Holds(texts[row]) : row => Holds(numbers[row]);
    }

    public bool Holds(string? text) =>
        (Operator == "=") == (TestsEmptiness ? text is null : Texts.Contains(text))
        && (TestsEmptiness || text is not null);

    /// <summary>For a number, a boolean, or the index of a word.</summary>
    public bool Holds(double value) =>
        Operator switch
        {
            _ when Column.IsText => Holds(double.IsNaN(value) ? null : Column.Words[(int)value]),
            _ when TestsEmptiness => double.IsNaN(value) == (Operator == "="),
            "=" => value == Number,
            "!=" => value < Number || value > Number,
            "<" => value < Number,
            "<=" => value <= Number,
            ">" => value > Number,
            _ => value >= Number,
        };

    public override string ToString() =>
        Column.Name
        + Operator
        + (
            TestsEmptiness ? ""
            : Column.IsText ? string.Join('|', Texts)
            : Column.Kind == ValueKind.Boolean ? (Number == 1 ? "true" : "false")
            : Number.ToString()
        );
}
