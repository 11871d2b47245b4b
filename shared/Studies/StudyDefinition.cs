using System.Text.Encodings.Web;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Dependence;
using VaxPlan.Studies.Surveys;

namespace VaxPlan.Studies;

/// <summary>A checked study as a self-contained study file in JSON: what is stored, and what workers read.</summary>
internal static class StudyDefinition
{
    // A first guess at the size, which saves a large buffer from being copied as it grows.
    private const int BytesBesideTables = 4096;
    private const int BytesPerCell = 20;

    public static string Write(Study study, bool indented = false) =>
        Encoding.UTF8.GetString(WriteUtf8(study, indented).Span);

    /// <summary>With a large table this is tens of megabytes, so it is stored and sent with no copy.</summary>
    public static ReadOnlyMemory<byte> WriteUtf8(Study study, bool indented = false)
    {
        var cells = study.Cases.Count * (study.Cases.Columns.Count + 1);
        cells += SampleDefinition.CellsOf(study.Sample);
        var buffer = new ArrayBufferWriter<byte>(BytesBesideTables + (BytesPerCell * cells));
        JsonWriterOptions options = new()
        {
            Indented = indented,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            WriteStudy(json, study);
        }

        return buffer.WrittenMemory;
    }

    /// <summary>The outputs are pinned, so that a later engine with more still matches the stored table.</summary>
    public static Study Restore(ReadOnlyMemory<byte> definition, IReadOnlyList<string> outputs)
    {
        var document = new StudyDocument(new JsonReader(definition, Limits.None).Read(), []);
        return StudyParser.Parse(document, Limits.None, pinnedOutputs: outputs);
    }

    public static void WriteValue(this Utf8JsonWriter json, Input input, double value)
    {
        if (double.IsNaN(value))
        {
            json.WriteNullValue();
        }
        else if (!input.IsNumeric)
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

    private static void WriteStudy(Utf8JsonWriter json, Study study)
    {
        json.WriteStartObject();
        json.WriteString("name", study.Name);
        json.WriteString("model", study.Model.Name);
        WriteLists(json, study);
        WriteInputs(json, study);
        WriteCases(json, study.Cases);
        SampleDefinition.Write(json, study.Sample);
        WriteBudgets(json, study.Budgets);
        Survey.WriteDefinition(json, study.Surveys);
        WriteCurrency(json, study.Currency);
        WriteOutputs(json, study);
        WriteWarnings(json, study.FileWarnings);
        if (!study.KeepsRows)
        {
            json.WriteString("keep", study.Keep);
        }

        json.WriteEndObject();
    }

    private static void WriteCases(Utf8JsonWriter json, CaseTable cases)
    {
        if (cases.Exists)
        {
            json.WritePropertyName("cases");
            cases.WriteDefinition(json);
        }
    }

    private static void WriteBudgets(Utf8JsonWriter json, IReadOnlyList<double> budgets)
    {
        if (budgets is [var only])
        {
            json.WriteNumber("budget", only);
        }
        else if (budgets.Count > 1)
        {
            json.WriteStartArray("budget");
            budgets.ToList().ForEach(json.WriteNumberValue);
            json.WriteEndArray();
        }
    }

    private static void WriteCurrency(Utf8JsonWriter json, Currency currency)
    {
        if (currency.Name is { } name)
        {
            json.WriteString("currency", name);
        }
    }

    private static void WriteWarnings(Utf8JsonWriter json, Dictionary<string, List<string>> warnings)
    {
        if (warnings.Count == 0)
        {
            return;
        }

        json.WriteStartObject(CarriedWarnings.Key);
        foreach (var (file, texts) in warnings)
        {
            json.WriteStartArray(file);
            texts.ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private static void WriteOutputs(Utf8JsonWriter json, Study study)
    {
        if (!study.NamesItsOutputs)
        {
            return;
        }

        json.WriteStartArray("outputs");
        foreach (var output in study.Outputs)
        {
            json.WriteStringValue(output.Name);
        }

        json.WriteEndArray();
    }

    private static void WriteLists(Utf8JsonWriter json, Study study)
    {
        var (declared, binding) = (study.Model.Declaration, study.Model.Binding);
        foreach (var group in declared.Groups)
        {
            WriteGroup(json, study, group);
        }

        if (binding.AsOf is { } day)
        {
            json.WriteString(BindingParser.AsOfKey, PeriodCalendar.Show(day));
        }

        if (binding.Calendar is { } calendar)
        {
            json.WriteString(CalendarParser.PeriodKey, calendar.Word);
        }

        if ((binding.AsOf is null ? binding.Calendar?.Starts : binding.Began) is { } starts)
        {
            json.WriteString(CalendarParser.StartsKey, PeriodCalendar.Show(starts));
        }

        foreach (var series in declared.Series)
        {
            json.WritePropertyName(series.Key);
            json.WriteValues(series.Each, binding.ValuesOf(series));
        }

        foreach (var table in declared.Tables.Where(table => binding.RowsOf(table).Count > 0))
        {
            WriteTable(json, table, binding.RowsOf(table));
        }
    }

    private static void WriteGroup(Utf8JsonWriter json, Study study, InputGroup group)
    {
        json.WriteStartArray(group.Key);
        foreach (var member in study.Model.MembersOf(group))
        {
            json.WriteStartObject();
            if (member.Name is { } name)
            {
                json.WriteString(InputGroup.NameKey, name);
            }

            foreach (var (key, input) in member.Fields)
            {
                WriteInput(json, study, key, input);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteTable(Utf8JsonWriter json, InputTable table, IReadOnlyList<TableRow> rows)
    {
        if (table.IsLog && rows.Count > CaseTable.MostAsMappings)
        {
            WriteByColumn(json, table, rows);
            return;
        }

        json.WriteStartArray(table.Key);
        foreach (var row in rows)
        {
            json.WriteStartObject();
            foreach (var column in table.Columns.Where(row.Has))
            {
                json.WritePropertyName(column.Name);
                WriteCell(json, row, column);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteByColumn(Utf8JsonWriter json, InputTable table, IReadOnlyList<TableRow> rows)
    {
        json.WriteStartObject(table.Key);
        foreach (var column in table.Columns.Where(column => rows.Any(row => row.Has(column))))
        {
            json.WriteStartArray(column.Name);
            foreach (var row in rows)
            {
                WriteCell(json, row, column);
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private static void WriteCell(Utf8JsonWriter json, TableRow row, Input column)
    {
        if (row.Text(column) is { } text)
        {
            json.WriteStringValue(text);
        }
        else
        {
            json.WriteValue(column, row[column]);
        }
    }

    private static void WriteInputs(Utf8JsonWriter json, Study study)
    {
        json.WriteStartObject("inputs");
        foreach (var input in study.Model.UngroupedInputs)
        {
            WriteInput(json, study, input.Name, input);
        }

        json.WriteEndObject();
    }

    private static void WriteInput(Utf8JsonWriter json, Study study, string key, Input input)
    {
        if (study.Constants.TryGetValue(input, out var constant))
        {
            json.WritePropertyName(key);
            json.WriteValue(input, constant);
        }
        else if (study.AxisOf(input) is { } axis)
        {
            json.WritePropertyName(key);
            axis.WriteDefinition(json);
        }
        else if (study.UncertaintyOf(input) is { } uncertain and not (GivenInput or ByCaseInput { Shared: null }))
        {
            json.WritePropertyName(key);
            uncertain.WriteDefinition(json);
        }
    }
}
