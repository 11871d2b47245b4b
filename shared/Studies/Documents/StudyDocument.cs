namespace VaxPlan.Studies.Documents;

/// <summary>A study file that has been read but not yet checked.</summary>
internal sealed record StudyDocument(Node Root, IReadOnlyList<string> Notes)
{
    // Of a parser's own message.
    private const int LongestReason = 200;

    /// <summary>Reads YAML or JSON, whichever the content is.</summary>
    public static StudyDocument Read(byte[] bytes, Limits limits)
    {
        if (bytes.Length > limits.BodyBytes.Value)
        {
            throw new InputException(
                "study",
                $"has more bytes than {limits.BodyBytes}. Use ranges instead of long lists."
            );
        }

        var file = TextFile.Decode(bytes, "study");
        List<string> notes = [];
        if (file.Guess is not null)
        {
            notes.Add(
                $"The study file {file.Guess}. No number is affected; if a name or label looks wrong, save the file "
                    + "as UTF-8."
            );
        }

        return new(Read(file, limits), notes);
    }

    public static Node Read(string text, Limits limits) =>
        Read(new TextFile(Encoding.UTF8.GetBytes(text), null), limits);

    private static Node Read(TextFile file, Limits limits)
    {
        JsonException? notJson = null;
        if (file.Bytes.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[' or (byte)'/', ..])
        {
            try
            {
                return new JsonReader(file.Bytes, limits).Read();
            }
            catch (JsonException error)
            {
                notJson = error;
            }
        }

        var text = file.Text;
        try
        {
            return new YamlReader(text, limits).Read();
        }
        catch (YamlReader.SyntaxException error)
        {
            var line = notJson is null ? error.Line : (int?)notJson.LineNumber + 1;
            var complaint = notJson is null ? NotYaml(error, text) : NotJson(notJson);

            // Half of a Japanese or Chinese character can be the byte of a backslash or a bracket.
            if (file.Guess is not null)
            {
                complaint = $"is not saved as UTF-8, and as it was read it {complaint} First save it as UTF-8.";
            }

            throw new InputException("study", complaint, line);
        }
    }

    private static string NotJson(JsonException error)
    {
        var reason = MessageText.Printable(error.Message.Split(" LineNumber:")[0], LongestReason);
        return $"is not valid JSON. {reason} Check the commas, quotes and brackets.";
    }

    private static string NotYaml(YamlReader.SyntaxException error, string text) =>
        $"is not valid YAML. {MessageText.Printable(error.Message, LongestReason)} {YamlAdvice(text)}";

    private static string YamlAdvice(string text)
    {
        if (text.Contains("```"))
        {
            return "Remove the lines of backticks around it.";
        }

        return text.Contains("\n\t") && text.Contains("\n ")
            ? "Some lines are indented with tabs and others with spaces; use one kind."
            : "Check the indentation, and quote any text that holds `: ` or starts with a symbol.";
    }
}
