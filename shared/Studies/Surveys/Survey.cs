namespace VaxPlan.Studies.Surveys;

/// <summary>Something that could be found out before deciding.</summary>
/// <param name="Cost">Null if the study does not say.</param>
/// <param name="Measures">At least one, each of another input. Their errors are independent.</param>
internal sealed record Survey(string Name, double? Cost, IReadOnlyList<Measure> Measures)
{
    public const string Key = "surveys";

    /// <summary>The numbers of people to try, rising. None unless there are several.</summary>
    public IReadOnlyList<double> Sizes =>
        Measures.OfType<Poll>().FirstOrDefault(poll => poll.People.Count > 1)?.People ?? [];

    /// <summary>The survey at each of its sizes, or else itself.</summary>
    public IEnumerable<Survey> AtEachSize()
    {
        Measure At(Measure measure, double size) =>
            measure is Poll { People.Count: > 1 } poll ? poll with { People = [size] } : measure;

        return Sizes.Count == 0
            ? [this]
            : Sizes.Select(size => this with { Measures = [.. Measures.Select(measure => At(measure, size))] });
    }

    /// <summary>Null if it does not measure that input.</summary>
    public Measure? MeasureOf(Input input) => Measures.FirstOrDefault(measure => measure.Input == input);

    /// <summary>What it measures, and how well: "the coverage, by asking 1,000 people".</summary>
    public string Describe(Vocabulary vocabulary) =>
        string.Join("; ", Measures.Select(measure => $"{measure.Input.Title}, {measure.Describe(vocabulary)}"));

    public static void WriteDefinition(Utf8JsonWriter json, IReadOnlyList<Survey> surveys)
    {
        if (surveys.Count == 0)
        {
            return;
        }

        json.WriteStartArray(Key);
        foreach (var survey in surveys)
        {
            survey.WriteDefinition(json);
        }

        json.WriteEndArray();
    }

    private void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", Name);
        if (Cost is { } cost)
        {
            json.WriteNumber("cost", cost);
        }

        json.WriteStartObject("measures");
        foreach (var measure in Measures)
        {
            json.WritePropertyName(measure.Input.Name);
            measure.WriteDefinition(json);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
