namespace VaxPlan.Studies.Parsing;

/// <summary>Reads the <c>outputs</c> of a study. Without them it gets all that its inputs allow.</summary>
internal static class OutputsParser
{
    public static List<Output> Parse(Node node, Model model, Func<Input, bool> isGiven, Checker check)
    {
        if (node.IsNull)
        {
            return [.. model.Outputs.Where(output => !output.OnRequest && output.AppliesTo(isGiven))];
        }

        if (node.Items is [])
        {
            check.Fail(
                "outputs",
                node.Line,
                "is an empty list. Name at least one output, or remove the key to get all that apply."
            );
        }

        var names = model.Outputs.Select(output => output.Name).ToList();
        List<Output> outputs = [];
        foreach (var (index, item) in (node.Items ?? [node]).Index())
        {
            var field = $"outputs[{index}]";
            if (check.Word(item, field, names) is not { } found)
            {
                continue;
            }

            var output = model.Outputs[found];
            if (outputs.Contains(output))
            {
                check.Fail(field, item.Line, $"names {output.Name} a second time. Remove one.");
            }
            else if (!output.AppliesTo(isGiven))
            {
                check.Fail(
                    field,
                    item.Line,
                    $"is {output.Name}, which needs {output.Needs}. Add that to the inputs, or remove the output."
                );
            }

            outputs.Add(output);
        }

        return outputs;
    }
}
