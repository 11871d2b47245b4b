using VaxPlan.Analysis.Findings;
using VaxPlan.Studies.Grids;

namespace VaxPlan.Formats.Reports;

/// <summary>All the rows of a small grid, laid out by its inputs.</summary>
/// <param name="study">One without a sample.</param>
/// <param name="rows">In order, each with all of the study's columns.</param>
internal sealed class GridTables(Study study, IReadOnlyList<object?[]> rows)
{
    // So few rows are read most easily with all their outputs side by side.
    private const int MostRowsListed = 16;

    // As many values as fit across a printed page, beside what names the row.
    private const int MostValuesAcross = 8;

    // With more, a row no longer fits across a page, and the outputs that matter less get a table of their own.
    private const int MostOutputsListed = 6;

    private const string FailureMark = "†";
    private const string OutOfReach = "out of reach";

    private readonly Vocabulary vocabulary = study.Vocabulary;
    private readonly List<string> columns = [.. study.Columns.Select(column => column.Name)];

    /// <summary>
    /// A list for one scenario, and a row for each of a few. More get a table for each output that varies, with one
    /// input's values across it. The table that matters most comes first.
    /// </summary>
    public List<Table> All()
    {
        if (rows is [var only])
        {
            return [AsList(only)];
        }

        var across = study.Axes.Where(axis => axis.Count is > 1 and <= MostValuesAcross).MaxBy(axis => axis.Count);
        var outputs = Ranked().Where(output => Varies(output) && !RepeatsAnInput(output)).ToList();

        // A rule is given beside the amount that belongs to it.
        var besideAmounts = outputs.Select(output => output.Basis?.Word).ToList();
        outputs.RemoveAll(besideAmounts.Contains);
        if (rows.Count <= MostRowsListed || !GridSection.IsCrossed(study) || across is null || outputs.Count == 0)
        {
            return RowByRow();
        }

        var tables = outputs.ConvertAll(output => Crossed(output, across));
        tables[0] = tables[0] with { Notes = [.. tables[0].Notes, .. Problems(), .. Constants()] };
        return tables;
    }

    private List<string> CautionsOn(IReadOnlyList<Output> outputs) =>
        [
            .. Obstacles(outputs),
            .. OfTheGivenPlan(outputs),
            .. outputs.Select(output => output.Caution).OfType<string>().Distinct(),
        ];

    // Beside a required stock, the risk of the stock that is held would read as the required one's.
    private IEnumerable<string> OfTheGivenPlan(IReadOnlyList<Output> outputs)
    {
        foreach (var input in study.Model.Planner?.Chosen ?? [])
        {
            var following = outputs
                .Where(output => output.NeedsAll.Contains(input))
                .Select(each => each.Title)
                .ToList();
            var picked = study.Outputs.FirstOrDefault(output => output.Hindsight is not null);
            if (following.Count > 0 && picked is not null)
            {
                var subject = Titles.Capitalised(MessageText.List(following));
                yield return $"{subject} {CommonSentences.IsOrAre(following.Count)} for "
                    + $"{CommonSentences.AsGiven(study, input)} that the study gives, and not for {picked.Title}.";
            }
        }
    }

    private IEnumerable<string> Obstacles(IReadOnlyList<Output> outputs)
    {
        var where = rows.Count > 1 ? $" where a result is {OutOfReach}" : "";
        return outputs
            .Where(output => rows.Any(row => IsOutOfReach(row, output)))
            .Select(output => $"The goal cannot be met{where}, because {output.Obstacle!.Why}.")
            .Distinct();
    }

    private object? Value(object?[] row, string name) =>
        vocabulary[name] is Output output && IsOutOfReach(row, output) ? OutOfReach : row[columns.IndexOf(name)];

    private bool IsOutOfReach(object?[] row, Output output) =>
        output.Obstacle is not null
        && row[columns.IndexOf(output.Name)] is null
        && IsPossible(row)
        && output
            .NeedsAll.Append(output.Obstacle.Cause)
            .All(input => !double.IsNaN(study.ValueIn(NumberOf(row), input)));

    private long NumberOf(object?[] row) => Convert.ToInt64(Value(row, ResultColumn.Scenario.Name));

    private object? Cell(object?[] row, string name) => Cells.Of(vocabulary, vocabulary[name], Value(row, name));

    private bool IsPossible(object?[] row) => Value(row, ResultColumn.Problem.Name) is null;

    private bool Varies(Output output) =>
        rows.Where(IsPossible).DistinctBy(row => $"{Cell(row, output.Name)}").Count() > 1;

    // As the chosen reserve does where the study lists the reserves.
    private bool RepeatsAnInput(Output output) =>
        study.Columns.Any(column =>
            column.Input is not null
            && rows.Where(IsPossible).All(row => Equals(Value(row, column.Name), Value(row, output.Name)))
        );

    // What the model chose, whether that meets the goal, and what a planner cares about most.
    private IEnumerable<Output> Foremost()
    {
        var chosen = study.Outputs.Where(output => output.Basis is not null).ToList();
        return chosen
            .Select(output => output.Basis!.Word)
            .Concat(chosen)
            .Concat(study.Model.Headlines)
            .Union(study.Outputs.Where(output => output.Kind == ValueKind.Boolean))
            .Where(study.Wants);
    }

    private IEnumerable<Output> Ranked() => study.NamesItsOutputs ? study.Outputs : Foremost().Union(study.Outputs);

    private List<string> KeyNames(Axis? except)
    {
        List<string> names = [];
        if (study.Cases.Labels is not null)
        {
            names.Add(ResultColumn.Label.Name);
        }

        names.AddRange(study.Cases.NamingInputs.Select(input => input.Name));
        names.AddRange(study.Axes.Where(axis => axis != except).Select(axis => axis.Input.Name));
        return names;
    }

    private Table AsList(object?[] row)
    {
        object?[] Line(Quantity quantity) =>
            [quantity.Heading, vocabulary.Value(quantity, Value(row, quantity.Name)), new Code(quantity.Name)];

        var shown = Ranked().Append(vocabulary[ResultColumn.Problem.Name]);
        var lines = shown.Where(quantity => Value(row, quantity.Name) is not null).Select(Line);
        return new("Results", ["Result", "Value", "In files"], [.. lines]) { Notes = CautionsOn(study.Outputs) };
    }

    private List<Table> RowByRow()
    {
        var foremost = Foremost().ToList();
        var others = study.Outputs.Except(foremost).ToList();
        if (study.Outputs.Count <= MostOutputsListed || foremost.Count == 0 || others.Count == 0)
        {
            return [RowByRow([.. Ranked()])];
        }

        return [RowByRow(foremost), RowByRow(others) with { Title = "Other results" }];
    }

    private Table RowByRow(List<Output> outputs)
    {
        var keys = KeyNames(except: null);

        // A table of periods is asked for by its scenario's number.
        if (study.Model.Periods is not null || keys.Count == 0)
        {
            keys.Insert(0, ResultColumn.Scenario.Name);
        }

        List<string> names = [.. keys, .. outputs.Select(output => output.Name), ResultColumn.Problem.Name];
        object?[] Row(object?[] row) => [.. names.Select(name => Value(row, name))];
        var table = Tables.Rows(study, names, [.. rows.Select(Row)]);
        return table with { KeyColumns = keys.Count, Notes = CautionsOn(outputs) };
    }

    private Table Crossed(Output output, Axis across)
    {
        var keys = KeyNames(except: across);
        var stride = study.StrideOf(across);
        long LevelOf(object?[] row) => NumberOf(row) / stride % across.Count;

        // The scenarios of one line differ only in the input across, so they share the number of its first.
        var lines = rows.GroupBy(row => NumberOf(row) - (LevelOf(row) * stride));
        var levels = rows.DistinctBy(LevelOf).OrderBy(LevelOf).ToList();
        object?[] Line(IEnumerable<object?[]> line) =>
            [
                .. keys.Select(name => Cell(line.First(), name)),
                .. levels.Select(level => Result(line.FirstOrDefault(row => LevelOf(row) == LevelOf(level)), output)),
            ];

        var values = levels.Select(row => $"{Cell(row, across.Input.Name)}");
        return new(vocabulary.Label(output), [.. keys.Select(vocabulary.Label), .. values], [.. lines.Select(Line)])
        {
            KeyColumns = keys.Count,
            Across = vocabulary.Label(across.Input),
            Notes = [.. Cautions(output)],
        };
    }

    private object? Result(object?[]? row, Output output)
    {
        if (row is null)
        {
            return null;
        }

        if (!IsPossible(row))
        {
            return "impossible";
        }

        var cell = Cell(row, output.Name);
        if (cell is not Shown shown)
        {
            return cell;
        }

        var mark = Missed(row) is null ? "" : FailureMark;
        return shown with { Text = mark + shown.Text + BasisOf(row, output) };
    }

    // Such as ", theft nesting" after a reserve, unless the table's own headings say so.
    private string BasisOf(object?[] row, Output output)
    {
        if (output.Basis is not { } basis || !study.Wants(basis.Word) || !Varies(basis.Word))
        {
            return "";
        }

        var isGiven =
            columns.Contains(basis.SetBy.Name) && Equals(Value(row, basis.SetBy.Name), Value(row, basis.Word.Name));
        return isGiven ? "" : $", {Cell(row, basis.Word.Name)}";
    }

    // A figure beside a missed target is not what it seems, as a reserve of every dose is no plan.
    private Output? Missed(object?[] row) =>
        study.Outputs.FirstOrDefault(output => output.Failure == "=false" && Value(row, output.Name) is false);

    private IEnumerable<string> Cautions(Output output)
    {
        var isNumber = output.Kind is ValueKind.Number or ValueKind.Whole;
        if (isNumber && rows.Select(Missed).OfType<Output>().FirstOrDefault() is { } missed)
        {
            yield return $"{FailureMark} Here {missed.Says(false)}.";
        }

        foreach (var caution in CautionsOn([output]))
        {
            yield return caution;
        }

        if (output.Basis is { } basis && (!study.Wants(basis.Word) || Varies(basis.Word)))
        {
            yield return $"{Titles.Capitalised(CommonSentences.MeaningVaries(output))}, and cannot be used with "
                + "another.";
            if (basis.Word.Caution is { } ofWord)
            {
                yield return ofWord;
            }
        }
    }

    private IEnumerable<string> Problems() =>
        rows.Where(row => !IsPossible(row))
            .CountBy(row => $"{Cell(row, ResultColumn.Problem.Name)}")
            .Select(problem => $"In {MessageText.Count(problem.Value, "impossible scenario")}, {problem.Key}.");

    private IEnumerable<string> Constants()
    {
        var first = rows.First(IsPossible);
        string Clause(Output output) =>
            Value(first, output.Name) is bool truth
                ? output.Says(truth)
                : $"{output.Title} is {vocabulary.Value(output, Value(first, output.Name))}";

        var constants = study.Outputs.Where(output => !Varies(output) && Value(first, output.Name) is not null);
        if (constants.Any())
        {
            yield return $"Throughout, {MessageText.List(constants.Select(Clause))}.";
        }
    }
}
