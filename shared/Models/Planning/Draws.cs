namespace VaxPlan.Models.Planning;

/// <summary>An input's value in each draw.</summary>
internal readonly record struct DrawnInput(double Constant, double[]? Values)
{
    public double this[int draw] => Values is null ? Constant : Values[draw];
}

/// <summary>
/// The scenarios that one plan must serve, any of which may turn out to be the true one. It never changes, and sets
/// made from it share its columns.
/// </summary>
internal sealed class Draws
{
    private readonly DrawnInput[] inputs;

    /// <summary>Every input starts at its default, or as not given.</summary>
    public Draws(Model model, int count)
        : this(model, count, [.. model.Inputs.Select(input => new DrawnInput(input.Default ?? double.NaN, null))]) { }

    private Draws(Model model, int count, DrawnInput[] inputs)
    {
        Model = model;
        Count = count;
        this.inputs = inputs;
    }

    public Model Model { get; }

    public int Count { get; }

    /// <summary>How likely each draw is beside the others. Null when all are alike.</summary>
    public double[]? Weights { get; init; }

    /// <summary>A rising number shared by draws that were not made apart. Null when all were.</summary>
    public int[]? Blocks { get; init; }

    /// <summary>Of their case, by which a model finds that case's rows of its tables.</summary>
    public string? Label { get; init; }

    public double TotalWeight => Weights?.Sum() ?? Count;

    public bool IsCertain => Array.TrueForAll(inputs, input => input.Values is null);

    public DrawnInput this[Input input] => inputs[input.Index];

    public bool Has(Input input) => !double.IsNaN(this[input][0]) || Model.TablesGive(input, Label);

    public bool Varies(Input input) => this[input].Values is not null;

    public Draws With(Input input, double value) => With(input, new DrawnInput(value, null));

    public Draws With(Input input, double[] values) => With(input, new DrawnInput(double.NaN, values));

    public Draws With(Input input, DrawnInput values)
    {
        DrawnInput[] changed = [.. inputs];
        changed[input.Index] = values;
        return new(Model, Count, changed)
        {
            Weights = Weights,
            Blocks = Blocks,
            Label = Label,
        };
    }

    public Draws OfCase(string? label) =>
        new(Model, Count, inputs)
        {
            Weights = Weights,
            Blocks = Blocks,
            Label = label,
        };

    /// <summary>Only the listed draws.</summary>
    public Draws Keep(int[] kept)
    {
        T[]? Pick<T>(T[]? all) => all is null ? null : Array.ConvertAll(kept, draw => all[draw]);

        var picked = Array.ConvertAll(inputs, input => input with { Values = Pick(input.Values) });
        return new(Model, kept.Length, picked)
        {
            Weights = Pick(Weights),
            Blocks = Pick(Blocks),
            Label = Label,
        };
    }

    /// <summary>One of several runs of about equal length, which between them hold every draw.</summary>
    public Draws Section(int section, int sections)
    {
        var from = (int)((long)Count * section / sections);
        var to = (int)((long)Count * (section + 1) / sections);
        return Keep([.. Enumerable.Range(from, to - from)]);
    }

    public double Mean(Input input) => this[input].Values is { } values ? Mean(values) : this[input].Constant;

    public double Largest(Input input) => this[input].Values?.Max() ?? this[input].Constant;

    /// <summary>The mean of a value for each draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        if (Weights is not { } weights)
        {
            foreach (var value in values[..Count])
            {
                sum += value;
            }

            return sum / Count;
        }

        var total = 0.0;
        for (var draw = 0; draw < Count; draw++)
        {
            sum += weights[draw] * values[draw];
            total += weights[draw];
        }

        return sum / total;
    }
}
