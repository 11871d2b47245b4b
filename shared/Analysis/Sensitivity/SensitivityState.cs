using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Sensitivity.Grids;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>The grid points that a range touches. Those that it covers are finished, and keep only results.</summary>
internal sealed class SensitivityState(SensitivityPass pass) : IState
{
    private readonly List<Point> points = [];
    private long scenarios;
    private long invalid;

    public long Scenarios => scenarios;

    public long Invalid => invalid;

    public void Add(ResultBatch batch, int from, int count)
    {
        scenarios += count;
        invalid += batch.CountProblems(from, count);
        var end = from + count;
        while (from < end)
        {
            var number = batch.ScenarioAt(from) / pass.PointSize;
            if (points.LastOrDefault()?.Number != number)
            {
                points.Add(new(pass) { Number = number });
            }

            var to = Math.Min(end, batch.FirstRowFrom((number + 1) * pass.PointSize, from));
            points[^1].Add(batch, from, to - from);
            from = to;
        }
    }

    public void Absorb(IState later)
    {
        var other = (SensitivityState)later;
        scenarios += other.scenarios;
        invalid += other.invalid;
        foreach (var point in other.points)
        {
            if (points.LastOrDefault()?.Number == point.Number)
            {
                points[^1].Absorb(point);
            }
            else
            {
                points.Add(point);
            }
        }
    }

    public void Settle(ScenarioRange seen)
    {
        foreach (var point in points)
        {
            point.Settle(seen);

            // An ordered scan's estimates come later.
            var whole = new ScenarioRange(point.Number * pass.PointSize, (point.Number + 1) * pass.PointSize);
            if (seen.Covers(whole) && !pass.NeedsOrderedScan)
            {
                point.Finish(scan: null);
            }
        }
    }

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref scenarios);
        archive.Value(ref invalid);
        archive.Items(points, () => new(pass), point => point.Exchange(archive));
    }

    public List<OutputSensitivity> Finish(GridEstimator? scan) => [.. points.SelectMany(point => point.Finish(scan))];

    private sealed class Point(SensitivityPass pass)
    {
        private readonly BasisTally[] basesSeen = new BasisTally[pass.Outputs.Count];
        private IEstimator? estimator;
        private List<OutputSensitivity>? results;

        public long Number { get; set; }

        // Made once the number is known, since it depends on the point's case.
        private IEstimator? Estimator => results is null ? estimator ??= pass.StartEstimator(Number) : null;

        public void Add(ResultBatch batch, int from, int count)
        {
            Estimator?.Add(batch, from, count);
            for (var i = 0; i < basesSeen.Length; i++)
            {
                pass.Bases[i]?.AddTo(ref basesSeen[i], batch, from, count);
            }
        }

        public void Absorb(Point later)
        {
            Estimator?.Absorb(later.Estimator!);
            for (var i = 0; i < basesSeen.Length; i++)
            {
                basesSeen[i].Absorb(later.basesSeen[i]);
            }
        }

        public void Settle(ScenarioRange seen) => Estimator?.Settle(seen);

        public void Exchange(StateArchive archive)
        {
            Number = archive.Copy(Number);
            archive.Values(basesSeen.AsSpan());
            archive.Piece(ref results);
            Estimator?.Exchange(archive);
        }

        public List<OutputSensitivity> Finish(GridEstimator? scan)
        {
            results ??= pass.Describe(Number, scan?.Finish() ?? Estimator!.Finish(), basesSeen);
            estimator = null;
            return results;
        }
    }
}
