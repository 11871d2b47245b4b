using VaxPlan.Studies.Parsing;

namespace VaxPlan.Formats.Authoring;

/// <summary>A commented study file that runs as it is, made from the model's declaration.</summary>
internal static class StarterStudy
{
    private const string ExampleDay = "2027-01-31";

    public static string Write(ModelDeclaration declared)
    {
        var model = declared.Example;
        var text = new StringBuilder(
            $$"""
            # {{declared.Question}}
            # Run this with: vaxplan run FILE
            #
            # Any input can be
            #   a constant       0.7
            #   a list           [0.5, 0.7, 0.9]
            #   a range          {from: 0.5, to: 1, step: 0.1}
            #   a distribution   {distribution: triangular, min: 0.5, mode: 0.7, max: 0.9}
            #   two percentiles  {distribution: lognormal, p5: 60, p95: 300}
            #   three or more    {distribution: percentiles, p10: 40, p50: 90, p90: 300}
            #   past values      {distribution: observed, values: [45, 80, 210]}
            name: My {{model.Name}} study
            model: {{model.Name}}

            """
        );
        foreach (var group in declared.Groups)
        {
            AppendGroup(text, group, model.MembersOf(group));
        }

        foreach (var series in declared.Series)
        {
            AppendSeries(text, series);
        }

        if (declared.TakesAsOf)
        {
            AppendAsOf(text, model);
        }

        foreach (var table in declared.Tables)
        {
            AppendTable(text, table, model.Binding.RowsOf(table));
        }

        text.Append("inputs:\n");
        foreach (var input in model.UngroupedInputs)
        {
            text.Append(Comment(input, "  ")).Append(Setting(input.Name, input, "  "));
        }

        return text.Append(
                $$"""

                # With distributions, choose how they are sampled:
                # sampling: {design: saltelli, samples: 1024, seed: 1}

                # For uncertain inputs that move together, give their rank correlation and use `design: sobol`:
                # correlations: [{between: [FIRST, SECOND], rank: 0.7}]
                # Or bring a joint sample made elsewhere, with a column for each input:
                # draws: posterior.csv

                # To compute only some outputs (`vaxplan models {{model.Name}}` lists them):
                # outputs: [{{model.Headlines[0].Name}}]

                """
            )
            .ToString();
    }

    // The first member explains every key, and the others give only what they need.
    private static void AppendGroup(StringBuilder text, InputGroup group, List<GroupMember> members)
    {
        const string Indent = "    ";
        text.Append($"# {group.Meaning}: {group.Fewest} to {group.Most} of them. Each of their numbers is an input,\n");
        text.Append($"# which columns, cases and conditions call {members[0].Fields.Values.First().Name} and so on.\n");
        text.Append($"{group.Key}:\n");
        foreach (var (position, member) in members.Index())
        {
            text.Append($"  - {InputGroup.NameKey}: {member.ExampleName}\n");
            foreach (var (key, input) in member.Fields.Where(each => position == 0 || each.Value.InStarter))
            {
                text.Append(position == 0 ? Comment(input, Indent) : "").Append(Setting(key, input, Indent));
            }
        }
    }

    private static void AppendSeries(StringBuilder text, InputSeries series)
    {
        text.Append($"# {series.Each.Meaning}, for {series.Fewest} to {series.Most} {series.StepTitle}s.\n");
        text.Append($"# To take them from a table, write {{file: {series.Key}.csv, column: HEADING}}.\n");
        text.Append($"{series.Key}: [{string.Join(", ", series.Example.Select(series.Each.Show))}]\n");
    }

    private static void AppendAsOf(StringBuilder text, Model model)
    {
        var dated = model.Declaration.Tables.Where(table => table.NeedsAsOf).ToList();
        var day = model.Binding.AsOf is { } given ? PeriodCalendar.Show(given) : null;
        var unless = day is not null || dated.Exists(table => table.Required) ? "" : "# ";
        text.Append($"# The day to plan from, for {MessageText.List(dated.Select(table => $"`{table.Key}`"))}.\n");
        text.Append($"{unless}{BindingParser.AsOfKey}: {day ?? ExampleDay}\n");
    }

    private static void AppendTable(StringBuilder text, InputTable table, IReadOnlyList<TableRow> rows)
    {
        var unless = table.Required || rows.Count > 0 ? "" : "# ";
        var columns = table.Columns.Where(column => column.InStarter).ToList();
        string Line(Func<Input, string> cell) =>
            $"{unless}  - {{{string.Join(", ", columns.Select(column => $"{column.Name}: {cell(column)}"))}}}\n";
        var lines = rows.Select(row => Line(column => row.Text(column) ?? column.Show(row[column])));
        text.Append($"# {table.Meaning}. To take them from a table, write `{table.Key}: {table.Key}.csv`.\n");
        text.Append($"{unless}{table.Key}:\n").AppendJoin("", lines.DefaultIfEmpty(Line(column => column.Example)));
    }

    private static string Comment(Input input, string indent)
    {
        var unit = input.Unit.Name is "" ? "" : $" ({input.Unit})";
        return $"{indent}# {input.Meaning}{unit}.\n{indent}# Must be {input.Allowed}.{IfLeftOut(input)}\n";
    }

    private static string Setting(string key, Input input, string indent) =>
        $"{indent}{(input.InStarter ? "" : "# ")}{key}: {input.Example}\n";

    private static string IfLeftOut(Input input) =>
        input switch
        {
            { Default: { } value } => $" Default {input.Show(value)}.",
            { Required: true } => "",
            _ => " Optional.",
        };
}
