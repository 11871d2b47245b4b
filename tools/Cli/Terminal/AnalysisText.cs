using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Cli.Terminal;

/// <summary>Each analysis as a table and its findings.</summary>
internal static class AnalysisText
{
    public static void Summary(SummaryReport report, bool withTables)
    {
        if (withTables)
        {
            var caveat = report.Partial ? " so far; the study is not complete" : "";
            Say.Result($"{Wording.Count(report.Scenarios, "scenario")}{caveat}\n");
        }

        if (withTables && report.Summary.Values.Any(output => output.Mean is not null))
        {
            TextTable.Print(Tables.Summary(report.Summary));
        }

        if (report.Groups is { Count: > 0 } groups)
        {
            Say.Result("\nMeans by group\n");
            TextTable.Print(Tables.Groups(groups));
        }

        Say.Result();
        Say.Sentences(report.Findings);
    }

    /// <summary>With <paramref name="onlyOutput"/> null, every output of the report.</summary>
    public static void Sensitivity(SensitivityReport? report, string? refusal, string? onlyOutput, int mostPoints)
    {
        if (report is null)
        {
            Say.Sentences([$"No sensitivity analysis. {refusal}"]);
            return;
        }

        var results = report.Results.FindAll(result => onlyOutput is null || result.Output == onlyOutput);
        foreach (var result in results.Take(mostPoints))
        {
            var place = result.At.Count > 0 ? $" for {Readable.Place(result.At)}" : "";
            Say.Result($"\nWhat drives {result.Output}{place} (method: {report.Method})\n");
            if (result.Inputs.Count > 0)
            {
                TextTable.Print(Tables.Sensitivity(result));
                Say.Result();
            }

            Say.Sentences(result.Findings);
        }

        Say.Sentences(report.NotesOn(results));
        if (results.Count > mostPoints)
        {
            var more = Wording.Count(results.Count - mostPoints, "more grid point");
            Say.Sentences([$"`vaxplan analyze` shows {more}."]);
        }
    }

    public static void Discovery(DiscoveryReport report)
    {
        Say.Result($"\nWhere {report.Condition}\n");
        if (report.Boxes.Count > 0)
        {
            TextTable.Print(Tables.Boxes("Alternative boxes", report.TradeOff));
            Say.Result();
        }

        Say.Sentences(report.Findings);
    }
}
