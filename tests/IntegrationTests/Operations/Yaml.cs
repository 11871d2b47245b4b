using System.Text.Json;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace VaxPlan.IntegrationTests.Operations;

internal static class Yaml
{
    /// <summary>
    /// Each document as JSON. An unquoted number stays a number, so that a strict reader can refuse it for text.
    /// </summary>
    public static List<JsonNode> Read(string text)
    {
        var reader = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build();
        var parser = new MergingParser(new Parser(new StringReader(text)));
        parser.Consume<StreamStart>();
        List<JsonNode> documents = [];
        while (parser.Accept<DocumentStart>(out _))
        {
            documents.Add(JsonNode.Parse(JsonSerializer.Serialize(reader.Deserialize(parser)))!);
        }

        return documents;
    }
}
