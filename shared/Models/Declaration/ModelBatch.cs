using System.Runtime.InteropServices;

namespace VaxPlan.Models.Declaration;

/// <summary>Scenarios as columns. NaN is an input that is not given, or an output that is empty.</summary>
internal sealed class ModelBatch
{
    private readonly double[][] inputs;
    private readonly double[][] ownInputs;
    private readonly double[]?[] outputs;
    private readonly bool[] constant;

    public ModelBatch(Model model, IEnumerable<Output> wanted, int capacity)
    {
        // Whole vectors can be loaded and stored at the end of any column.
        var length = capacity + Lanes.Count;
        inputs = [.. model.Inputs.Select(input => Enumerable.Repeat(input.Default ?? double.NaN, length).ToArray())];
        ownInputs = [.. inputs];
        constant = new bool[inputs.Length];
        outputs = new double[]?[model.Outputs.Count];
        foreach (var output in wanted)
        {
            outputs[output.Index] = new double[length];
        }

        Problems = new string?[length];
        Labels = new string?[length];
        Capacity = capacity;
    }

    public int Capacity { get; }

    public int Count { get; set; }

    /// <summary>Whether two digits will do where more would be slow, as they do for gains.</summary>
    public bool IsRough { get; set; }

    /// <summary>Why a row is impossible, or null.</summary>
    public string?[] Problems { get; }

    /// <summary>Of each row's case, by which a model finds that case's rows of its tables.</summary>
    public string?[] Labels { get; }

    public double[] this[Input input] => inputs[input.Index];

    /// <summary>Null for an output that nobody asked for.</summary>
    public double[]? this[Output output] => outputs[output.Index];

    /// <summary>An input from a row on. A fixed one is read at its start, so the rest stays out of the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Load(Input input, int row) => new(inputs[input.Index], constant[input.Index] ? 0 : row);

    /// <summary>Whether an input has one value, to the bit, over a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsSame(Input input, int from, int to)
    {
        if (constant[input.Index])
        {
            return true;
        }

        var first = new Mask(BitConverter.DoubleToInt64Bits(this[input][from]));
        var differing = Mask.Zero;
        foreach (var bits in MemoryMarshal.Cast<double, Mask>(this[input].AsSpan(from..to)))
        {
            differing |= bits ^ first;
        }

        return differing == Mask.Zero;
    }

    /// <summary>Gives an input one value in every row, so that models need not read its whole column.</summary>
    public void Fix(Input input, double value)
    {
        Array.Fill(Own(input), value);
        constant[input.Index] = true;
    }

    /// <summary>Gives an input a value for each row, even if it was fixed.</summary>
    public void Vary(Input input, ReadOnlySpan<double> values) => values.CopyTo(Own(input));

    /// <summary>An input's column, for the caller to fill anew. It is neither fixed nor borrowed any more.</summary>
    public double[] Own(Input input)
    {
        constant[input.Index] = false;
        return inputs[input.Index] = ownInputs[input.Index];
    }

    /// <summary>Reads another batch's inputs, with no copy. A value given here leaves that one alone.</summary>
    public void Borrow(ModelBatch other)
    {
        Count = other.Count;
        IsRough = other.IsRough;
        other.inputs.CopyTo(inputs, 0);
        other.constant.CopyTo(constant, 0);
    }

    public void Set(Output output, int row, double value)
    {
        if (outputs[output.Index] is { } column)
        {
            column[row] = value;
        }
    }

    /// <summary>Marks a row as impossible, and empties its outputs.</summary>
    public void Reject(int row, string problem)
    {
        Problems[row] = problem;
        foreach (var column in outputs)
        {
            column?[row] = double.NaN;
        }
    }
}
