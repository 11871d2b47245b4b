using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.ScenarioApi.Web.Calculators;

/// <summary>One scenario, and the same again with a few inputs changed, for the curves around it.</summary>
internal sealed class Calculator
{
    private readonly Study study;
    private readonly IEvaluator evaluator;
    private readonly CancellationToken cancellation;

    private Calculator(Study study, CancellationToken cancellation)
    {
        (this.study, this.cancellation, evaluator) = (study, cancellation, study.Model.CreateEvaluator());
        Batch = new(study.Model, study.Model.Outputs.Where(output => !output.OnRequest), 1) { Count = 1 };
    }

    /// <summary>Holds the last scenario that was evaluated.</summary>
    public ModelBatch Batch { get; }

    public double this[Input input] => study.ConstantOf(input);

    public static Html Answer(Study study, CancellationToken cancellation)
    {
        if (study.Model.Inputs.FirstOrDefault(study.Varies) is { } varied)
        {
            throw new InputException($"inputs.{varied.Name}", "must be one value here. Make it a study to vary it.");
        }

        var calculator = new Calculator(study, cancellation);
        return study.Model is StockpileModel ? StockpileAnswer.Of(calculator) : AllocationAnswer.Of(calculator);
    }

    public static Html Tile(string name, string label, double value, string text, string detail = "") =>
        Html.Of(
            $"""<div class="tile" data-name="{name}" data-value="{value}"><dt>{label}</dt><dd>{text}</dd><dd class="quiet">{detail}</dd></div>"""
        );

    public static IEnumerable<double> Between(double from, double to, int steps) =>
        Enumerable.Range(0, steps + 1).Select(step => from + ((to - from) * step / steps));

    /// <summary>The outputs with some inputs changed. NaN takes an input away.</summary>
    public Func<Output, double> Evaluate(params (Input Input, double Value)[] changes)
    {
        foreach (var (input, value) in study.Model.Inputs.Select(input => (input, this[input])).Concat(changes))
        {
            Batch[input][0] = value;
        }

        evaluator.Evaluate(Batch, cancellation);
        var outputs = study.Model.Outputs.Select(output => Batch[output]?[0] ?? double.NaN).ToList();
        return Batch.Problems[0] is { } problem
            ? throw new InputException("These inputs", $"are impossible together: {problem}.")
            : output => outputs[output.Index];
    }
}
