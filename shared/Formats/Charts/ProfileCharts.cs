using OxyPlot;
using OxyPlot.Axes;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>The histogram, lines and heat map of one output.</summary>
internal sealed class ProfileCharts(Study study, ProfileReport profile)
{
    private readonly Output output = study.Outputs.First(output => output.Name == profile.Output);

    /// <summary>What varies, with the inputs that move the output most first.</summary>
    public List<ProfileLine> Ranked =>
        [
            .. profile
                .Lines.OrderByDescending(line => line.Words?.Distinct().Count())
                .ThenByDescending(line => line.Values.Max() - line.Values.Min()),
        ];

    /// <summary>What a reader must know before trusting the charts, or why there are none.</summary>
    public IEnumerable<string> Notes =>
        profile.Scenarios == 0 ? [$"There is nothing to chart, since no scenario here has a value of {output.Name}."]
        : !Figures().Any() ? [$"There is nothing to chart, since {output.Name} does not vary here."]
        : profile.LeftOut > 0
            ?
            [
                $"{Wording.Count(profile.LeftOut, "scenario")} without a value {(profile.LeftOut == 1 ? "is" : "are")} left out. Where they gather, a mean is over the others only and can show a false trend.",
            ]
        : [];

    /// <summary>The inputs that were asked for, or else the two that matter most.</summary>
    public (ProfileLine? X, ProfileLine? Y) Choose(string? x, string? y)
    {
        // By a rule that does not depend on the output, so that maps side by side face the same way.
        var first = Ranked.Find(line => line.Input == x)
            ?? Ranked
                .Take(2)
                .OrderBy(line => (line.Positions is null, -line.Names.Length, profile.Lines.IndexOf(line)))
                .FirstOrDefault();
        return (first, Ranked.Where(line => line != first).OrderBy(line => line.Input != y).FirstOrDefault());
    }

    public IEnumerable<Figure> Figures(string? x = null, string? y = null)
    {
        // Charts of a constant would magnify its rounding.
        if (profile.Histogram?.Edges is [var least, .., var most] && most - least <= Rounding.Floor(output))
        {
            yield break;
        }

        var (first, second) = Choose(x, y);
        if (profile is { Histogram: { } histogram, Scenarios: > 1 })
        {
            yield return Histogram(histogram);
        }

        // A word that the study itself sets makes no map.
        if (first is not null && profile.Scenarios > 0 && (output.Kind != ValueKind.Word || IsChosenByModel))
        {
            yield return output.Kind == ValueKind.Word ? Map(first, second) : Against(first, second);
            if (second is not null && output.Kind != ValueKind.Word)
            {
                yield return Map(first, second);
            }
        }
    }

    private static LinearAxis Bins(
        AxisPosition position,
        string? title,
        string[] names,
        int mostLabels,
        int longestLabel
    )
    {
        var axis = Figure.Plain(position, title, -0.5, names.Length - 0.5);
        axis.MinorStep = axis.MajorStep = Math.Ceiling((double)names.Length / Math.Max(1, mostLabels));
        axis.LabelFormatter = at =>
            Wording.Printable(names.ElementAtOrDefault((int)Math.Round(at)) ?? "", longestLabel);
        return axis;
    }

    private string TitleOf(ProfileLine line) =>
        Figure.Titled(
            line.Input,
            study.Model.Inputs.FirstOrDefault(input => input.Name == line.Input)?.Unit ?? Unit.None
        );

    private bool IsChosenByModel =>
        study
            .Model.Inputs.Where(input => input.Words.Intersect(output.Words).Any())
            .All(input =>
                input.Words.Index().Any(word => !output.Words.Contains(word.Item) && study.MayBe(input, word.Index))
            );

    private string MeanTitle =>
        output.Kind == ValueKind.Boolean
            ? $"share with {output.Name.Replace('_', ' ')}"
            : Figure.Titled(output.Name, output.Unit);

    private (double? Value, string? Word) CellOf(ProfileLine x, int i, ProfileLine? y, int j)
    {
        if (y is null)
        {
            return (x.Values[i], x.Words?[i]);
        }

        var map = profile.Maps.First(map =>
            (map.X, map.Y) == (x.Input, y.Input) || (map.X, map.Y) == (y.Input, x.Input)
        );
        var cell = map.X == x.Input ? (i * y.Names.Length) + j : (j * x.Names.Length) + i;
        return (map.Values[cell], map.Words?[cell]);
    }

    private Figure Histogram(Histogram histogram)
    {
        var (title, show) = ($"How {output.Name} is spread", Readable.Distinguishing(histogram.Edges));
        var bins = histogram
            .Counts.Select((count, i) => (From: histogram.Edges[i], To: histogram.Edges[i + 1], Count: count))
            .ToList();
        void Draw(PlotModel plot, bool narrow)
        {
            plot.Axes.Add(
                Figure.Scale(
                    AxisPosition.Bottom,
                    Figure.Titled(output.Name, output.Unit),
                    histogram.Edges,
                    padding: 0.01
                )
            );
            plot.Axes.Add(
                Figure.Scale(AxisPosition.Left, "scenarios", histogram.Counts.Select(count => (double)count).Append(0))
            );
            (plot.Axes[0].MajorGridlineStyle, plot.Axes[1].MinimumMajorStep) = (LineStyle.None, 1);
            bins.ForEach(bin =>
                plot.Annotations.Add(
                    Figure.Block(
                        bin.From,
                        bin.To,
                        0,
                        bin.Count,
                        Figure.Colours[0],
                        $"{show(bin.From)} to {show(bin.To)}: {Wording.Count(bin.Count, "scenario")}"
                    )
                )
            );
        }

        return new(
            "histogram",
            title,
            Draw,
            new(
                title,
                ["from", "to", "scenarios"],
                [
                    .. bins.Select(bin =>
                        new object?[]
                        {
                            new Shown(bin.From, show(bin.From)),
                            new Shown(bin.To, show(bin.To)),
                            bin.Count,
                        }
                    ),
                ]
            )
        );
    }

    private Figure Against(ProfileLine x, ProfileLine? y)
    {
        var title = $"Mean {output.Name} by {x.Input}";
        if (x.Positions is not { } positions)
        {
            var numbers = new Table(
                title,
                [x.Input, output.Name],
                [.. x.Names.Select((name, i) => new object?[] { name, x.Values[i] })]
            );
            return BarChart.Of(
                "lines",
                title,
                MeanTitle,
                ["mean"],
                [.. x.Names.Select((name, i) => (name, new[] { new Bar(x.Values[i]) }))],
                numbers
            );
        }

        // A line for each value of the second input, where there are few enough to tell apart.
        var by = y?.Names.Length <= Figure.Colours.Count ? y : null;
        var isBinned =
            study.Sample?.Inputs.Any(uncertain => uncertain.Input.Name == by?.Input && uncertain.Choices is null)
            == true;
        Line LineOf(string name, int j) =>
            new(
                name,
                [
                    .. positions
                        .Select((at, i) => (at, CellOf(x, i, by, j).Value))
                        .Where(point => point.Value is not null)
                        .Select(point => (point.at, point.Value!.Value)),
                ]
            );
        return LineChart.Of(
            "lines",
            by is null ? title : $"{title} and {by.Input}",
            TitleOf(x),
            MeanTitle,
            [.. (by?.Names ?? ["mean"]).Select(name => isBinned ? $"about {name}" : name).Select(LineOf)]
        );
    }

    private Figure Map(ProfileLine x, ProfileLine? y)
    {
        var cells = (
            from i in Enumerable.Range(0, x.Names.Length)
            from j in Enumerable.Range(0, y?.Names.Length ?? 1)
            let cell = CellOf(x, i, y, j)
            where cell.Value is not null
            select (I: i, J: j, Value: cell.Value!.Value, cell.Word)
        ).ToList();
        var (least, most, palette) = (
            cells.Min(cell => cell.Value),
            cells.Max(cell => cell.Value),
            OxyPalettes.Viridis(256).Colors
        );
        var steps = Enumerable
            .Range(0, 5)
            .Select(step => Math.Min(most, least + ((most - least) * step / 4)))
            .Distinct()
            .ToArray();
        var show = Readable.Distinguishing(steps);
        OxyColor ColourOf(double value, string? word) =>
            word is null
                ? palette[most > least ? (int)(255 * ((value - least) / (most - least))) : 128]
                : OxyColor.Interpolate(OxyColors.White, Figure.Colours[ResultColumn.Of(output).IndexOf(word)], value);
        string Text(double value, string? word) => word is null ? show(value) : $"{word} in {Readable.Percent(value)}";
        void Draw(PlotModel plot, bool narrow)
        {
            var (room, longest) = (narrow ? 34 : 62, Math.Min(16, x.Names.Max(name => name.Length)));
            plot.Axes.Add(Bins(AxisPosition.Bottom, TitleOf(x), x.Names, room / (longest + 2), 16));
            plot.Axes.Add(
                Bins(AxisPosition.Left, y is null ? null : TitleOf(y), y?.Names ?? [""], 12, narrow ? 11 : 18)
            );
            cells.ForEach(cell =>
                plot.Annotations.Add(
                    Figure.Block(
                        cell.I - 0.5,
                        cell.I + 0.5,
                        cell.J - 0.5,
                        cell.J + 0.5,
                        ColourOf(cell.Value, cell.Word),
                        $"{x.Names[cell.I]}{(y is null ? "" : $", {y.Names[cell.J]}")}: {Text(cell.Value, cell.Word)}"
                    )
                )
            );
        }

        var title =
            $"{(output.Kind == ValueKind.Word ? "Most frequent" : "Map of mean")} {output.Name} over {x.Input}{(y is null ? "" : $" and {y.Input}")}";
        var numbers = new Table(
            title,
            [x.Input, y?.Input ?? "", output.Name],
            [
                .. cells.Select(cell =>
                    new object?[]
                    {
                        x.Names[cell.I],
                        y?.Names[cell.J],
                        new Shown(cell.Value, Text(cell.Value, cell.Word)),
                    }
                ),
            ]
        );
        return new("map", title, Draw, numbers.WithoutEmptyColumns())
        {
            Height = y is null ? 90 : 270,
            Key =
                output.Kind == ValueKind.Word
                    ?
                    [
                        .. output.Words.Select(word => Figure.Swatch(ColourOf(1, word), word)),
                        Html.Of($"<li>{(least < 1 ? "Paler cells are mixed. " : "")}{output.Caution}</li>"),
                    ]
                    : [.. steps.Select(value => Figure.Swatch(ColourOf(value, null), show(value)))],
        };
    }
}
