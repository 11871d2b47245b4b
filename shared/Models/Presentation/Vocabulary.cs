using System.Text.RegularExpressions;

namespace VaxPlan.Models.Presentation;

/// <summary>
/// A study's names and values as people read them. Results and reports hold code names and full precision, and all
/// that shows them to people goes through this.
/// </summary>
internal sealed partial class Vocabulary(Model model, Currency currency)
{
    private const string LabelName = "label";

    // The names in results and reports that no model declares.
    private static readonly Quantity[] Shared =
    [
        new Output("scenario", Unit.None, "Its number, from 0") { Title = "the scenario", Kind = ValueKind.Whole },
        new Output(LabelName, Unit.None, "Its label") { Title = "the case", Kind = ValueKind.Word },
        new Output("cases", Unit.None, "Which of the cases it is") { Title = "the case", Kind = ValueKind.Word },
        new Output("problem", Unit.None, "Why it is impossible") { Title = "the problem", Kind = ValueKind.Word },
        new Input("budget", Unit.Money, "The most that stocks may cost") { Title = "the budget", Example = "" },
    ];

    private readonly Dictionary<string, Quantity> known = Shared
        .Concat(model.Inputs)
        .Concat(model.Outputs)
        .ToDictionary(quantity => quantity.Name);

    public Currency Currency => currency;

    /// <summary>The input, output or other column of that name.</summary>
    public Quantity this[string name] => known[name];

    /// <summary>For the inside of a sentence: "the outage's length".</summary>
    public string Title(string name) => this[name].Title;

    /// <summary>For a list or a bar: "Outage's length".</summary>
    public string Heading(string name) => this[name].Heading;

    /// <summary>For a column or an axis, whose numbers go without their unit: "Outage's length (days)".</summary>
    public string Label(string name) => Label(this[name]);

    /// <inheritdoc cref="Label(string)"/>
    public string Label(Quantity quantity) => quantity.Unit.IsMoney ? currency.Over(quantity.Heading) : quantity.Label;

    /// <summary>What differences in a quantity are counted in, such as percentage points. It may be nothing.</summary>
    public string? GapUnit(Quantity quantity) =>
        quantity.ShownUnit switch
        {
            { IsShownAsPercent: true } => "percentage points",
            { IsMoney: true } => currency.Name,
            { FollowsNumbers: true } unit => unit.Name,
            _ => null,
        };

    /// <summary>One value of a row, with no unit: "theft nesting", "yes", "70%", "2,500,000".</summary>
    public string Cell(string name, object? value) => Cell(this[name], value);

    /// <inheritdoc cref="Cell(string, object?)"/>
    public string Cell(Quantity quantity, object? value) =>
        value switch
        {
            null => "",
            bool truth => truth ? "yes" : "no",
            string problem when quantity.Name == "problem" => InWords(problem),
            string word => quantity.TermNamed(word)?.Title ?? ValueFormat.Printable(word, word.Length),
            _ => Number(quantity, Convert.ToDouble(value, provider: null)),
        };

    /// <summary>The same with its unit: "120 days".</summary>
    public string Value(Quantity quantity, object? value) =>
        value is double or long ? WithUnit(quantity, Cell(quantity, value)) : Cell(quantity, value);

    /// <summary>A mean or another statistic in a sentence: "4.44 million doses".</summary>
    public string Amount(Quantity quantity, double value, int digits = UnitFormat.UsualDigits) =>
        WithUnit(quantity, UnitFormat.InSentence(quantity.ShownUnit, value, digits));

    /// <summary>Two values that name their unit once: "2 million to 6 million doses", "$5 and $8".</summary>
    public string Pair(Quantity quantity, string first, string link, string second) =>
        $"{(quantity.Unit.IsMoney ? currency.Of(first) : first)} {link} {WithUnit(quantity, second)}";

    /// <summary>A difference in a sentence: "2.5 percentage points", "460,000 doses".</summary>
    public string Gap(Quantity quantity, double gap, int digits = UnitFormat.UsualDigits) =>
        quantity.ShownUnit.IsShownAsPercent ? RoundedFormat.Points(gap) : Amount(quantity, gap, digits);

    public string WithUnit(Quantity quantity, string number) =>
        quantity.Unit.IsMoney ? currency.Of(number) : quantity.Unit.After(number);

    /// <summary>A grid point, a group or an option: "North, coverage 70%, theft nesting".</summary>
    public string Place(IReadOnlyDictionary<string, object?> at)
    {
        var named = at.Where(pair => pair.Value is not null || at.Count == 1);
        return string.Join(", ", named.Select(pair => Setting(this[pair.Key], pair.Value)));
    }

    /// <summary>A row's problem, with titles in place of the names that are no plain word.</summary>
    public string InWords(string problem) =>
        JoinedName().Replace(problem, name => known.GetValueOrDefault(name.Value)?.Title ?? name.Value);

    private string Number(Quantity quantity, double value)
    {
        if (
            model.Binding.Calendar is { } calendar
            && model.Declaration.Series.Any(series => quantity.Unit == series.StepUnit)
            && quantity.Kind == ValueKind.Whole
            && double.IsInteger(value)
        )
        {
            return calendar.Dated((int)value, model.PastPeriods);
        }

        if (quantity is not Input input)
        {
            return UnitFormat.InRow(quantity.Unit, value);
        }

        var number = UnitFormat.Given(input.Unit, value);
        var alias = input.Aliases.FirstOrDefault(alias => alias.Value == value);
        return alias is null ? number : $"{number} ({alias.Term.Title})";
    }

    [GeneratedRegex("[a-z0-9]+(_[a-z0-9]+)+")]
    private static partial Regex JoinedName();

    private string Setting(Quantity quantity, object? value)
    {
        var title = Titles.Bare(quantity.Title);
        return value switch
        {
            null when quantity.Name == LabelName => "no label",
            null => $"no {title}",
            string when quantity.TermNoun is { } noun => $"{Cell(quantity, value)} {noun}",
            string => Cell(quantity, value),
            bool truth => quantity.Says(truth),
            _ when quantity.NamesItsUnit => $"{title} {Cell(quantity, value)}",
            _ => $"{title} {Value(quantity, value)}",
        };
    }
}
