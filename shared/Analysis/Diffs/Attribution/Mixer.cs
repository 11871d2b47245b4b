using System.Buffers;
using System.Text.Json;
using VaxPlan.Analysis.Diffs.Inputs;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Diffs.Attribution;

/// <summary>
/// Makes studies that take some inputs from the old one and the rest from the new. Each is written and parsed as any
/// study is, so one that breaks a rule is found out.
/// </summary>
internal sealed class Mixer(Differences differences, Players players, Coalitions coalitions)
{
    private readonly CommonDraws draws = new(differences.Old.Study, differences.New.Study);

    private delegate StudyParts Source(string name, CasePair? pair);

    /// <summary>Null if it is no legal study. Every case has its pair's name for a label.</summary>
    /// <param name="mostSamples">For a quicker and rougher one.</param>
    public Study? Mix(int coalition, long? mostSamples = null)
    {
        bool? IsNew(string name, CasePair? pair) =>
            players.Moving(name, pair) is { } player ? coalitions.Has(coalition, player) : null;

        StudyParts SourceOf(string name, CasePair? pair)
        {
            // Apart from any player, only the lists that name the plans differ.
            var isNew = IsNew(name, pair) ?? (coalition != Coalitions.None || !differences.DifferForAll(name));
            return isNew ? differences.New : differences.Old;
        }

        bool IsIncluded(CasePair pair) =>
            pair.IsInBoth
            || (IsNew(StudyParts.Cases, pair) is { } isNew ? isNew == pair.New.HasValue : coalition == EndOf(pair));

        bool Has(string key) => SourceOf(key, null).Shared(key) is not null;

        var cases = differences.Cases.FindAll(IsIncluded);
        var plan = draws.PlanFor(Has(StudyParts.Draws), Has(StudyParts.Correlations));
        plan = plan?.Samples > mostSamples ? plan with { Samples = mostSamples.Value } : plan;
        try
        {
            return cases.Count == 0 ? null : draws.Align(Parse(SourceOf, cases, plan), cases);
        }
        catch (InputException) when (coalition is not (Coalitions.None or Coalitions.Everyone))
        {
            return null;
        }
    }

    /// <summary>The old study with its own draws, and its cases named as in the mixtures.</summary>
    public Study OldAsRun()
    {
        var old = differences.Old;
        var cases = differences.Cases.Where(pair => pair.Old is not null).OrderBy(pair => pair.Old);
        return Parse((_, _) => old, [.. cases], old.Study.Sample is { UsesPlan: true } sample ? sample.Plan : null);
    }

    private static int EndOf(CasePair unmatched) => unmatched.New is null ? Coalitions.None : Coalitions.Everyone;

    private static void Write(Utf8JsonWriter json, string name, Written? value)
    {
        if (value is not null)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(JsonMarshal.GetRawUtf8Value(value.Json), skipInputValidation: true);
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, string key, Written names)
    {
        json.WriteStartArray(key);
        foreach (var name in names.Json.EnumerateArray())
        {
            json.WriteStartObject();
            json.WriteString(InputGroup.NameKey, name.GetString());
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteRows(Utf8JsonWriter json, Written? rows, string? label)
    {
        foreach (var row in rows?.Json.EnumerateArray() ?? Enumerable.Empty<JsonElement>())
        {
            json.WriteStartObject();
            if (label is not null)
            {
                json.WriteString(InputTable.CaseColumn.Name, label);
            }

            row.EnumerateObject().ToList().ForEach(cell => cell.WriteTo(json));
            json.WriteEndObject();
        }
    }

    private Study Parse(Source sourceOf, List<CasePair> cases, SamplingPlan? plan)
    {
        var (old, @new) = (differences.Old.Study, differences.New.Study);
        var inputs = @new.Model.Inputs.Concat(old.Model.Inputs).Select(input => input.Name).Distinct().ToList();
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("model", @new.Model.Name);
            differences.New.Keys.ForEach(key => WriteKey(json, key, sourceOf, cases));
            json.WriteStartObject("inputs");
            inputs.ForEach(name => Write(json, name, sourceOf(name, null).Shared(name)));
            json.WriteEndObject();
            if (old.Cases.Exists || @new.Cases.Exists)
            {
                WriteCases(json, inputs, sourceOf, cases);
            }

            if (@new.Currency.Name is { } currency)
            {
                json.WriteString("currency", currency);
            }

            plan?.WriteDefinition(json);
            json.WriteEndObject();
        }

        return StudyDefinition.Restore(buffer.WrittenMemory, outputs: []);
    }

    private void WriteKey(Utf8JsonWriter json, string key, Source sourceOf, List<CasePair> cases)
    {
        var source = sourceOf(key, null);
        var shared = source.Shared(key);
        if (source.Study.Model.Declaration.Groups.Any(group => group.Key == key))
        {
            WriteMembers(json, key, shared!);
        }
        else if (
            key == source.Study.Model.Live?.Deliveries.Key
            && sourceOf(BindingParser.AsOfKey, null) is var dated
            && dated != source
        )
        {
            Write(json, key, Deliveries.From(dated.Study, source.Study));
        }
        else if (source.TableNamed(key)?.Case is not null && cases.Exists(pair => Own(key, pair, sourceOf) is not null))
        {
            json.WriteStartArray(key);
            WriteRows(json, shared, label: null);
            cases.ForEach(pair => WriteRows(json, Own(key, pair, sourceOf), pair.Name));
            json.WriteEndArray();
        }
        else
        {
            Write(json, key, shared);
        }
    }

    private void WriteCases(Utf8JsonWriter json, List<string> inputs, Source sourceOf, List<CasePair> cases)
    {
        json.WriteStartArray(StudyParts.Cases);
        foreach (var pair in cases)
        {
            json.WriteStartObject();
            json.WriteString(StudyParts.Label, pair.Name);
            inputs.ForEach(name => Write(json, name, Own(name, pair, sourceOf)));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private Written? Own(string name, CasePair pair, Source sourceOf)
    {
        var isNew = pair.IsInBoth ? sourceOf(name, pair) == differences.New : pair.New is not null;
        var cells = isNew ? differences.New.OwnOf(pair.New!.Value) : differences.Old.OwnOf(pair.Old!.Value);
        return cells.GetValueOrDefault(name);
    }
}
