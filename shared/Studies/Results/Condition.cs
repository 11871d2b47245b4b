namespace VaxPlan.Studies.Results;

/// <summary>
/// A filter such as <c>coverage&gt;=0.7</c>. As in SQL, an empty cell matches only a test for emptiness.
/// </summary>
/// <param name="Operator">One of =, !=, &lt;, &lt;=, &gt; and &gt;=.</param>
/// <param name="Number">The value for a column of numbers or booleans; NaN tests for emptiness.</param>
/// <param name="Texts">The values, any of which matches, for a column of text; none tests for emptiness.</param>
internal sealed record Condition(ResultColumn Column, string Operator, double Number, string[] Texts)
{
    // Each is tested on every row, so one request may not bring thousands.
    private const int Most = 50;

    public bool TestsEmptiness => Column.IsText ? Texts.Length == 0 : double.IsNaN(Number);

    /// <summary>A condition that this study accepts, for hints.</summary>
    public static string Example(Study study) =>
        study.Headline switch
        {
            { Unit: { IsCount: true } or { IsMoney: true } } amount => $"{amount.Name}>1000000",
            { Kind: ValueKind.Number or ValueKind.Whole } number => $"{number.Name}>0.1",
            _ => "scenario<100",
        };

    public static List<Condition> ParseAll(Study study, IEnumerable<string>? texts, string field = "where")
    {
        var given = (texts ?? []).Where(text => !string.IsNullOrWhiteSpace(text));
        var conditions = given.Take(Most + 1).Select(text => Parse(study, text, field)).ToList();
        if (conditions.Count > Most)
        {
            throw new InputException(field, $"has more than {Most} conditions. Use SQL for a query this large.");
        }

        return conditions;
    }

    public static Condition Parse(Study study, string text, string field) =>
        new ConditionParser(study, text, field).Parse();

    public static Condition IsEmpty(ResultColumn column) => new(column, "=", double.NaN, []);

    public bool Holds(string? text)
    {
        var wantsMatch = Operator == "=";
        if (TestsEmptiness)
        {
            return (text is null) == wantsMatch;
        }

        return text is not null && Texts.Contains(text) == wantsMatch;
    }

    /// <summary>For a number, a boolean, or the index of a word.</summary>
    public bool Holds(double value)
    {
        if (Column.IsText)
        {
            return Holds(double.IsNaN(value) ? null : Column.Words[(int)value]);
        }

        if (TestsEmptiness)
        {
            return double.IsNaN(value) == (Operator == "=");
        }

        return ComparisonOperator.Holds(value, Operator, Number);
    }

    /// <summary>As a clause: "the risk of shortage is above 10%".</summary>
    public string InWords(Vocabulary vocabulary)
    {
        var quantity = vocabulary[Column.Name];
        var isNegated = Operator == "!=";
        if (TestsEmptiness)
        {
            return $"{quantity.Title} has {(isNegated ? "a" : "no")} value";
        }

        if (Column.Kind == ValueKind.Boolean)
        {
            return quantity.Says(Holds(1));
        }

        return $"{quantity.Title} is {Limit(vocabulary)}";
    }

    /// <summary>What a number or a word must be: "above 10%", "not theft nesting".</summary>
    public string Limit(Vocabulary vocabulary)
    {
        var quantity = vocabulary[Column.Name];
        var relation = Operator switch
        {
            ">=" => "at least ",
            ">" => "above ",
            "<=" => "at most ",
            "<" => "below ",
            "!=" => "not ",
            _ => "",
        };
        var value = Column.IsText
            ? MessageText.List(Texts.Select(text => vocabulary.Cell(quantity, text)), "or")
            : vocabulary.WithUnit(quantity, UnitFormat.Exact(quantity.Unit, Number));
        return relation + value;
    }

    public override string ToString() => Column.Name + Operator + (TestsEmptiness ? "" : ValueText());

    private string ValueText() =>
        Column.Kind switch
        {
            ValueKind.Word => string.Join('|', Texts),
            ValueKind.Boolean when Number == 1 => "true",
            ValueKind.Boolean => "false",
            _ => Number.ToString(),
        };
}
