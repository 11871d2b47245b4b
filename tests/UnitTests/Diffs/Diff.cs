using VaxPlan.Analysis.Diffs;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;

namespace VaxPlan.UnitTests.Diffs;

/// <summary>Diffs from study text.</summary>
internal static class Diff
{
    public const string Stock = """
        model: stockpile
        inputs:
          doses_per_person: 2
          daily_people: 100
          coverage: 0.7
          ramp_days: {distribution: uniform, min: 20, max: 60}
          outage_mean_days: {distribution: uniform, min: 40, max: 120}
          outage_sd_days: 10
          max_risk: 0.1
        sampling: {samples: 64}

        """;

    public static DiffReport Of(string old, string @new) => Of(Given.Study(old), Given.Study(@new));

    /// <summary>It also checks what holds of every diff: the parts add up, and it can be stored and shown.</summary>
    public static DiffReport Of(Study old, Study @new)
    {
        var report = (DiffReport)new StudyDiff(old, @new).RunWhole(1, null, default);
        foreach (var plan in report.Plans)
        {
            foreach (var figure in plan.New?.Keys.Where(figure => plan.ChangeIn(figure) is not null) ?? [])
            {
                var sum = plan.Because.Sum(cause => cause.ChangeIn(figure));
                Assert.Equal(plan.ChangeIn(figure)!.Value, sum, 1e-12 * (1 + Math.Abs(sum)));
            }
        }

        string Text(DiffReport each) => string.Join('\n', new DiffView(old, @new, each).Blocks(8).ToLines(100));
        Assert.Equal(Text(report), Text(Json.Read<DiffReport>(Json.Write(report))));
        return report;
    }

    /// <summary>The study with each of some texts replaced by the one after it.</summary>
    public static string Edit(this string study, params string[] texts)
    {
        foreach (var pair in texts.Chunk(2))
        {
            Assert.Contains(pair[0], study);
            study = study.Replace(pair[0], pair[1]);
        }

        return study;
    }

    public static double PartOf(this PlanChange plan, string input, string? label = null) =>
        plan.Because.Single(cause => cause.Input == input && cause.Label == label).Change;

    public static PlanChange For(this DiffReport report, object value) =>
        report.Plans.Single(plan => plan.At.ContainsValue(value));

    public static string Names(this DiffReport report) =>
        string.Join(", ", report.Inputs.Select(each => $"{each.Input} {each.Label}".Trim()));
}
