namespace VaxPlan.Models.Calculators;

/// <summary>The calculator of a model that words none of its own: a tile for each output, headlines first.</summary>
internal static class PlainAnswer
{
    public static CalculatorAnswer Of(Model model, WhatIf scenario)
    {
        var outcome = scenario.Evaluate();
        var vocabulary = new Vocabulary(model, scenario.Currency);
        var answer = new CalculatorAnswer();
        foreach (var output in model.Headlines.Union(model.Outputs).Where(outcome.Has))
        {
            answer.Tiles.Add(
                new(output.Name, outcome[output])
                {
                    Label = output.Heading,
                    Text = Show(vocabulary, output, outcome[output]),
                    Detail = output.Meaning,
                }
            );
        }

        return answer;
    }

    private static string Show(Vocabulary vocabulary, Output output, double value) =>
        output.Kind switch
        {
            ValueKind.Word => output.Terms[(int)value].Title,
            ValueKind.Boolean => vocabulary.Cell(output, value == 1),
            _ => vocabulary.Value(output, value),
        };
}
