using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Discovery;

/// <summary>Finds the best box, takes its rows away, and looks again among those that are left.</summary>
internal sealed class Covering
{
    // Nobody keeps more in mind.
    private const int MostBoxes = 3;

    // The search ends once the boxes leave less than this share of the failures.
    private const double FewFailuresLeft = 0.1;

    // A later box must add this share of the failures, and be this dense beside the first, to be worth reading.
    private const double LeastFurtherCoverage = 0.05;
    private const double LeastRelativeDensity = 0.5;

    // Pasting is slow, and a dozen rows make a table that can be read.
    private const int TradeOffSteps = 12;

    private readonly LabelledRows labelled;
    private readonly Vocabulary vocabulary;
    private readonly Tally all;

    public Covering(LabelledRows labelled, Vocabulary vocabulary)
    {
        this.labelled = labelled;
        this.vocabulary = vocabulary;
        var rows = Enumerable.Range(0, labelled.Rows).ToArray();
        all = labelled.Count(rows);
        while (Boxes.Count < MostBoxes && labelled.Count(rows).Fails > FewFailuresLeft * all.Fails)
        {
            var candidates = Candidates(rows);
            if (Boxes.Count == 0)
            {
                TradeOff = Unbeaten(candidates.Select(candidate => candidate.Box));
            }

            var limited = candidates.Where(candidate => candidate.Box.Limits.Count > 0);
            var best = limited.MaxBy(candidate => labelled.Balance(candidate.Tally, all));
            if (best is null || !IsWorthAdding(best.Box))
            {
                break;
            }

            Boxes.Add(best.Box);
            rows = Array.FindAll(rows, row => !labelled.Holds(best.Sides, row));
        }
    }

    public List<Box> Boxes { get; } = [];

    /// <summary>Alternatives to the first box, from wide and mixed to narrow and pure.</summary>
    public List<Box> TradeOff { get; } = [];

    // Only boxes that no other beats on both counts.
    private static List<Box> Unbeaten(IEnumerable<Box> boxes)
    {
        var widestFirst = boxes
            .OrderByDescending(box => box.Coverage)
            .ThenByDescending(box => box.Density)
            .ThenBy(box => box.Limits.Count);
        List<Box> unbeaten = [];
        foreach (var box in widestFirst)
        {
            if (unbeaten.Count == 0 || box.Density > unbeaten[^1].Density)
            {
                unbeaten.Add(box);
            }
        }

        return unbeaten;
    }

    private bool IsWorthAdding(Box box)
    {
        if (Boxes.Count == 0)
        {
            return true;
        }

        return box.Coverage >= LeastFurtherCoverage && box.Density >= LeastRelativeDensity * Boxes[0].Density;
    }

    private List<Candidate> Candidates(int[] rows)
    {
        var whole = labelled.Count(rows);
        var pasting = new Pasting(labelled);
        bool IsReal(Candidate candidate) =>
            candidate.Box.Limits.Count == 0 || labelled.StandsOut(candidate.Tally, whole - candidate.Tally);
        var peeled = Spread(new Peeling(labelled).Explore(rows));
        return [.. peeled.Select(sides => Measure(pasting.Paste(sides, rows), rows)).Where(IsReal)];
    }

    // Steps spread evenly over the densities that peeling passed through, and the best balanced of all.
    private IEnumerable<Side[]> Spread(List<PeelStep> path)
    {
        var first = labelled.Density(path[0].Tally);
        var last = labelled.Density(path[^1].Tally);
        PeelStep At(int step)
        {
            var density = first + ((last - first) * step / (TradeOffSteps - 1));
            return path.Find(each => labelled.Density(each.Tally) >= density) ?? path[^1];
        }

        var balanced = path.MaxBy(each => labelled.Balance(each.Tally, all))!;
        return Enumerable.Range(0, TradeOffSteps).Select(At).Append(balanced).Select(each => each.Box).Distinct();
    }

    private Candidate Measure(Side[] sides, int[] rows)
    {
        var tally = labelled.Count(rows.Where(row => labelled.Holds(sides, row)));
        var limits = BoxLimits.Of(sides, labelled.Dimensions);
        var box = new Box(
            Coverage: (double)tally.Fails / all.Fails,
            Density: labelled.Density(tally),
            Support: labelled.Mass(tally) / labelled.Mass(all),
            limits,
            Where: [.. limits.SelectMany(BoxLimits.Conditions)],
            DiscoveryFindings.Describe(limits, vocabulary)
        );
        return new(sides, tally, box);
    }

    private sealed record Candidate(Side[] Sides, Tally Tally, Box Box);
}
