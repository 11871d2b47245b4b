namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>Arithmetic on arrays, in place and with vector instructions, since a fit is little else.</summary>
internal static class VectorMath
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lefts = MemoryMarshal.Cast<double, Vector<double>>(left);
        var rights = MemoryMarshal.Cast<double, Vector<double>>(right);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < lefts.Length; i++)
        {
            sums += lefts[i] * rights[i];
        }

        var sum = Vector.Sum(sums);
        for (var i = lefts.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Takes out of some values the part that follows a curve whose squares sum to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Remove(ReadOnlySpan<double> curve, Span<double> values)
    {
        var weight = Dot(curve, values);
        var parts = MemoryMarshal.Cast<double, Vector<double>>(curve);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (var i = 0; i < parts.Length; i++)
        {
            targets[i] -= weight * parts[i];
        }

        for (var i = parts.Length * Vector<double>.Count; i < values.Length; i++)
        {
            values[i] -= weight * curve[i];
        }
    }

    /// <summary>The products of a curve's values with some factors, cell by cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Times(double[] curve, double[] factors)
    {
        var products = new double[curve.Length];
        for (var cell = 0; cell < curve.Length; cell++)
        {
            products[cell] = curve[cell] * factors[cell];
        }

        return products;
    }

    /// <summary>Centres some values, and makes their squares sum to 1. A large offset costs no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Standardise(Span<double> values)
    {
        var first = values[0];
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value - first;
        }

        var mean = sum / values.Length;
        foreach (ref var value in values)
        {
            value = value - first - mean;
        }

        Scale(values, 1 / Math.Sqrt(Dot(values, values)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }
}
