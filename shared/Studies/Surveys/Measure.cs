namespace VaxPlan.Studies.Surveys;

/// <summary>How a survey measures one uncertain input.</summary>
internal abstract record Measure(Input Input)
{
    /// <summary>Words that follow the input's title.</summary>
    public abstract string Describe(Vocabulary vocabulary);

    public abstract void WriteDefinition(Utf8JsonWriter json);
}

/// <summary>The value itself.</summary>
internal sealed record ExactMeasure(Input Input) : Measure(Input)
{
    public const string Word = "exact";

    public override string Describe(Vocabulary vocabulary) => "exactly";

    public override void WriteDefinition(Utf8JsonWriter json) => json.WriteStringValue(Word);
}

/// <summary>One reading with a normal error, in the value or in its log.</summary>
internal sealed record Reading(Input Input, double Sd, bool IsOfLog) : Measure(Input)
{
    public const string SdKey = "sd";
    public const string SdLogKey = "sdlog";

    public override string Describe(Vocabulary vocabulary) =>
        IsOfLog
            ? $"with a standard error of {UnitFormat.Exact(Unit.None, Sd)} in its log"
            : $"with a standard error of {vocabulary.Gap(Input, Sd)}";

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber(IsOfLog ? SdLogKey : SdKey, Sd);
        json.WriteEndObject();
    }
}

/// <summary>A binomial count, whose chance is the share plus a normal bias.</summary>
/// <param name="People">How many are asked: one number, or several to try, rising.</param>
internal sealed record Poll(Input Input, IReadOnlyList<double> People, double BiasSd) : Measure(Input)
{
    public const string PeopleKey = "people";
    public const string BiasKey = "bias_sd";

    public override string Describe(Vocabulary vocabulary)
    {
        var sizes = MessageText.List(People.Select(RoundedFormat.Exactly), "or");
        var bias = BiasSd > 0 ? $", with a bias whose standard deviation is {RoundedFormat.Points(BiasSd)}" : "";
        return $"by asking {Unit.People.After(sizes)}{bias}";
    }

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        if (People is [var only])
        {
            json.WriteNumber(PeopleKey, only);
        }
        else
        {
            json.WriteStartArray(PeopleKey);
            People.ToList().ForEach(json.WriteNumberValue);
            json.WriteEndArray();
        }

        if (BiasSd > 0)
        {
            json.WriteNumber(BiasKey, BiasSd);
        }

        json.WriteEndObject();
    }
}
