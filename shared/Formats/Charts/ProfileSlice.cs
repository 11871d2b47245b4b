using VaxPlan.Analysis.Profiles;

namespace VaxPlan.Formats.Charts;

/// <summary>A bin of X, a bin of Y, and the output there: its mean, or its commonest word with its share.</summary>
internal sealed record ProfileCell(int X, int Y, double Value, string? Word);

/// <summary>One output of a profile against one input, or two.</summary>
internal sealed record ProfileSlice(Study Study, Output Output, ProfileReport Profile, ProfileLine X, ProfileLine? Y)
{
    // From here a bin's name is written as 2.5 M, so that more of them fit along an axis.
    private const double ShortenedFrom = 1e6;

    public ChartScale OutputScale => ChartScale.Of(Study.Vocabulary, Output);

    /// <summary>A chart's caption. It says so if each value stands for several scenarios.</summary>
    public string Title
    {
        get
        {
            var inputs = new[] { X, Y }.OfType<ProfileLine>().ToList();
            var titles = inputs.Select(line => Titles.Bare(Study.Vocabulary.Title(line.Input)));
            var isPooled = Study.Scenarios > inputs.Aggregate(1L, (cells, line) => cells * line.Names.Length);
            var pooling = Output.Kind switch
            {
                _ when !isPooled => "",
                ValueKind.Word => ", most often,",
                ValueKind.Boolean => "",
                _ => ", on average,",
            };
            return $"{Titles.Heading(Output.MeanTitle)}{pooling} by {MessageText.List(titles)}";
        }
    }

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

    public ChartScale ScaleOf(ProfileLine line) => ChartScale.Of(Study.Vocabulary, Study.Vocabulary[line.Input]);

    /// <summary>Of a line's bins, as people read them.</summary>
    public string[] NamesOf(ProfileLine line)
    {
        var input = Study.Vocabulary[line.Input];
        if (line.Positions is not { } positions)
        {
            return Array.ConvertAll(line.Names, name => Study.Vocabulary.Cell(input, name));
        }

        if (positions.Max(Math.Abs) < ShortenedFrom)
        {
            return Array.ConvertAll(positions, position => UnitFormat.Given(input.Unit, position));
        }

        var digits = UnitFormat.DigitsApart(input.Unit, positions);
        return Array.ConvertAll(positions, position => UnitFormat.InTable(input.Unit, position, digits));
    }

    /// <summary>A cell's bins with their units, given the names of each input's bins.</summary>
    public string PlaceOf(ProfileCell cell, string[] namesOfX, string[] namesOfY)
    {
        string Bin(ProfileLine line, string name) =>
            line.Positions is null ? name : $"{Titles.Bare(Study.Vocabulary.Title(line.Input))} {name}";

        var first = Bin(X, namesOfX[cell.X]);
        return Titles.Capitalised(Y is null ? first : $"{first}, {Bin(Y, namesOfY[cell.Y])}");
    }

    private bool IsAxis(string input) => input == X.Input || input == Y?.Input;
}
