using VaxPlan.Models.Declaration;
using VaxPlan.Models.Presentation;

namespace VaxPlan.Models.Calculators;

/// <summary>The calculator of a model that words none of its own: a tile for each output, headlines first.</summary>
internal static class PlainAnswer
{
    public static CalculatorAnswer Of(Model model, WhatIf scenario)
    {
        var outcome = scenario.Evaluate();
        var answer = new CalculatorAnswer();
        foreach (var output in model.Headlines.Union(model.Outputs).Where(outcome.Has))
        {
            answer.Tiles.Add(
                new(output.Name, outcome[output])
                {
                    Label = output.Heading,
                    Text = Show(output, outcome[output]),
                    Detail = output.Meaning,
                }
            );
        }

        return answer;
    }

    private static string Show(Output output, double value) =>
        output.Kind switch
        {
            ValueKind.Word => output.Terms[(int)value].Title,
            ValueKind.Boolean => value == 1 ? "yes" : "no",
            ValueKind.Whole => Readable.Whole(value) + output.Unit.Suffix,
            _ when output.Unit.IsShownAsPercent => Readable.Percent(value),
            _ when output.Unit.IsCount => Readable.Number(Math.Round(value)) + output.Unit.Suffix,
            _ => Readable.Number(value) + output.Unit.Suffix,
        };
}
