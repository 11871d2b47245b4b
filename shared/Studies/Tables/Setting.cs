using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>Text from the study, and where to report a mistake in it.</summary>
internal sealed record Setting(string Text, string Field, int Line)
{
    /// <summary>Null if it is left out, or after a mistake.</summary>
    public static Setting? Read(Node node, string field, Checker check)
    {
        if (Checker.ReadText(node, out var text) is { } complaint)
        {
            check.Fail(field, node.Line, complaint);
            return null;
        }

        return text is null ? null : new(text, field, node.Line);
    }

    /// <summary>A list of texts, of which one needs no brackets.</summary>
    public static List<Setting> ReadList(Node node, string field, int most, Checker check, string cure = "List fewer.")
    {
        if (node.Items?.Count > most)
        {
            check.Fail(field, node.Line, $"has more than {most} entries. {cure}");
            return [];
        }

        var texts = node.Items?.Select((item, index) => Read(item, $"{field}[{index}]", check));
        return [.. (texts ?? [Read(node, field, check)]).OfType<Setting>()];
    }

    public InputException Wrong(string complaint) =>
        new(Field, $"is {MessageText.Quote(Text)}, {complaint}", Line > 0 ? Line : null);

    public void Fail(string complaint, Checker check) => check.Fail(Field, Line, Wrong(complaint).Errors[0].Message);
}
