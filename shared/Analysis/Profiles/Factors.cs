using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Studies.Grids;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Profiles;

/// <summary>Chooses what a study's charts are drawn against, and how each is cut into bins.</summary>
internal static class Factors
{
    // As many cells as a map can show across.
    private const int MostLevels = 40;

    // Names go down a chart's side, where a country's regions fit.
    private const int MostNamedCases = 100;

    // A sample gets √n / 4 bins, so that each cell of a map of two inputs holds about 16 draws.
    private const double RootOfDrawsPerCell = 4;
    private const int FewestSampleBins = 2;
    private const int MostSampleBins = 20;

    // Evenly spaced levels, as many as this, place the bins of a longer range well enough.
    private const int MostLevelsLookedAt = 200_000;

    public static List<Factor> Of(Study study, IReadOnlyList<Condition> where)
    {
        // Averages over a one-at-a-time design would be averages over its medians.
        if (study.Sample is { IsFair: false })
        {
            return [];
        }

        List<Factor> factors = [.. OfCases(study), .. study.Axes.Select(axis => OfAxis(study, axis))];
        if (study.Sample is { } sample)
        {
            var namesCases = factors.Exists(factor => factor.Name == GridFactor.Cases);
            var charted = Charted(study, where, namesCases);
            factors.AddRange(charted.Select(uncertain => OfUncertain(sample, uncertain)));
        }

        return factors.FindAll(factor => factor.Bins > 1);
    }

    // A mean against an input that differs by case would pass off the cases' other differences as its effect. So it is
    // charted for one case alone, or among cases too many to name, as their other inputs then are.
    private static IEnumerable<UncertainInput> Charted(Study study, IReadOnlyList<Condition> where, bool namesCases)
    {
        if (study.Cases.Uncertain.Count > 0 && GridShape.Factors(study, where)[0] is { Levels: 1 } cases)
        {
            return study.SampleOf((int)cases.LevelOfKept(0)).Inputs;
        }

        return study.Sample!.Inputs.Where(input =>
            input is not ByCaseInput byCase || !(namesCases || byCase.IsMissingFromACase)
        );
    }

    // A few cases are one factor. Many, or unnamed ones that differ in one input, are charted by their inputs. Between
    // the two, named cases are both: pages chart the names, and programs can count on the inputs.
    private static List<Factor> OfCases(Study study)
    {
        var cases = study.Cases;
        var stride = study.Scenarios / cases.Count;
        var rows = Enumerable.Range(0, cases.Count);
        var most = cases.Labels is null ? MostLevels : MostNamedCases;
        List<Factor> factors = [];
        if (cases.Count <= most && (cases.Labels is not null || cases.Columns.Count != 1))
        {
            var starts = rows.Select(row => (double)row);
            var cycle = new Cycle(stride, cases.Count, row => row);
            factors.Add(new(GridFactor.Cases, starts, row => NameOfCase(cases, (int)row), cycle));
        }

        bool IsAlwaysGiven(Input input) => rows.All(row => !double.IsNaN(study.CaseValue(input, row)));
        Factor OfInput(Input input) =>
            OfCycle(input, new(stride, cases.Count, row => study.CaseValue(input, (int)row)));
        if (factors.Count == 0 || cases.Count > MostLevels)
        {
            factors.AddRange(cases.Columns.Select(column => column.Input).Where(IsAlwaysGiven).Select(OfInput));
        }

        return factors;
    }

    private static string NameOfCase(CaseTable cases, int row)
    {
        if (cases.Labels?[row] is not { } label)
        {
            return $"case {row + 1}";
        }

        return cases.Labels.Count(label.Equals) > 1 ? $"{label} (case {row + 1})" : label;
    }

    private static Factor OfAxis(Study study, Axis axis) =>
        OfCycle(axis.Input, new(study.StrideOf(axis), axis.Count, level => axis[level]));

    private static Factor OfCycle(Input input, Cycle cycle) => new(input.Name, Starts(cycle), WordOf(input), cycle);

    private static Factor OfUncertain(Sample sample, UncertainInput uncertain)
    {
        var bins = (int)
            Math.Clamp(Math.Sqrt(sample.Plan.Samples) / RootOfDrawsPerCell, FewestSampleBins, MostSampleBins);
        var quantiles = Enumerable.Range(0, bins).Select(bin => uncertain.Quantile((double)bin / bins));
        var starts = uncertain.Choices is { Count: <= MostLevels } choices ? choices : quantiles;
        var input = uncertain.Input;
        return new(input.Name, starts, WordOf(input), ResultColumn.Of(input));
    }

    private static Func<double, string>? WordOf(Input input) => input.Kind == ValueKind.Word ? input.Show : null;

    // Each value if there are few, and otherwise bins that hold about equal numbers of them.
    private static IEnumerable<double> Starts(Cycle cycle)
    {
        var looked = (int)Math.Min(cycle.Levels, MostLevelsLookedAt);
        var levels = Enumerable.Range(0, looked).Select(i => i * (cycle.Levels - 1) / Math.Max(1, looked - 1));
        var values = levels.Select(cycle.ValueAt).Order().ToList();
        if (values.Distinct().Count() <= MostLevels)
        {
            return values;
        }

        return Enumerable.Range(0, MostLevels).Select(bin => values[bin * looked / MostLevels]);
    }
}
