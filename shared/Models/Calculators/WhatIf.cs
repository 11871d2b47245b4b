using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Calculators;

/// <summary>One scenario, and the same again with a few inputs changed, for the curves around it.</summary>
internal sealed class WhatIf : IGivenInputs
{
    /// <summary>The value of an input that is not given. As a change, it takes the input away.</summary>
    public const double NotGiven = double.NaN;

    private readonly Model model;
    private readonly double[] values;
    private readonly IEvaluator evaluator;
    private readonly ModelBatch batch;

    /// <summary>The values are legal, and have passed <see cref="Model.FindMistakes"/>.</summary>
    public WhatIf(Model model, Func<Input, double> valueOf, CancellationToken cancellation)
    {
        this.model = model;
        values = [.. model.Inputs.Select(valueOf)];
        evaluator = model.CreateEvaluator();
        batch = new(model, model.Outputs.Where(output => !output.OnRequest), capacity: 1) { Count = 1 };
        Cancellation = cancellation;
    }

    /// <summary>Set once nobody is waiting for the answer, as when the next key has been typed.</summary>
    public CancellationToken Cancellation { get; }

    public Currency Currency { get; init; } = Currency.Unnamed;

    /// <summary>Of the scenario's case, if it has one.</summary>
    public string? Label
    {
        get => batch.Labels[0];
        init => batch.Labels[0] = value;
    }

    /// <summary>The scenario's own value, whatever changes have been tried.</summary>
    public double this[Input input] => values[input.Index];

    public bool Has(Input input) => !double.IsNaN(this[input]) || model.TablesGive(input);

    public bool MayBe(Input input, int word) => this[input] == word;

    /// <summary>The scenario as the one draw that a plan must serve.</summary>
    public Draws AsDraws() =>
        model.Inputs.Aggregate(new Draws(model, 1), (draws, input) => draws.With(input, this[input]));

    /// <summary>Evenly spaced values, both ends included.</summary>
    public static IEnumerable<double> Between(double from, double to, int steps) =>
        Enumerable.Range(0, steps + 1).Select(step => from + ((to - from) * step / steps));

    /// <inheritdoc cref="Calculator"/>
    public CalculatorAnswer Answer() => model.Calculator?.Invoke(this) ?? PlainAnswer.Of(model, this);

    /// <summary>The outputs with these inputs changed. Of two changes to one input, the later holds.</summary>
    /// <exception cref="ImpossibleScenarioException">The model rejects the scenario.</exception>
    public Outcome Evaluate(params ReadOnlySpan<(Input Input, double Value)> changes)
    {
        foreach (var input in model.Inputs)
        {
            batch[input][0] = this[input];
        }

        foreach (var (input, value) in changes)
        {
            batch[input][0] = value;
        }

        evaluator.Evaluate(batch, Cancellation);
        if (batch.Problems[0] is { } problem)
        {
            throw new ImpossibleScenarioException(problem);
        }

        return new([.. model.Outputs.Select(output => batch[output]?[0] ?? double.NaN)]);
    }
}

/// <summary>Its message is the row's problem, as a study would record it.</summary>
internal sealed class ImpossibleScenarioException(string problem) : Exception(problem);
