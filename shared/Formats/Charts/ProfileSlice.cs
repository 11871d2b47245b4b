using VaxPlan.Analysis.Profiles;

namespace VaxPlan.Formats.Charts;

/// <summary>A bin of X, a bin of Y, and the output there: its mean, or its commonest word with its share.</summary>
internal sealed record ProfileCell(int X, int Y, double Value, string? Word);

/// <summary>One output of a profile against one input, or two.</summary>
internal sealed record ProfileSlice(Study Study, Output Output, ProfileReport Profile, ProfileLine X, ProfileLine? Y)
{
    /// <summary>
    /// Those that have a value with a meaning, with Y varying faster. Without a Y there is one row of them.
    /// </summary>
    public IEnumerable<ProfileCell> Cells()
    {
        var map = Y is null ? null : Profile.Maps.First(map => IsAxis(map.X) && IsAxis(map.Y));
        var values = map?.Values ?? X.Values;
        var words = map is null ? X.Words : map.Words;
        var mixed = map is null ? X.MixedBasis : map.MixedBasis;
        var isTurned = map is not null && map.X != X.Input;
        var width = X.Names.Length;
        var height = Y?.Names.Length ?? 1;
        for (var x = 0; x < width; x++)
        {
            for (var y = 0; y < height; y++)
            {
                var cell = isTurned ? (y * width) + x : (x * height) + y;
                if (values[cell] is { } value && mixed?[cell] != true)
                {
                    yield return new(x, y, value, words?[cell]);
                }
            }
        }
    }

    public string AxisTitle(ProfileLine line)
    {
        var input = Study.Model.Inputs.FirstOrDefault(input => input.Name == line.Input);
        return ChartAxes.Title(line.Input, input?.Unit ?? Unit.None);
    }

    private bool IsAxis(string input) => input == X.Input || input == Y?.Input;
}
