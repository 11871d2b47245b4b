using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads what a study keeps, and holds it to the limits of that kind.</summary>
internal static class StudySize
{
    private const string UseFewer = "fewer values or samples, or give the inputs distributions instead of ranges.";

    public static readonly string[] KeepWords = ["rows", "findings"];

    /// <summary>Whether the study keeps its rows.</summary>
    public static bool ReadKeep(Node node, Checker check) => node.IsNull || check.Word(node, "keep", KeepWords) == 0;

    public static void CheckScenarios(
        CaseTable cases,
        List<Axis> axes,
        Sample? sample,
        bool keepsRows,
        int line,
        Checker check
    )
    {
        var scenarios = new BigInteger(cases.Count) * (sample?.Runs ?? 1);
        foreach (var axis in axes)
        {
            scenarios *= axis.Count;
        }

        var limit = keepsRows ? check.Limits.Scenarios : check.Limits.FindingsScenarios;
        if (scenarios <= limit.Value)
        {
            return;
        }

        var withoutRows = check.Limits.FindingsScenarios.Value;
        var cure = keepsRows
            ? $"With `keep: findings`, which stores no rows, a study may have {withoutRows:N0}. Or use {UseFewer}"
            : $"Use {UseFewer}";
        check.Fail("inputs", line, $"make {scenarios:N0} scenarios, more than {limit}. {cure}");
    }

    /// <exception cref="InputException">The study would take too long.</exception>
    public static void CheckWork(Study study, int line, Checker check)
    {
        var hours = study.Scenarios * study.SecondsPerScenario / TimeSpan.SecondsPerHour;
        if (hours > check.Limits.CoreHours.Value)
        {
            check.Fail(
                "inputs",
                line,
                $"would take about {Math.Ceiling(hours):N0} core-hours, more than {check.Limits.CoreHours}. "
                    + $"Use {UseFewer}"
            );
            throw check.Failure();
        }
    }
}
