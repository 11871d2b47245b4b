using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.Cli.Local;

/// <summary>
/// Compiling is much of a short run. While one core reads the study, another can compile what comes after, by running
/// it on values that mean nothing.
/// </summary>
internal static class WarmUp
{
    public static void Run(bool withJson)
    {
        StockpileCalculator.Evaluate(
            new()
            {
                DailyPeople = 100,
                DailyPeopleSd = 10,
                Coverage = 1,
                RampDays = 30,
                OutageMeanDays = 60,
                OutageSdDays = 20,
                Stockpile = 1500,
            }
        );
        if (withJson)
        {
            var summary = new SummaryReport(0, 0, new() { [""] = new(0, 0) }, null, []);
            var drivers = new OutputSensitivity("", [], false, [new("") { Total = 0 }], []);
            Json.Write(new AnalysisJson(summary) { Sensitivity = new("", 0, 0, [drivers], []) });
        }
    }
}
