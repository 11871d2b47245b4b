namespace VaxPlan.Models.Live;

/// <summary>What a planner knows today at one grid point: values and distributions, but never a draw.</summary>
/// <param name="quantile">An input's value at a probability in (0, 1). NaN if it has none.</param>
/// <param name="deliveries">As planned, from the period to plan on.</param>
internal sealed class LiveScenario(Func<Input, double, double> quantile, IReadOnlyList<double> deliveries)
{
    private const double Median = 0.5;

    public IReadOnlyList<double> Deliveries => deliveries;

    /// <summary>Of its case, if it has one.</summary>
    public string? Label { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The median of one that is uncertain.</summary>
    public double this[Input input] => quantile(input, Median);

    /// <summary>What was known when a row of a batch was planned: its own value only of what is certain.</summary>
    public static LiveScenario Behind(ModelBatch batch, int row, Binding binding, IReadOnlyList<double> deliveries)
    {
        var label = batch.Labels[row];
        var priors = binding.PriorsOfCase is { } ofCase && label is not null ? ofCase(label) : binding.Priors;
        double Quantile(Input input, double probability) =>
            priors.TryGetValue(input, out var prior) ? prior(probability) : batch[input][row];
        return new(Quantile, deliveries) { Label = label };
    }

    public double Quantile(Input input, double probability) => quantile(input, probability);

    /// <summary>The same with other deliveries, as an earlier period had.</summary>
    public LiveScenario With(IReadOnlyList<double> others) =>
        new(quantile, others) { Label = Label, Cancellation = Cancellation };
}
