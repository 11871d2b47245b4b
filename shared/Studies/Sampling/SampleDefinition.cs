using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Studies.Sampling;

/// <summary>Writes the <c>draws</c>, <c>correlations</c> and <c>sampling</c> of a stored definition.</summary>
internal static class SampleDefinition
{
    public static int CellsOf(Sample? sample) => sample?.Inputs.OfType<GivenInput>().Sum(column => column.Count) ?? 0;

    public static void Write(Utf8JsonWriter json, Sample? sample)
    {
        if (sample is null)
        {
            return;
        }

        if (sample.IsGiven)
        {
            WriteDraws(json, [.. sample.Inputs.OfType<GivenInput>()]);
        }

        if (sample.Correlations.Count > 0)
        {
            json.WriteStartArray("correlations");
            foreach (var correlation in sample.Correlations)
            {
                correlation.WriteDefinition(json);
            }

            json.WriteEndArray();
        }

        if (sample.UsesPlan)
        {
            sample.Plan.WriteDefinition(json);
        }
    }

    private static void WriteDraws(Utf8JsonWriter json, List<GivenInput> columns)
    {
        json.WriteStartObject("draws");
        json.WriteStartArray("columns");
        foreach (var column in columns)
        {
            json.WriteStringValue(column.Input.Name);
        }

        json.WriteEndArray();
        json.WriteStartArray("rows");
        for (var row = 0; row < columns[0].Count; row++)
        {
            json.WriteStartArray();
            foreach (var column in columns)
            {
                json.WriteValue(column.Input, column.ValueOf(row));
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
