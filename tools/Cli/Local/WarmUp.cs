using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Engine;
using VaxPlan.Models;

namespace VaxPlan.Cli.Local;

/// <summary>
/// Loading and compiling are most of a short run. While one core reads the arguments and the study, others can prepare
/// what comes after, by running it on values that mean nothing.
/// </summary>
internal static class WarmUp
{
    private static ReadOnlySpan<byte> Rehearsed =>
        """
            {"model": "stockpile", "inputs": {"daily_people": 100, "coverage": [0.5, 1], "ramp_days": 30,
            "outage_mean_days": 60, "outage_sd_days": 20, "stockpile": {"from": 1000, "to": 9000, "count": 2}}}
            """u8;

    /// <summary>Takes the raw arguments, since parsing them is part of the wait.</summary>
    public static void StartFor(string[] args)
    {
        if (args is not ["run", ..] || Environment.ProcessorCount == 1)
        {
            return;
        }

        // The declarations are made before any other thread can ask for them.
        _ = ModelCatalogue.All;
        _ = Task.Run(RehearseStudyAsync);
        _ = Task.Run(() =>
        {
            if (args.Contains("--json"))
            {
                RehearseJson();
            }
        });
    }

    private static Task<Overview> RehearseStudyAsync()
    {
        var study = StudyDefinition.Restore(Rehearsed.ToArray(), ["ramp_deficit", "expected_minimum_supply"]);
        return Overview.RunAsync(new ComputedResults(study, threads: 1), illustrated: false, CancellationToken.None);
    }

    private static void RehearseJson()
    {
        var summary = new SummaryReport(0, 0, new() { [""] = new(0, 0) }, null, []);
        var drivers = new OutputSensitivity("", [], false, [new("") { Total = 0 }], []);
        Json.Write(summary);
        Json.Write(new SensitivityReport("", 0, 0, [drivers], []));
    }
}
