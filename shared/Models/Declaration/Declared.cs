namespace VaxPlan.Models.Declaration;

/// <summary>Numbers inputs and outputs in the order that they are declared.</summary>
internal static class Declared
{
    public static Input Declare(this List<Input> inputs, Input input)
    {
        inputs.Add(input with { Index = inputs.Count });
        return inputs[^1];
    }

    public static Output Declare(this List<Output> outputs, Output output)
    {
        outputs.Add(output with { Index = outputs.Count });
        return outputs[^1];
    }
}
