namespace VaxPlan.Imports.Cells;

/// <summary>A block of a sheet that was formatted as a table, and so has a name.</summary>
internal sealed record ExcelTable(string Name, CellRange Cells, bool HasTotalsRow)
{
    /// <summary>Its headings and its data.</summary>
    public CellRange WithoutTotals => HasTotalsRow ? Cells with { Bottom = Cells.Bottom - 1 } : Cells;
}
