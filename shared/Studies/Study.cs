using VaxPlan.Studies.Results;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Surveys;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies;

/// <summary>
/// A checked study. Its scenarios are cases × axes × the runs of its sample, slowest first, and each follows from
/// its number alone. A case with a value of each axis is a grid point.
/// </summary>
internal sealed class Study : IStudyShape
{
    /// <summary>The most grid points at which a sample's inputs are ranked.</summary>
    public const int MostPointsRanked = 1000;

    private IReadOnlyList<Output> outputs = [];
    private IReadOnlyList<Axis> axes = [];
    private Sample? sample;
    private IReadOnlyList<ResultColumn>? columns;
    private Vocabulary? vocabulary;
    private WorkEstimate? work;

    // Callers go through the cases in order.
    private Tuple<int, Sample>? lastCase;

    public required string Name { get; init; }

    public required Model Model { get; init; }

    /// <summary>Only those that the study gives; the rest take their defaults.</summary>
    public required IReadOnlyDictionary<Input, double> Constants { get; init; }

    public required CaseTable Cases { get; init; }

    /// <summary>In the model's order.</summary>
    public required IReadOnlyList<Axis> Axes
    {
        get => axes;
        init => axes = value;
    }

    /// <summary>It has every input that is uncertain in any case. To draw, use <see cref="SampleOf"/>.</summary>
    public required Sample? Sample
    {
        get => sample;
        init => sample = value;
    }

    public required IReadOnlyList<Output> Outputs
    {
        get => outputs;
        init => outputs = value;
    }

    public required bool NamesItsOutputs { get; init; }

    /// <summary>What the cases may cost together: one sum, several to try, or none.</summary>
    public IReadOnlyList<double> Budgets { get; init; } = [];

    /// <summary>What could be found out before deciding. They change no plan.</summary>
    public IReadOnlyList<Survey> Surveys { get; init; } = [];

    public Currency Currency { get; init; } = Currency.Unnamed;

    /// <summary>Its names and values as people read them.</summary>
    public Vocabulary Vocabulary => vocabulary ??= new(Model, Currency);

    /// <summary>Whether the platform stores each scenario's row, or only the findings.</summary>
    public bool KeepsRows { get; init; } = true;

    /// <summary>The same, as a study file says it.</summary>
    public string Keep => KeepsRows ? "rows" : "findings";

    /// <summary>What the user should know about how the study was read.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>What it took from its files. A stored study has none.</summary>
    public IEnumerable<ValuesRead> ValuesRead { get; init; } = [];

    /// <summary>The warnings among its notes that came from files, by the key that used each.</summary>
    public Dictionary<string, List<string>> FileWarnings { get; init; } = [];

    /// <summary>What it was read from, once a host that is about to store it has said so.</summary>
    public List<SourceFile> Sources { get; } = [];

    public long RunsPerPoint => Sample?.Runs ?? 1;

    public long Points => Axes.Aggregate((long)Cases.Count, (product, axis) => product * axis.Count);

    public long Scenarios => Points * RunsPerPoint;

    public IReadOnlyList<ResultColumn> Columns => columns ??= ResultColumn.Of(this);

    /// <summary>Whether it has a sample and a goal, or a budget. What is held will do for the sample.</summary>
    public bool GetsPlan =>
        Budgets.Count > 0
        || (
            Model.Planner is { } planner
            && planner.GoalOf(this) is not null
            && (Sample is not null || (planner.Holding is { } held && Has(held)))
        );

    /// <summary>The output that pages and findings lead with.</summary>
    public Output Headline =>
        Model.Headlines.FirstOrDefault(Wants)
        ?? Outputs.FirstOrDefault(output => output.Kind != ValueKind.Word)
        ?? Outputs[0];

    /// <summary>By the model's formula alone, and so the same in every process.</summary>
    public WorkEstimate Work => work ??= WorkEstimate.ByFormula(this);

    public double SecondsPerScenario => Work.Mean;

    /// <summary>The same scenarios with other outputs.</summary>
    public Study WithOutputs(IReadOnlyList<Output> wanted)
    {
        var copy = (Study)MemberwiseClone();
        copy.outputs = wanted;
        copy.columns = null;
        copy.work = null;
        return copy;
    }

    /// <summary>The same study with other values of the inputs that it lists.</summary>
    public Study WithAxes(IReadOnlyList<Axis> others)
    {
        var copy = WithOutputs(Outputs);
        copy.axes = others;
        return copy;
    }

    /// <summary>The same study with other draws of the same inputs.</summary>
    public Study WithSample(Sample other)
    {
        var copy = (Study)MemberwiseClone();
        copy.sample = other;
        copy.lastCase = null;
        return copy;
    }

    public Axis? AxisOf(Input input) => Axes.FirstOrDefault(axis => axis.Input == input);

    /// <summary>Null only if it is certain in every case.</summary>
    public UncertainInput? UncertaintyOf(Input input) =>
        Sample?.Inputs.FirstOrDefault(uncertain => uncertain.Input == input);

    /// <summary>The same in one row of the cases.</summary>
    public UncertainInput? UncertaintyOf(Input input, int row)
    {
        var uncertain = UncertaintyOf(input);
        return uncertain is ByCaseInput byCase ? byCase.In(row) : uncertain;
    }

    /// <summary>What one row of the cases draws, in a study that has a sample.</summary>
    public Sample SampleOf(int row)
    {
        if (Cases.Uncertain.Count == 0)
        {
            return Sample!;
        }

        var known = lastCase;
        lastCase = known = known?.Item1 == row ? known : new(row, Sample!.OfCase(row));
        return known.Item2;
    }

    public bool Varies(Input input) =>
        AxisOf(input) is not null || UncertaintyOf(input) is not null || Cases.ValuesOf(input) is not null;

    /// <summary>The value where nothing varies the input; NaN if it has none.</summary>
    public double ConstantOf(Input input) =>
        Constants.TryGetValue(input, out var value) ? value : input.Default ?? double.NaN;

    /// <summary>A case's value of an input that is not listed. NaN if it is uncertain there, or has none.</summary>
    public double CaseValue(Input input, int row)
    {
        if (Cases.ValuesOf(input) is { } cells)
        {
            return OrConstant(input, cells[row]);
        }

        var byCase = Cases.Uncertain.Count == 0 ? null : UncertaintyOf(input) as ByCaseInput;
        return byCase?.ValueIn(row) ?? ConstantOf(input);
    }

    /// <summary>The row of the cases to which a scenario belongs.</summary>
    public int CaseIn(long scenario) => (int)(scenario / (Scenarios / Cases.Count));

    /// <summary>An input's value in one scenario, as its row has it; NaN if it has none.</summary>
    public double ValueIn(long scenario, Input input) => ValuesOf(input)(scenario);

    /// <summary>The same as <see cref="ValueIn"/>, for asking about many scenarios.</summary>
    public Func<long, double> ValuesOf(Input input)
    {
        if (AxisOf(input) is { } axis)
        {
            var stride = StrideOf(axis);
            return scenario => axis[scenario / stride % axis.Count];
        }

        if (UncertaintyOf(input) is ByCaseInput byCase)
        {
            return scenario => DrawIn(scenario, byCase);
        }

        if (UncertaintyOf(input) is { } uncertain)
        {
            var position = Sample!.Inputs.ToList().IndexOf(uncertain);
            return scenario => uncertain.Quantile(Sample.Probability(scenario % RunsPerPoint, position));
        }

        if (Cases.ValuesOf(input) is null)
        {
            return _ => ConstantOf(input);
        }

        var caseStride = Scenarios / Cases.Count;
        return scenario => CaseValue(input, (int)(scenario / caseStride));
    }

    /// <summary>How many scenarios pass before the axis moves to its next value.</summary>
    public long StrideOf(Axis axis) => RunsPerPoint * GridAfter(axis.Input);

    /// <summary>Whether some scenario has a value of it, by default or otherwise.</summary>
    public bool Sets(Input input) => Varies(input) || !double.IsNaN(ConstantOf(input));

    /// <summary>The same, or a table takes its place.</summary>
    public bool Has(Input input) =>
        Sets(input) || (Cases.Labels ?? [null]).Any(label => Model.TablesGive(input, label));

    /// <summary>The same for one case.</summary>
    public bool Has(Input input, int row) =>
        AxisOf(input) is not null
        || UncertaintyOf(input, row) is not null
        || !double.IsNaN(CaseValue(input, row))
        || Model.TablesGive(input, Cases.Labels?[row]);

    public bool MayBe(Input input, int word) => WordsOf(input).Contains(word);

    public bool Wants(Output output) => Outputs.Contains(output);

    /// <summary>
    /// Whether an output follows from a choice that is made for each draw. Without a sample nothing is unknown, so a
    /// choice made for a scenario is simply the plan for it.
    /// </summary>
    public bool HasHindsight(Output output) => Sample is not null && output.Hindsight?.AppliesTo(Has) == true;

    public long RunLength(Input input) =>
        Sample?.Inputs.Any(uncertain => uncertain.Input.Index <= input.Index) == true
            ? 1
            : RunsPerPoint * GridAfter(input);

    private double DrawIn(long scenario, ByCaseInput input)
    {
        var row = CaseIn(scenario);
        if (input.In(row) is not { } uncertain)
        {
            return input.ValueIn(row);
        }

        var ofCase = SampleOf(row);
        return uncertain.Quantile(
            ofCase.Probability(scenario % RunsPerPoint, ofCase.Inputs.ToList().IndexOf(uncertain))
        );
    }

    private long GridAfter(Input input) =>
        Axes.Where(axis => axis.Input.Index > input.Index).Aggregate(1L, (product, axis) => product * axis.Count);

    private double OrConstant(Input input, double cell) => double.IsNaN(cell) ? ConstantOf(input) : cell;

    private IEnumerable<double> WordsOf(Input input)
    {
        if (AxisOf(input) is { } axis)
        {
            return Enumerable.Range(0, (int)axis.Count).Select(i => axis[i]);
        }

        if (UncertaintyOf(input)?.Choices is { } choices)
        {
            return choices;
        }

        return Cases.ValuesOf(input)?.Select(cell => OrConstant(input, cell)) ?? [ConstantOf(input)];
    }
}
