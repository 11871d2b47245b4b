using System.Buffers;
using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Studies.Grids;

namespace VaxPlan.Analysis.Diffs.Inputs;

/// <summary>Makes two vast grids small enough to compare, by shortening the lists that they share.</summary>
internal static class Thinning
{
    // Nobody reads so many, but they still show where the change is largest.
    private const int PointsAimedAt = 2000;

    // A list's ends and its middle.
    private const int FewestValues = 3;

    /// <summary>With evenly spaced values of each long list. Null if there is no need or no way.</summary>
    public static (Study Old, Study New)? Of(Study old, Study @new)
    {
        var points = (double)Math.Max(old.Points, @new.Points);
        var counts = @new
            .Axes.Where(axis => points > Grid.MostEntries && axis.Input.IsNumeric && IsAlsoIn(old, axis))
            .Select(axis => (axis.Input.Name, axis.Count))
            .ToList();
        var isThinned = false;
        while (points > PointsAimedAt && counts.Exists(list => list.Count > FewestValues))
        {
            var (longest, (name, count)) = counts.Index().MaxBy(list => list.Item.Count);
            counts[longest] = (name, Math.Max(FewestValues, (count + 1) / 2));
            points = points / count * counts[longest].Count;
            isThinned = true;
        }

        var kept = counts.ToDictionary();
        Study Thin(Study study) =>
            study.WithAxes([
                .. study.Axes.Select(axis =>
                    kept.TryGetValue(axis.Input.Name, out var count) ? Spaced(axis, count) : axis
                ),
            ]);
        return isThinned ? (Thin(old), Thin(@new)) : null;
    }

    private static bool IsAlsoIn(Study other, Axis axis) =>
        other.Axes.Any(each => each.Input.Name == axis.Input.Name && KeyOf(each) == KeyOf(axis));

    // A range may have billions of values, so it is told by how it is written.
    private static string KeyOf(Axis axis)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            axis.WriteDefinition(json);
        }

        return Convert.ToBase64String(buffer.WrittenSpan);
    }

    private static Axis Spaced(Axis axis, long count) =>
        count == axis.Count
            ? axis
            : new ListAxis(
                axis.Input,
                [.. Enumerable.Range(0, (int)count).Select(each => axis[each * (axis.Count - 1) / (count - 1)])]
            );
}
