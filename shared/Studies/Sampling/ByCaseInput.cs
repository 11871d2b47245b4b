namespace VaxPlan.Studies.Sampling;

/// <summary>
/// An input that is uncertain in some case, and not in the same way in all. Only a case can draw it, through
/// <see cref="Sample.OfCase"/>. As a distribution it is a rough mixture of the cases, for bins and estimates of time.
/// </summary>
/// <param name="cells">Each case's number, or NaN.</param>
/// <param name="own">Each case's own distribution, or null.</param>
/// <param name="shared">The distribution of cases that have neither.</param>
/// <param name="constant">Or else their value, or NaN.</param>
internal sealed class ByCaseInput(
    Input input,
    double[] cells,
    UncertainInput?[] own,
    UncertainInput? shared,
    double constant
) : UncertainInput(input)
{
    // Few, since some distributions must first be tabulated.
    private const int CasesMixed = 16;
    private const int LevelsMixed = 64;

    public IReadOnlyList<double> Cells => cells;

    public IReadOnlyList<UncertainInput?> Own => own;

    public UncertainInput? Shared => shared;

    /// <summary>Whether some case has no value of it at all.</summary>
    public bool IsMissingFromACase => Rows.Any(row => In(row) is null && double.IsNaN(ValueIn(row)));

    /// <summary>Those of all the cases together, if each case lists its values.</summary>
    public override IReadOnlyList<double>? Choices => field ??= AllChoices();

    /// <summary>How many of the cases' distributions must be tabulated before they are drawn.</summary>
    public int Tabulated { get; } = own.Count(each => each is ContinuousInput { IsTabulated: true });

    private IEnumerable<int> Rows => Enumerable.Range(0, cells.Length);

    private ObservedInput Mixture => field ??= Mix();

    /// <summary>Null in a case where it is certain, or not given.</summary>
    public UncertainInput? In(int row) => own[row] ?? (double.IsNaN(cells[row]) ? shared : null);

    /// <summary>NaN in a case where it is uncertain, or not given.</summary>
    public double ValueIn(int row) => In(row) is null && double.IsNaN(cells[row]) ? constant : cells[row];

    /// <summary>A case's distribution or, if all of them would be slow to make, the mixture. Not for results.</summary>
    public UncertainInput? RoughlyIn(int row) => own[row] is not null && Tabulated > CasesMixed ? this : In(row);

    public override double Quantile(double probability) => Mixture.Quantile(probability);

    public override double Position(double probability) => Mixture.Position(probability);

    public override string Describe(Func<double, string> show)
    {
        var source = $"from the {MessageText.Count(cells.Length, "case")}";
        var hasGaps = Rows.Any(row => own[row] is null && double.IsNaN(cells[row]));
        var otherwise = shared?.Describe(show) ?? (double.IsNaN(constant) ? null : show(constant));
        return hasGaps && otherwise is not null ? $"{source}, or where they give none, {otherwise}" : source;
    }

    /// <summary>Only what goes under <c>inputs</c>. The cases write their own cells.</summary>
    public override void WriteDefinition(Utf8JsonWriter json) => shared!.WriteDefinition(json);

    private List<double>? AllChoices()
    {
        if (Rows.Any(row => In(row) is { Choices: null }))
        {
            return null;
        }

        var values = Rows.SelectMany(row => In(row)?.Choices ?? [ValueIn(row)]);
        return [.. values.Where(double.IsFinite).Distinct().Order()];
    }

    private ObservedInput Mix()
    {
        var given = Rows.Where(row => In(row) is not null || !double.IsNaN(ValueIn(row))).ToList();
        var count = Math.Min(given.Count, CasesMixed);
        var values = Enumerable
            .Range(0, count)
            .Select(each => given[(int)((each + 0.5) * given.Count / count)])
            .SelectMany(
                _ => Enumerable.Range(0, LevelsMixed),
                (row, level) => In(row)?.Quantile((level + 0.5) / LevelsMixed) ?? ValueIn(row)
            );
        return new(Input, [.. values.Order()]);
    }
}
