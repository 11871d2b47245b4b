using System.Text.Json.Nodes;
using VaxPlan.Studies.Surveys;
using static VaxPlan.Studies.Schema.SchemaWriter;

namespace VaxPlan.Studies.Schema;

/// <summary>The <c>surveys</c> of a study.</summary>
internal sealed class SurveySchemas(SchemaWriter writer, ValueSchemas values)
{
    /// <param name="name">Starts the names of its definitions.</param>
    /// <param name="inputs">Those that a survey may measure.</param>
    public JsonObject Of(string name, IEnumerable<Input> inputs)
    {
        JsonObject Measured(string input) =>
            writer
                .Either(
                    writer.Named("Measure", () => writer.Mapping(MeasureParser.Keys, OfMeasure)),
                    writer.Named("ExactMeasure", () => writer.Words([ExactMeasure.Word]))
                )
                .Meaning($"How the survey measures {input}: by a poll, by a reading with an error, or exactly.");

        JsonObject Part(string key) =>
            key switch
            {
                "name" => writer.Text().Meaning("What the survey is called."),
                "cost" => values.Described(values.Of(SurveysParser.Cost), SurveysParser.Cost),
                "measures" => writer
                    .Named($"{name}Measures", () => writer.Mapping(inputs.Select(input => input.Name), Measured))
                    .Meaning("The uncertain inputs that it measures."),
                _ => [],
            };

        return writer
            .ListOrOne(() => writer.Named(name, () => writer.Mapping(SurveysParser.Keys, Part, "name", "measures")))
            .Meaning("Surveys that could be made first. The plan says what each is worth.");
    }

    private JsonObject OfMeasure(string key) =>
        key switch
        {
            Poll.PeopleKey => writer
                .Either(values.Of(MeasureParser.People), ListOf(values.InList(MeasureParser.People), 1))
                .Meaning("How many are asked, for a share. A list gives the gain by sample size."),
            Poll.BiasKey => values.Described(values.Of(MeasureParser.Bias), MeasureParser.Bias),
            Reading.SdKey => Error().Meaning("The standard deviation of a reading's error."),
            Reading.SdLogKey => Error().Meaning("The standard deviation of the error in a reading's logarithm."),
            _ => [],
        };

    private JsonObject Error() => writer.Either(OfType("number").With("exclusiveMinimum", 0), OfType("string"));
}
