using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>The numbers that a study took from a file for one input, so that a wrong reading can be seen.</summary>
/// <param name="File">The key that uses the file, such as <c>cases</c>.</param>
/// <param name="Input">The input or list that they give.</param>
/// <param name="Count">How many there are, without empty cells.</param>
/// <param name="First">The first few.</param>
/// <param name="Least">The lowest.</param>
/// <param name="Most">The highest.</param>
/// <param name="Sum">Of them all.</param>
/// <param name="Text">All of that as a sentence.</param>
internal sealed record ValuesRead(
    string File,
    string Input,
    int Count,
    List<double> First,
    double Least,
    double Most,
    double Sum,
    string Text
)
{
    private const int MostListed = 5;

    public static IEnumerable<ValuesRead> In(IEnumerable<FileColumn> columns, PeriodCalendar? calendar, string file) =>
        columns
            .Where(column => column.Input.IsNumeric && !column.Values.All(double.IsNaN))
            .Select(column => Of(column, calendar, file));

    private static ValuesRead Of(FileColumn column, PeriodCalendar? calendar, string file)
    {
        var values = Array.FindAll(column.Values, double.IsFinite);
        List<double> first = [.. values.Take(MostListed)];
        var (least, most, sum) = (values.Min(), values.Max(), NumberParser.AsTyped(values.Sum()));

        string Show(double value) => UnitFormat.Exact(column.Input.Unit, value);
        var counted = calendar is null
            ? MessageText.Count(values.Length, "value")
            : $"{MessageText.Count(values.Length, calendar.Word)} from {PeriodCalendar.Show(calendar.Starts)}";
        var listed = string.Join("; ", first.Select(Show)) + (values.Length > first.Count ? "; …" : "");
        var spread = values.Length > 1 ? $" (least {Show(least)}, most {Show(most)}, sum {Show(sum)})" : "";
        var text = $"{counted}: {listed}{spread}";
        return new(file, column.Input.Name, values.Length, first, least, most, sum, text);
    }
}
