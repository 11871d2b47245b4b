using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace VaxPlan.Studies.Documents;

/// <summary>A study file that has been read but not yet checked.</summary>
internal sealed record StudyDocument(Node Root, IReadOnlyList<string> Notes)
{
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

        List<string> notes = [];

        // JSON from a program is plain UTF-8, and may be large enough that a decoded copy would matter.
        return new(
            bytes is [(byte)'{' or (byte)'[', not 0, ..] && Utf8.IsValid(bytes)
                ? Read(() => bytes, () => TextFile.Decode(bytes, "study", notes), limits)
                : Read(TextFile.Decode(bytes, "study", notes), limits),
            notes
        );
    }

    public static Node Read(string text, Limits limits) =>
        Read(
            text.AsSpan().TrimStart() is ['{' or '[' or '/', ..] ? () => Encoding.UTF8.GetBytes(text) : null,
            () => text,
            limits
        );

    private static Node Read(Func<byte[]>? asJson, Func<string> asText, Limits limits)
    {
        JsonException? notJson = null;
        if (asJson is not null)
        {
            try
            {
                return new JsonReader(asJson(), limits).Read();
            }
            catch (JsonException error)
            {
                notJson = error;
            }
        }

        var text = asText();
        try
        {
            return new YamlReader(text, limits).Read();
        }
        catch (YamlReader.SyntaxException error)
        {
            throw notJson is null
                ? new InputException(
                    "study",
                    $"is not valid YAML. {Wording.Printable(error.Message, 200)} {YamlAdvice(text)}",
                    error.Line
                )
                : new InputException(
                    "study",
                    $"is not valid JSON. {Wording.Printable(notJson.Message.Split(" LineNumber:")[0], 200)} Check the commas, quotes and brackets.",
                    (int?)notJson.LineNumber + 1
                );
        }
    }

    private static string YamlAdvice(string text) =>
        text.Contains("```") ? "Remove the lines of backticks around it."
        : text.Contains("\n\t") && text.Contains("\n ")
            ? "Some lines are indented with tabs and others with spaces; use one kind."
        : "Check the indentation, and quote any text that holds `: ` or starts with a symbol.";
}
