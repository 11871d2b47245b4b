using System.Text.Json.Serialization;
using VaxPlan.Formats.Reports;
using VaxPlan.Models;
using VaxPlan.Models.Calculators;

namespace VaxPlan.Formats.Periods;

/// <summary>One scenario period by period, for the CLI, the API and a study's page.</summary>
/// <param name="Scenario">Its number, as in the study's results.</param>
/// <param name="At">Its label, and its values of the inputs that the study varies.</param>
/// <param name="Columns">The names of each row's values.</param>
/// <param name="Rows">One for each period.</param>
internal sealed record PeriodReport(
    long Scenario,
    Dictionary<string, object?> At,
    List<string> Columns,
    List<object?[]> Rows
)
{
    /// <summary>The first day of each row's period, if the study has dates.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<DateOnly>? Dates { get; init; }

    /// <summary>How the study was read, if it was read for this.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The notes which say that the answer may be wrong.</summary>
    public List<string> Warnings => Studies.Messages.Warnings.Among(Notes);

    /// <param name="scenario">As it was typed. Null is the first.</param>
    /// <exception cref="InputException">The model has no periods, or there is no such possible scenario.</exception>
    public static PeriodReport Of(Study study, string? scenario, CancellationToken cancellation)
    {
        var model = study.Model;
        var table = model.Periods ?? throw HasNoPeriods(model);
        var number = NumberOf(study, scenario);
        IReadOnlyList<double[]> periods;
        try
        {
            var label = study.Cases.Labels?[study.CaseIn(number)];
            periods = table.RowsOf(new(model, input => study.ValueIn(number, input), cancellation) { Label = label });
        }
        catch (ImpossibleScenarioException impossible)
        {
            throw new InputException("scenario", $"{number} is impossible: {impossible.Message}.");
        }

        var columns = table.Columns.Select(ResultColumn.Of).ToList();
        return new(
            number,
            PlaceOf(study, number),
            columns.ConvertAll(column => column.Name),
            [.. periods.Select(period => columns.Zip(period, ResultBatch.Box).ToArray())]
        )
        {
            Dates = model.Binding.Calendar is { } calendar
                ? [.. periods.Select((_, index) => calendar.FirstDayOf(index - model.PastPeriods))]
                : null,
        };
    }

    /// <summary>Which scenario this is, and what its figures are.</summary>
    public List<string> Describe(Study study)
    {
        var numbering = study.Scenarios > 1 ? $" of those numbered 0 to {study.Scenarios - 1}" : "";
        var place = At.Count > 0 ? $": {study.Vocabulary.Place(At)}" : "";
        return
        [
            $"This is scenario {Scenario}{numbering}{place}.",
            study.Model.PastPeriods > 0
                ? "Observed periods are from the logs. Each later figure is a mean over the scenario's simulated runs."
                : "Each figure is a mean over the scenario's simulated runs.",
        ];
    }

    /// <summary>Its tables, each under its title.</summary>
    public IEnumerable<IBlock> ToBlocks(Study study)
    {
        var periods = study.Model.Periods!;
        TableCell[] Dated(IReadOnlyList<TableCell> row) =>
            [row[0] with { Text = study.Vocabulary.Cell(periods.Columns[0], row[0].Value) }, .. row.Skip(1)];

        var rows = Rows.ConvertAll(row => Array.ConvertAll(row, Convert.ToDouble));
        foreach (var table in periods.Show(rows))
        {
            yield return new Subheading(table.Title);
            yield return Table.Of(table with { Rows = [.. table.Rows.Select(Dated)] });
        }
    }

    private static InputException HasNoPeriods(Model model)
    {
        var others = ModelCatalogue.All.Where(each => each.Example.Periods is not null).Select(each => each.Name);
        return new("model", $"is {model.Name}, which has no periods. Use a {MessageText.List(others, "or")} study.");
    }

    private static long NumberOf(Study study, string? typed)
    {
        if (string.IsNullOrWhiteSpace(typed))
        {
            return 0;
        }

        if (long.TryParse(typed, out var number) && number >= 0 && number < study.Scenarios)
        {
            return number;
        }

        throw new InputException(
            "scenario",
            $"is {MessageText.Quote(typed)} but must be a whole number from 0 to {study.Scenarios - 1}, "
                + "as in the results' first column."
        );
    }

    private static Dictionary<string, object?> PlaceOf(Study study, long scenario)
    {
        Dictionary<string, object?> place = [];
        if (study.Cases.Labels is { } labels)
        {
            place[ResultColumn.Label.Name] = labels[study.CaseIn(scenario)];
        }

        foreach (var input in study.Model.Inputs.Where(study.Varies))
        {
            place[input.Name] = ResultBatch.Box(ResultColumn.Of(input), study.ValueIn(scenario, input));
        }

        return place;
    }
}
