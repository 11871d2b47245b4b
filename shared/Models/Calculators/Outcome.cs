namespace VaxPlan.Models.Calculators;

/// <summary>The outputs of one scenario. One that is empty, or computed only on request, is NaN.</summary>
internal sealed class Outcome(double[] values)
{
    public double this[Output output] => values[output.Index];

    public bool Has(Output output) => !double.IsNaN(this[output]);
}
