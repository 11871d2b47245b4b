namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>Spearman's rank correlation of two inputs, as a study asks for it.</summary>
internal sealed record Correlation(Input First, Input Second, double Rank)
{
    public bool Names(Input input) => First == input || Second == input;

    public void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteStartArray("between");
        json.WriteStringValue(First.Name);
        json.WriteStringValue(Second.Name);
        json.WriteEndArray();
        json.WriteNumber("rank", Rank);
        json.WriteEndObject();
    }
}
