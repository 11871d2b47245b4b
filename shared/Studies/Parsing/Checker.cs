using System.Text;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads nodes as typed values and gathers every mistake, so that a user sees them all at once.</summary>
internal sealed class Checker(Limits limits, ITableFiles? files = null)
{
    private const int MostErrors = 100;
    private const int LongestText = 500;

    private readonly List<InputError> errors = [];

    public Limits Limits => limits;

    /// <summary>Null where a study came alone.</summary>
    public ITableFiles? Files => files;

    public List<string> Notes { get; } = [];

    public int ErrorCount => errors.Count;

    public void Fail(string field, int line, string message)
    {
        errors.Add(new(field, message, line > 0 ? line : null));
        if (errors.Count == MostErrors)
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
        Action<string>? misspelt = null
    )
    {
        Dictionary<string, Entry> found = [];
        if (node.Entries is null && !node.IsEmpty)
        {
            Fail(
                field is "" ? "study" : field,
                node.Line,
                $"is {node.Describe()} but must be a mapping of `name: value` entries, such as {Wording.List(known.Take(3))}."
            );
        }

        foreach (var entry in node.Entries ?? [])
        {
            var name = Wording.Name(entry.Key);
            string Path() => $"{field}{(field is "" ? "" : ".")}{Wording.Printable(entry.Key)}";
            if (!known.Contains(name))
            {
                // In {stockpile: 2,000,000} YAML reads each group of digits as another key.
                Fail(
                    Path(),
                    entry.Line,
                    name.Length > 0 && char.IsAsciiDigit(name[0]) && entry.Value.IsEmpty
                        ? "looks like part of a number that was split at a comma. Write the number without commas."
                        : $"is not a known name. {Wording.Suggest(name, known)}"
                );
                if (Wording.Nearest(name, known) is { } meant)
                {
                    misspelt?.Invoke(meant);
                }
            }
            else if (!found.TryAdd(name, entry))
            {
                Fail(
                    Path(),
                    entry.Line,
                    $"is given twice{(found[name].Line > 0 ? $", first on line {found[name].Line}" : "")}. Remove one."
                );
            }
        }

        return found;
    }

    public double? Number(Node node, string field, Input? input = null)
    {
        var complaint = ReadNumber(node, input, out var value);
        return complaint is null ? value : Failed(field, node.Line, complaint);
    }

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
        ReadValue(node, input, out var value) is { } complaint ? Failed(field, node.Line, complaint) : value;

    public List<double>? Values(Node node, string field, Input input)
    {
        if (node.Items is not { Count: > 0 } items)
        {
            Fail(
                field,
                node.Line,
                $"is {(node.Items is null ? node.Describe() : "an empty list")} but must list at least one value, like [{input.Example}]."
            );
            return null;
        }

        var (values, before, joined) = (new List<double>(items.Count), ErrorCount, (string?)null);
        for (var i = 0; i < items.Count; i++)
        {
            var complaint = ReadValue(items[i], input, out var value);
            if (i > 0 && items[i].Number is null && items[i].Text is ['0', >= '0' and <= '9', >= '0' and <= '9'])
            {
                complaint =
                    "looks like part of a number that was split at a comma. Write the numbers in a list without commas inside them.";
            }
            else if (
                items[i].Number is null
                && items[i].Text is { } text
                && text.AsSpan().Trim().ContainsAny(',', ' ')
                && char.IsAsciiDigit(text[^1])
            )
            {
                const string Apart = "For separate values, put a comma and a space between them.";
                joined ??= complaint is null
                    ? $"{field}[{i}] is {items[i].Describe()}, which is read as the one number {value}. {Apart}"
                    : null;
                complaint = complaint is null ? null : $"{complaint} {Apart}";
            }

            values.Add(complaint is null ? value : Failed($"{field}[{i}]", items[i].Line, complaint) ?? 0);
        }

        if (joined is not null)
        {
            Notes.Add(joined);
        }

        return ErrorCount == before ? values : null;
    }

    public int? Word(Node node, string field, IReadOnlyList<string> words) =>
        ReadWord(node, words, out var index) is { } complaint ? (int?)Failed(field, node.Line, complaint) : index;

    /// <summary>What is wrong with a name or label, or null.</summary>
    public static string? ReadText(Node node, out string? text)
    {
        text = node.IsEmpty ? null : node.Text?.Trim();
        return node.IsEmpty ? null
            : text is null ? $"is {node.Describe()} but must be text. Put it in quotes."
            : text.Length > LongestText ? $"is longer than {LongestText} characters. Shorten it."
            : text.EnumerateRunes().Any(rune => Rune.IsControl(rune) && rune.Value is not ('\n' or '\t'))
            || !IsWellFormed(text)
                ? "holds a control character. Remove it."
            : null;
    }

    /// <summary>What is wrong with a value of an input, or null.</summary>
    public static string? ReadValue(Node node, Input input, out double value)
    {
        if (input.Kind == ValueKind.Word)
        {
            var wrongWord = ReadWord(node, input.Words, out var index);
            value = index;
            return wrongWord;
        }

        var complaint = ReadNumber(node, input, out value);
        var meantPercent =
            input.IsProportion && value > 1 && input.Allows(value / 100) ? $" For a percentage write {value}%." : "";
        return complaint
            ?? (input.Allows(value) ? null : $"is {node.Describe()} but must be {input.Allowed}.{meantPercent}");
    }

    private static bool IsWellFormed(string text) =>
        !text.AsSpan().ContainsAnyInRange('\ud800', '\uffff')
        || (
            text == Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text))
            && !text.AsSpan().ContainsAny('\ufffe', '\uffff')
        );

    private static string? ReadWord(Node node, IReadOnlyList<string> words, out int index)
    {
        var name = Wording.Name(node.Text ?? "");
        for (index = 0; index < words.Count; index++)
        {
            if (words[index] == name)
            {
                return null;
            }
        }

        return $"is {node.Describe()}, which is not a known word. {Wording.Suggest(name, words)}";
    }

    private static string? ReadNumber(Node node, Input? input, out double value)
    {
        value = node.Number ?? 0;
        if (node.Number is not null)
        {
            return null;
        }

        if (node.IsEmpty || node.Text is not { } text)
        {
            return $"is {node.Describe()} but must be a number{(input is null ? "" : $", such as {input.Example}")}.";
        }

        if (NumberText.TryParse(text, out value, out var complaint))
        {
            return input is { IsProportion: false } && text.Contains('%')
                    ? $"is {node.Describe()} but is not a share. Write it without the percent sign."
                : input is { IsCount: true } && NumberText.LooksLikeThousands(text)
                    ? $"is {node.Describe()}, which could mean {value} or {text.Trim().Replace(".", "")}. Write the one that you mean."
                : null;
        }

        // Nobody pads a count to three decimals, so the comma in 250,000 doses marks thousands.
        if (
            input is { IsCount: true }
            && NumberText.LooksLikeThousands(text.Replace(',', '.'))
            && NumberText.Read(text, '.') is { } count
        )
        {
            value = count;
            return null;
        }

        if (input is { Aliases.Count: > 0 } && char.IsLetter(text.TrimStart()[0]))
        {
            var wrongWord = ReadWord(node, [.. input.Aliases.Select(alias => alias.Word)], out var index);
            value = wrongWord is null ? input.Aliases[index].Value : 0;
            return wrongWord;
        }

        return $"is {node.Describe()}, which {complaint}";
    }

    private IEnumerable<InputError> InFileOrder() => errors.OrderBy(error => error.Line ?? int.MaxValue);

    private double? Failed(string field, int line, string message)
    {
        Fail(field, line, message);
        return null;
    }
}
