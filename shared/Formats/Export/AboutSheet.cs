using System.Globalization;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Reports;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Formats.Export;

/// <summary>The last sheet of a workbook: what it holds, when and from what it was made, and its warnings.</summary>
internal sealed class AboutSheet(Study study, Provenance provenance)
{
    private const string Name = "About";
    private const int HeadingWidth = 32;
    private const int TextWidth = 110;

    private readonly List<SheetCell[]> rows =
    [
        Line("Study", study.Name),
        Line("Date", provenance.Time.ToString("yyyy-MM-dd HH:mm 'UTC'zzz", CultureInfo.InvariantCulture)),
    ];

    /// <summary>For a workbook of scenarios, whose means are easily taken for a plan.</summary>
    /// <param name="study">Whose scenarios they are.</param>
    /// <param name="provenance">Of the rows.</param>
    /// <param name="warnings">The study's.</param>
    /// <param name="query">Which of its rows and columns the workbook has.</param>
    public static Sheet OfScenarios(Study study, Provenance provenance, IEnumerable<string> warnings, RowQuery query)
    {
        (string, string) Explained(ResultColumn column)
        {
            var quantity = study.Vocabulary[column.Name];
            var mark = column.Output is { } output && study.HasHindsight(output) ? "WITH HINDSIGHT. " : "";
            return (column.Name, $"{mark}{study.Vocabulary.Label(quantity)}. {quantity.Meaning}.");
        }

        var outputs = query.Columns.Select(column => column.Output).OfType<Output>();
        return new AboutSheet(study, provenance)
            .With("What the rows are", WhatScenariosAre(study))
            .With("Only rows where", query.Where.Select(condition => $"{condition}"))
            .With("Hindsight", CommonSentences.Hindsight(study, outputs))
            .With("Warnings", warnings.Concat(Warnings.Among(UnplannedCases.BesideScenarios(study))))
            .Finish(query.Columns.Select(Explained));
    }

    /// <summary>A row for each text, with the heading beside the first.</summary>
    public AboutSheet With(string heading, IEnumerable<string> texts)
    {
        rows.AddRange(texts.Select((text, index) => Line(index == 0 ? heading : "", text)));
        return this;
    }

    /// <summary>Adds where it all came from, and what each column of the first sheet holds.</summary>
    public Sheet Finish(IEnumerable<(string Heading, string Meaning)> columns)
    {
        With("Model", [$"{Titles.Capitalised(study.Model.Declaration.Title)}. {study.Model.Declaration.Question}"]);
        With("VaxPlan version", [provenance.Versions]);
        With("Study's id", provenance.Id is { } id ? [$"{id}"] : []);
        With("Source files", provenance.Sources.Select(Described).DefaultIfEmpty("They were not recorded."));
        rows.AddRange([], [SheetCell.Heading("Column"), SheetCell.Heading("What it holds")]);
        rows.AddRange(columns.Select(each => new[] { SheetCell.Prose(each.Heading), SheetCell.Prose(each.Meaning) }));
        return new(Name, [HeadingWidth, TextWidth], rows);
    }

    private static SheetCell[] Line(string heading, string text) => [SheetCell.Title(heading), SheetCell.Prose(text)];

    private static string Described(SourceFile file) =>
        $"{file.Name ?? "A file with no name"} ({string.Join(", ", file.Keys)}), SHA-256 {file.Sha256}";

    private static IEnumerable<string> WhatScenariosAre(Study study)
    {
        yield return study.Sample is null
            ? "Each row is one scenario: a case, with one value of each listed input."
            : "Each row is one scenario: a draw of the uncertain inputs, and what would follow if it were true.";
        if (!study.GetsPlan)
        {
            yield break;
        }

        yield return "The plan is not among these rows, nor is it their mean. It has a workbook of its own, from "
            + "--plan or from the study's page.";
        foreach (var sentence in CommonSentences.NotOfThePlan(study))
        {
            yield return sentence;
        }
    }
}
