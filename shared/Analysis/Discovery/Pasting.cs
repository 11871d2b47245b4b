namespace VaxPlan.Analysis.Discovery;

/// <summary>
/// Undoes what <see cref="Peeling"/> overdid. A limit goes if the scenarios that it excludes are no safer than chance
/// would explain, and the remaining limits move outwards as far as the density allows.
/// </summary>
internal sealed class Pasting(LabelledRows labelled)
{
    // Widening one side can free another, but a box has nearly always settled by the second round.
    private const int MostRounds = 4;

    public Side[] Paste(Side[] box, int[] rows)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var widened = WidenEachSide(box, rows);
            if (widened.SequenceEqual(box))
            {
                break;
            }

            box = widened;
        }

        return box;
    }

    private Side[] WidenEachSide(Side[] box, int[] rows)
    {
        foreach (var (i, dimension) in labelled.Dimensions.Index())
        {
            if (box[i] != Side.Open)
            {
                var reachable = Array.FindAll(rows, row => labelled.Holds(box, row, except: i));
                var side = dimension.Column.IsText
                    ? AdmitWords(dimension, box[i], reachable)
                    : MoveEdges(dimension.Values, box[i], reachable);
                box = side.In(box, i);
            }
        }

        return box;
    }

    private Tally Inside(double[] values, Side side, int[] rows) =>
        labelled.Count(rows.Where(row => side.Allows(values[row])));

    private Side AdmitWords(Dimension dimension, Side side, int[] rows)
    {
        var (column, values) = dimension;
        Tally With(int word) => labelled.Count(rows.Where(row => values[row] == word));
        for (var word = 0; word < column.Words.Count; word++)
        {
            if (!side.Allows(word) && labelled.IsNoSafer(With(word), Inside(values, side, rows)))
            {
                side = side.Admitting(word);
            }
        }

        return side;
    }

    private Side MoveEdges(double[] values, Side side, int[] rows)
    {
        int[] below = [.. rows.Where(row => values[row] < side.Min).OrderByDescending(row => values[row])];
        int[] above = [.. rows.Where(row => values[row] > side.Max).OrderBy(row => values[row])];
        var lowered = side with { Min = Reach(below, values, Inside(values, side, rows), side.Min) ?? Side.Open.Min };
        return lowered with { Max = Reach(above, values, Inside(values, lowered, rows), side.Max) ?? Side.Open.Max };
    }

    // The farthest edge up to which the added rows are as dense as the box, or null if no edge is needed.
    private double? Reach(int[] outwards, double[] values, Tally inside, double edge)
    {
        if (labelled.IsNoSafer(labelled.Count(outwards), inside))
        {
            return null;
        }

        var added = default(Tally);
        for (var i = 0; i < outwards.Length - 1; i++)
        {
            added += labelled.Fails(outwards[i]);
            var endsTies = values[outwards[i]] != values[outwards[i + 1]];
            if (endsTies && labelled.Density(added) >= labelled.Density(inside))
            {
                edge = values[outwards[i]];
            }
        }

        return edge;
    }
}
