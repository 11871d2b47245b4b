using System.Runtime.CompilerServices;
using VaxPlan.Models;
using VaxPlan.Studies.Grids;

namespace VaxPlan.Storage.Results;

/// <summary>
/// The columns of a stored grid that need not be fetched. A scenario's number gives its levels, and the levels' values
/// are the same on every machine. Working one out takes a tenth of the time that sending and reading it does.
/// </summary>
internal sealed class GridColumns(StudyRow stored, Study study)
{
    // Another version's rows are read as they stand, in case a later one corrects how ranges are divided.
    private readonly bool isOfThisVersion = stored.ComputedBy is [var only] && only == ModelCatalogue.EngineVersion;

    public bool Has(ResultColumn column) =>
        isOfThisVersion
        && column is { IsText: false, Input: { } input }
        && study.AxisOf(input) is { Count: <= RangeAxis.MostCached };

    /// <summary>Fills those that a batch has, from its scenarios.</summary>
    public void Fill(ResultBatch batch)
    {
        var scenarios = batch.Numbers(ResultColumn.Scenario).AsSpan(0, batch.Count);
        foreach (var column in batch.Columns.Where(Has))
        {
            Fill(batch.Numbers(column), scenarios, study.AxisOf(column.Input!)!);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Span<double> values, ReadOnlySpan<double> scenarios, Axis axis)
    {
        var stride = study.StrideOf(axis);
        for (var row = 0; row < scenarios.Length; row++)
        {
            values[row] = axis[(long)scenarios[row] / stride % axis.Count];
        }
    }
}
