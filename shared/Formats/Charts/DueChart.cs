using OxyPlot;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>The second doses owed in each coming period, beside the deliveries that are to cover them.</summary>
internal static class DueChart
{
    // Of a period's width.
    private const double BarWidth = 0.36;

    private static readonly ChartScale Doses = new("Doses", Unit.Doses);

    /// <param name="calendar">It starts with the period that is being planned.</param>
    /// <param name="due">From that period on.</param>
    /// <param name="deliveries">Likewise. Beyond them nothing arrives.</param>
    public static Figure Of(PeriodCalendar calendar, IReadOnlyList<double> due, IReadOnlyList<double> deliveries)
    {
        const string Title = "Second doses due for those started so far";
        (string Name, OxyColor Colour, List<double> Doses)[] series =
        [
            ("Second doses due", Palette.Colour(1), [.. due]),
            ("Delivery", Palette.Baseline, [.. due.Select((_, period) => deliveries.ElementAtOrDefault(period))]),
        ];
        string FirstDay(int period) => PeriodCalendar.Show(calendar.FirstDayOf(period));
        object?[] Row(int period) =>
            [FirstDay(period), .. series.Select(each => new Shown(each.Doses[period], Doses.Show(each.Doses[period])))];

        var rows = Enumerable.Range(0, due.Count).Select(Row);
        Table numbers = new(Title, ["From", .. series.Select(each => each.Name)], [.. rows]);
        return new("second-doses", Title, Draw, numbers)
        {
            Key = [.. series.Select(each => KeyEntry.Swatch(each.Colour, each.Name))],
        };

        double Draw(PlotModel plot, double width)
        {
            plot.Axes.Add(FanChart.Dates(calendar, 0, due.Count - 1, width));
            plot.Axes.Add(ChartAxes.Scale(AxisPosition.Left, Doses, series.SelectMany(each => each.Doses).Append(0)));
            for (var period = 0; period < due.Count; period++)
            {
                foreach (var (side, (name, colour, doses)) in series.Index())
                {
                    var left = period + ((side - 1) * BarWidth);
                    var tip = $"From {FirstDay(period)}. {name}: {Doses.Show(doses[period])}";
                    plot.Annotations.Add(Figure.Block(left, left + BarWidth, 0, doses[period], colour, tip));
                }
            }

            return Figure.UsualHeight;
        }
    }
}
