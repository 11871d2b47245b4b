using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies;

/// <summary>A checked study as a self-contained study file in JSON: what is stored, and what workers read.</summary>
internal static class StudyDefinition
{
    public static string Write(Study study, bool indented = false) =>
        Encoding.UTF8.GetString(WriteUtf8(study, indented).Span);

    /// <summary>With a large table of cases this is tens of megabytes, so it is stored and sent as it is, with no copy.</summary>
    public static ReadOnlyMemory<byte> WriteUtf8(Study study, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>(4096 + (10 * study.Cases.Count * (study.Cases.Columns.Count + 1)));
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new() { Indented = indented, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("name", study.Name);
            json.WriteString("model", study.Model.Name);
            WriteInputs(json, study);
            if (study.Cases.Exists)
            {
                json.WritePropertyName("cases");
                study.Cases.WriteDefinition(json);
            }

            study.Sample?.Plan.WriteDefinition(json);
            if (study.NamesItsOutputs)
            {
                json.WriteStartArray("outputs");
                study.Outputs.ToList().ForEach(output => json.WriteStringValue(output.Name));
                json.WriteEndArray();
            }

            json.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }

    /// <summary>The outputs are pinned, so that a later engine with more of them still matches the stored table.</summary>
    public static Study Restore(ReadOnlyMemory<byte> definition, IReadOnlyList<string> outputs) =>
        StudyParser.Parse(new(new JsonReader(definition, Limits.None).Read(), []), Limits.None, pinnedOutputs: outputs);

    public static void WriteValue(this Utf8JsonWriter json, Input input, double value)
    {
        if (double.IsNaN(value))
        {
            json.WriteNullValue();
        }
        else if (input.Kind == ValueKind.Word)
        {
            json.WriteStringValue(input.Show(value));
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }

    public static void WriteValues(this Utf8JsonWriter json, Input input, IEnumerable<double> values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            json.WriteValue(input, value);
        }

        json.WriteEndArray();
    }

    private static void WriteInputs(Utf8JsonWriter json, Study study)
    {
        json.WriteStartObject("inputs");
        foreach (var input in study.Model.Inputs)
        {
            if (study.Constants.TryGetValue(input, out var constant))
            {
                json.WritePropertyName(input.Name);
                json.WriteValue(input, constant);
            }
            else if (study.AxisOf(input) is { } axis)
            {
                json.WritePropertyName(input.Name);
                axis.WriteDefinition(json);
            }
            else if (study.UncertaintyOf(input) is { } uncertain)
            {
                json.WritePropertyName(input.Name);
                uncertain.WriteDefinition(json);
            }
        }

        json.WriteEndObject();
    }
}
