namespace VaxPlan.Models.Declaration;

/// <summary>
/// What a study tells its model once, for all scenarios. A group or a series that is left out takes its example, and
/// a table has no rows.
/// </summary>
internal sealed class Binding
{
    /// <summary>A name or null for each member.</summary>
    public Dictionary<InputGroup, IReadOnlyList<string?>> Members { get; init; } = [];

    public Dictionary<InputSeries, IReadOnlyList<double>> Series { get; } = [];

    public Dictionary<InputTable, IReadOnlyList<TableRow>> Tables { get; init; } = [];

    /// <summary>The day from which the study plans, if it says.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>With <see cref="AsOf"/>, the day on which the campaign began, if the study says.</summary>
    public DateOnly? Began { get; set; }

    /// <summary>Null unless the study gives its periods dates. It starts at any <see cref="AsOf"/>.</summary>
    public PeriodCalendar? Calendar { get; set; }

    /// <summary>
    /// Each uncertain input's value at a probability in (0, 1). A rule that acts inside a scenario may know that much,
    /// but never the draw. The inputs must exist before their distributions are read, so a model looks here only when
    /// it evaluates.
    /// </summary>
    public Dictionary<Input, Func<double, double>> Priors { get; } = [];

    /// <summary>
    /// The same for the case with a label. Null unless the cases differ in what is uncertain; <see cref="Priors"/> then
    /// mixes them, which is good only for timing.
    /// </summary>
    public Func<string, IReadOnlyDictionary<Input, Func<double, double>>>? PriorsOfCase { get; set; }

    /// <summary>The inputs that the study gives itself, and not by default. It is filled when the priors are.</summary>
    public HashSet<Input> Typed { get; } = [];

    public IReadOnlyList<double> ValuesOf(InputSeries series) => Series.GetValueOrDefault(series, series.Example);

    public IReadOnlyList<TableRow> RowsOf(InputTable table) => Tables.GetValueOrDefault(table, []);
}
