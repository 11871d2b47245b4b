using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Models.Declaration;

namespace VaxPlan.Cli.Terminal;

/// <summary>Each analysis as a table and its findings.</summary>
internal static class AnalysisText
{
    public static void Summary(Study study, SummaryReport report, bool withTables)
    {
        if (withTables)
        {
            var caveat = report.Partial ? " so far; the study is not complete" : "";
            Say.Result($"{MessageText.Count(report.Scenarios, "scenario")}{caveat}\n");
        }

        Warnings.Among(report.Findings).ForEach(Say.Heading);

        // A small grid's own rows say more than their means.
        if (report.Groups is { Count: > 0 } groups && (withTables || study.Sample is not null))
        {
            Say.Heading("Means by group");
            TextTable.Print(Tables.Groups(study, groups));
            Say.Result();
        }

        if (withTables && report.Summary.Values.Any(output => output.Mean is not null))
        {
            TextTable.Print(Tables.Summary(study, report.Summary));
            Say.Result();
        }

        Say.Sentences(Warnings.Without(report.Findings));
    }

    /// <summary>All the rows of a small study: a list for one scenario, and for a grid a table by its inputs.</summary>
    public static void Rows(Study study, List<object?[]>? rows)
    {
        if (rows is null)
        {
            return;
        }

        var tables = GridSection.Suits(study)
            ? new GridTables(study, rows).All()
            : [Tables.Rows(study, study.Columns.Select(column => column.Name), rows)];
        foreach (var table in tables)
        {
            if (table.Across is not null || table != tables[0])
            {
                Say.Heading(table.Title);
            }

            TextTable.Print(table);
            Say.Result();
        }
    }

    /// <summary>What the rules that were named come to in practice.</summary>
    public static void Rules(Study study)
    {
        if (Glossary.Rules(study) is [_, ..] rules)
        {
            Say.Result("\nIn practice\n");
            Say.Sentences(rules);
        }
    }

    /// <summary>The name of each column that was shown by its title, since options and files take only that.</summary>
    public static void Names(Study study)
    {
        var shown = study.Columns.Select(column => column.Quantity).OfType<Quantity>();
        var rows = shown.Select(quantity => new object?[] { quantity.Heading, new Code(quantity.Name) });
        Say.Result();
        TextTable.Print(new("Names", ["Shown as", "Typed as"], [.. rows]));
    }

    /// <summary>With <paramref name="onlyOutput"/> null, every output of the report.</summary>
    public static void Sensitivity(
        Study study,
        SensitivityReport? report,
        string? refusal,
        string? onlyOutput,
        int mostPoints
    )
    {
        if (report is null)
        {
            Say.Sentences([$"No sensitivity analysis. {refusal}"]);
            return;
        }

        var results = report.Results.FindAll(result => onlyOutput is null || result.Output == onlyOutput);
        foreach (var result in results.Take(mostPoints))
        {
            var place = result.At.Count > 0 ? $", for “{study.Vocabulary.Place(result.At)}”" : "";
            Say.Result();
            Say.Heading($"What drives {study.Vocabulary[result.Output].MeanTitle}{place}");
            if (result.Inputs.Count > 0)
            {
                TextTable.Print(SensitivityTable.Of(study, result));
                Say.Result();
            }

            Say.Sentences(result.Findings);
        }

        Say.Sentences(report.NotesOn(results));
        if (results.Count > mostPoints)
        {
            var more = MessageText.Count(results.Count - mostPoints, "more grid point");
            Say.Sentences([$"`vaxplan analyze` shows {more}."]);
        }
    }

    public static void Discovery(DiscoveryReport report)
    {
        Say.Result();
        Say.Heading($"Where `{report.Condition}`");
        if (report.Boxes.Count > 0)
        {
            TextTable.Print(Tables.Boxes("Other limits", report.TradeOff));
            Say.Result();
        }

        Say.Sentences(report.Findings);
    }
}
