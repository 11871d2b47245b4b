using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Models;

namespace VaxPlan.Cli.Local;

/// <summary>
/// Compiling is much of a short run. While one core reads the study, another can compile what comes after, by running
/// it on values that mean nothing.
/// </summary>
internal static class WarmUp
{
    public static void Run(bool withJson)
    {
        foreach (var model in ModelCatalogue.All)
        {
            model.WarmUp();
        }

        if (withJson)
        {
            var summary = new SummaryReport(0, 0, new() { [""] = new(0, 0) }, null, []);
            var drivers = new OutputSensitivity("", [], false, [new("") { Total = 0 }], []);
            Json.Write(new AnalysisJson(summary) { Sensitivity = new("", 0, 0, [drivers], []) });
        }
    }
}
