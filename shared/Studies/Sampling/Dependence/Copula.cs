namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>A Gaussian copula over a group of inputs that correlations link. Its matrices follow their order.</summary>
internal sealed class Copula
{
    // Draws are promised to be within 0.01 of what was asked. This leaves most of that for the sample's own error.
    private const double AcceptedMiss = 0.003;

    private Copula(List<UncertainInput> inputs, IReadOnlyList<Correlation> correlations)
    {
        Inputs = inputs;
        double Listed(int i, int j) =>
            correlations.FirstOrDefault(each => each.Names(inputs[i].Input) && each.Names(inputs[j].Input))?.Rank ?? 0;
        Dictionary<(int, int), PairCurve> curves = [];
        PairCurve Curve(int i, int j)
        {
            curves.TryAdd((i, j), new(inputs[i], inputs[j]));
            return curves[(i, j)];
        }

        Asked = CorrelationMatrix.Build(inputs.Count, Listed);
        var wanted = CorrelationMatrix.Build(inputs.Count, (i, j) => Curve(i, j).NormalFor(Asked[i, j]));
        Reachable = CorrelationMatrix.Build(inputs.Count, (i, j) => Curve(i, j).RankAt(wanted[i, j]));
        Normal = CorrelationMatrix.MadePossible(wanted);
        Achieved = CorrelationMatrix.Build(inputs.Count, (i, j) => Curve(i, j).RankAt(Normal[i, j]));
    }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    /// <summary>The rank correlations in the study. A pair that it does not list has 0.</summary>
    public double[,] Asked { get; }

    /// <summary>As asked, except where equal values keep a pair from being so strongly linked.</summary>
    public double[,] Reachable { get; }

    /// <summary>The correlations of the normals behind the inputs. Never impossible, but it may be singular.</summary>
    public double[,] Normal { get; }

    /// <summary>The rank correlations that <see cref="Normal"/> gives.</summary>
    public double[,] Achieved { get; }

    /// <summary>At the edge of what is possible lie sets that some distribution has, but no such copula.</summary>
    public bool Fits => CorrelationMatrix.LargestDifference(Achieved, Reachable) <= AcceptedMiss;

    /// <summary>One for each group of inputs that a chain of correlations links, in the order of the inputs.</summary>
    public static List<Copula> Of(IReadOnlyList<UncertainInput> inputs, IReadOnlyList<Correlation> correlations)
    {
        List<HashSet<Input>> groups = [];
        foreach (var correlation in correlations)
        {
            HashSet<Input> joined = [correlation.First, correlation.Second];
            joined.UnionWith([.. groups.Where(joined.Overlaps).SelectMany(group => group)]);
            groups.RemoveAll(joined.Overlaps);
            groups.Add(joined);
        }

        return
        [
            .. groups
                .OrderBy(group => group.Min(input => input.Index))
                .Select(group => new Copula([.. inputs.Where(each => group.Contains(each.Input))], correlations)),
        ];
    }

    public bool IsOutOfReach(int i, int j) => Math.Abs(Asked[i, j] - Reachable[i, j]) > AcceptedMiss;
}
