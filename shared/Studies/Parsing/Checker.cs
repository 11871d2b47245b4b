using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads nodes as typed values and gathers every mistake, so that a user sees them all at once.</summary>
internal sealed class Checker(Limits limits, ITableFiles? files = null, FieldReadings? readings = null)
{
    public const string SplitAtComma = "looks like part of a number that was split at a comma.";

    // Past this, a list of mistakes is one mistake repeated.
    private const int MostErrors = 100;

    // Of a name or a label, which every row of the results repeats.
    public const int LongestText = 500;

    private readonly List<InputError> errors = [];

    public Limits Limits => limits;

    /// <summary>Null where a study came alone.</summary>
    public ITableFiles? Files => files;

    /// <summary>Null unless a form is waiting to show them.</summary>
    public FieldReadings? Readings => readings;

    public List<string> Notes { get; } = [];

    /// <summary>What people call a list's items, by their fields: <c>tiers[1]</c> is "tier 2".</summary>
    public Dictionary<string, string> ItemTitles { get; } = [];

    public CurrencyMarks CurrencyMarks { get; } = new();

    public int ErrorCount => errors.Count;

    /// <summary>Whether checking has been given up.</summary>
    public bool IsFull => errors.Count >= MostErrors;

    public void Fail(string field, int line, string message)
    {
        var item = field[..(field.IndexOf(']') + 1)];
        if (ItemTitles.TryGetValue(item, out var title) && !message.Contains(title, StringComparison.Ordinal))
        {
            message = $"for {title} {message}";
        }

        errors.Add(new(field, message, line > 0 ? line : null));
        if (IsFull)
        {
            throw new InputException([
                .. InFileOrder(),
                new("study", $"was checked only as far as its first {MostErrors} mistakes."),
            ]);
        }
    }

    public InputException Failure() => new([.. InFileOrder()]);

    /// <summary>A mapping's entries by their snake_case names. Unknown and repeated keys are mistakes.</summary>
    public Dictionary<string, Entry> Mapping(
        Node node,
        string field,
        IReadOnlyCollection<string> known,
        Action<string>? misspelt = null,
        Func<string, string?>? whyUnknown = null
    )
    {
        var entries = node.Entries;
        if (entries is null && !node.IsEmpty)
        {
            Fail(
                field is "" ? "study" : field,
                node.Line,
                $"is {node.Describe()} but must be a mapping of `name: value` entries, such as "
                    + $"{MessageText.List(known.Take(3))}."
            );
        }

        Dictionary<string, Entry> found = [];
        foreach (var entry in entries ?? [])
        {
            var name = MessageText.Name(entry.Key);
            string Path() => $"{field}{(field is "" ? "" : ".")}{MessageText.Printable(entry.Key)}";
            if (!known.Contains(name))
            {
                // In {stockpile: 2,000,000} YAML reads each group of digits as another key.
                var isDigitGroup = name is [>= '0' and <= '9', ..] && entry.Value.IsEmpty;
                var split = $"{SplitAtComma} Write the number without commas.";
                Fail(
                    Path(),
                    entry.Line,
                    isDigitGroup
                        ? split
                        : whyUnknown?.Invoke(name) ?? $"is not a known name. {MessageText.Suggest(name, known)}"
                );
                if (MessageText.Nearest(name, known) is { } meant)
                {
                    misspelt?.Invoke(meant);
                }
            }
            else if (!found.TryAdd(name, entry))
            {
                var first = found[name].Line > 0 ? $", first on line {found[name].Line}" : "";
                Fail(Path(), entry.Line, $"is given twice{first}. Remove one.");
            }
        }

        return found;
    }

    public double? Number(Node node, string field, Input? input = null) =>
        Scalars.ReadNumber(node, input, out var value) is { } complaint
            ? Failed(field, node.Line, complaint)
            : Taken(node, field, input, value);

    public long? Whole(Node node, string field, long least, long most) =>
        Number(node, field) switch
        {
            null => null,
            double value when double.IsInteger(value) && value >= least && value <= most => (long)value,
            _ => (long?)Failed(
                field,
                node.Line,
                $"is {node.Describe()} but must be a whole number from {least:N0} to {most:N0}."
            ),
        };

    /// <summary>A legal value of an input. A word is its index.</summary>
    public double? Value(Node node, string field, Input input) =>
        ReadValue(node, input, out var value) is { } complaint
            ? Failed(field, node.Line, complaint)
            : Taken(node, field, input, value);

    public List<double>? Values(Node node, string field, Input input)
    {
        var items = new ListSplitter(field, input, this).Split(node);
        var values = items is null ? null : ValueList.Read(items, field, input, this);
        if (values is not null)
        {
            readings?.AddItems(field, input, node, values);
        }

        return values;
    }

    /// <summary>Warns that a field may have been meant another way, if there is such a doubt.</summary>
    public void Doubt(string field, string? doubt)
    {
        if (doubt is not null)
        {
            Notes.Add(Warnings.Of($"In {field}, {doubt}"));
        }
    }

    public int? Word(Node node, string field, IReadOnlyList<string> words) =>
        Scalars.ReadWord(node, words, out var index) is { } wrong ? (int?)Failed(field, node.Line, wrong) : index;

    /// <summary>What is wrong with a name or label, or null.</summary>
    public static string? ReadText(Node node, out string? text)
    {
        text = node.IsEmpty ? null : node.Text?.Trim();
        if (text is null)
        {
            return node.IsEmpty ? null : $"is {node.Describe()} but must be text. Put it in quotes.";
        }

        if (text.Length > LongestText)
        {
            return $"is longer than {LongestText} characters. Shorten it.";
        }

        return Scalars.IsPlainText(text) ? null : "holds a control character. Remove it.";
    }

    /// <summary>What is wrong with a value of an input, or null.</summary>
    public static string? ReadValue(Node node, Input input, out double value)
    {
        if (input.Kind == ValueKind.Word)
        {
            var wrongWord = Scalars.ReadWord(node, input.Words, out var index);
            value = index;
            return wrongWord;
        }

        if (input.Kind == ValueKind.Date)
        {
            value = Scalars.ReadDate(node.Text)?.DayNumber ?? 0;
            return input.Allows(value) ? null : $"is {node.Describe()} but must be {input.Allowed}.";
        }

        var complaint = Scalars.ReadNumber(node, input, out value);
        if (complaint is not null || input.Allows(value))
        {
            return complaint;
        }

        var meantPercent = input.IsProportion && value > 1 && input.Allows(value / 100);
        var cure = meantPercent ? $" For a percentage write {value}%." : "";
        return $"is {node.Describe()} but must be {input.Allowed}.{cure}";
    }

    private IEnumerable<InputError> InFileOrder() => errors.OrderBy(error => error.Line ?? int.MaxValue);

    private double Taken(Node node, string field, Input? input, double value)
    {
        if (input?.IsNumeric == false)
        {
            return value;
        }

        CurrencyMarks.Note(node, input);
        readings?.AddValue(field, node.Text!, input?.Unit ?? Unit.None, value);
        Doubt(field, node.Number is null ? AmbiguousNumbers.Of(node.Text!, input?.Unit, value) : null);
        return value;
    }

    private double? Failed(string field, int line, string message)
    {
        Fail(field, line, message);
        return null;
    }
}
