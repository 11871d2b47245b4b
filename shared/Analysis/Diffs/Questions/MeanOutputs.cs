using VaxPlan.Analysis.Decisions;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Diffs.Questions;

/// <summary>The means of some outputs at each grid point, over the draws that give them a value.</summary>
internal sealed class MeanOutputs : SplitDecision<MeanOutputs.Sums, List<Reading>>
{
    // Long enough to hide the making of an evaluator, which takes about the other.
    private const double SliceSeconds = 0.2;
    private const double SecondsToStart = 1e-4;

    private readonly Study study;
    private readonly List<Output> outputs;
    private readonly Input? named;
    private readonly Grid grid;
    private readonly List<Listed[]> places;
    private readonly StudyDraws draws;
    private readonly double secondsOfPoint;

    /// <param name="outputs">The first is the measure.</param>
    /// <param name="named">An input whose word is given beside them.</param>
    public MeanOutputs(Study study, List<Output> outputs, Input? named = null)
    {
        (this.study, this.outputs, this.named) = (study, outputs, named);
        grid = new(study, []);
        places = grid.Combinations(study.Axes, Grid.MostEntries)
            ?? throw new CannotAnalyseException($"There are more than {Grid.MostEntries:N0} grid points.");
        draws = new(study);
        secondsOfPoint = SecondsToStart + (draws.Count * study.WithOutputs(outputs).SecondsPerScenario);
        var slices = BitOperations.RoundUpToPowerOf2((ulong)Math.Ceiling(secondsOfPoint / SliceSeconds));
        PiecesPerPoint = (int)Math.Min(slices, (ulong)draws.Count);
    }

    public override string Key => "means";

    protected override int Points => study.Cases.Count * places.Count;

    protected override int PiecesPerPoint { get; }

    public override string? WhyTooLong(Limit secondsOfItem) => null;

    protected override double SecondsOfPoint(int point) => secondsOfPoint;

    protected override double SecondsOfPiece(int point, int piece) => secondsOfPoint / PiecesPerPoint;

    protected override Sums RunPiece(int point, int piece, CancellationToken cancellation)
    {
        int Start(int slice) => (int)((long)draws.Count * slice / PiecesPerPoint);

        var place = PointAt(point);
        var some = draws.OfCase(place.Case).Some(Start(piece), Start(piece + 1) - Start(piece), cancellation);
        string? problem = null;
        var values = new DrawEvaluator(study.Model, outputs, cancellation)
            .Evaluate(place.Complete(some), (_, why) => problem ??= why)
            .Select(column => column.Where(double.IsFinite).ToList())
            .ToList();
        return new(values.ConvertAll(column => column.Sum()), values.ConvertAll(column => column.Count), problem);
    }

    protected override List<Reading> Finish(int point, IReadOnlyList<Sums> pieces, CancellationToken cancellation)
    {
        var place = PointAt(point);
        Dictionary<string, object?> figures = [];
        if (named is not null && !double.IsNaN(place[named]))
        {
            figures[named.Name] = named.Show(place[named]);
        }

        foreach (var (column, output) in outputs.Index())
        {
            if (pieces.Sum(piece => piece.Counts[column]) is > 0 and var count)
            {
                figures[output.Name] = pieces.Sum(piece => piece.Totals[column]) / count;
            }
        }

        var at = grid.DescribeCase(place.Case, []).Concat(Grid.Describe(places[point % places.Count])).ToDictionary();
        var problem = study.Vocabulary.InWords(pieces[0].Problem ?? $"{outputs[0].Title} has no value");
        var measure = outputs[0].Name;
        return [figures.ContainsKey(measure) ? new(at, measure, figures) : new(at, measure, null, problem)];
    }

    protected override List<Reading> Join(IReadOnlyList<List<Reading>> points) => [.. points.Select(only => only[0])];

    private GridPoint PointAt(int point) => new(study, point / places.Count, places[point % places.Count]);

    /// <summary>Of each output in some draws, with the first problem among them.</summary>
    internal sealed record Sums(List<double> Totals, List<int> Counts, string? Problem);
}
