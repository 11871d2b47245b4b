namespace VaxPlan.Models.Declaration;

/// <summary>Lets the typed library calls share the checks and the evaluation path of studies.</summary>
internal sealed class SingleScenario : IGivenInputs
{
    private readonly Model model;
    private readonly ModelBatch batch;

    /// <exception cref="ArgumentException">An input is illegal, or the inputs are impossible together.</exception>
    public SingleScenario(Model model, params (Input Input, double? Value)[] values)
    {
        this.model = model;
        batch = new ModelBatch(model, model.Outputs.Where(output => !output.OnRequest), 1) { Count = 1 };
        foreach (var (input, value) in values)
        {
            batch[input][0] = input.Checked(value);
        }

        if (model.FindMistakes(this).FirstOrDefault() is { } mistake)
        {
            throw new ArgumentException($"{mistake.Input.Name} {mistake.Message}");
        }

        model.CreateEvaluator().Evaluate(batch, CancellationToken.None);
        if (batch.Problems[0] is { } problem)
        {
            throw new ArgumentException(problem);
        }
    }

    public double this[Output output] => batch[output]![0];

    public double? Optional(Output output) => double.IsNaN(this[output]) ? null : this[output];

    public bool Has(Input input) => !double.IsNaN(batch[input][0]) || model.TablesGive(input);

    public bool MayBe(Input input, int word) => batch[input][0] == word;
}
