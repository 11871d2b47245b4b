using System.Text;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.UnitTests.Studies;

public class WorkLimitTests
{
    [Theory]
    [InlineData("rows")]
    [InlineData("findings")]
    public void Too_much_work_is_refused_whatever_the_study_keeps_but_a_stored_one_still_opens(string keep)
    {
        var text = $$"""
            model: campaign
            keep: {{keep}}
            tiers: [{people: 300, uptake: {distribution: beta, mean: 0.7, sd: 0.08}, share: 0.2}, {people: 900}]
            deliveries: [300, 150, 150, 150]
            inputs: {policy: dynamic, return_share: {from: 0, to: 0.6, count: 1000} }
            sampling: {samples: 65536}
            """;
        var oneHour = new Limits(name => name == "VAXPLAN_MAX_CORE_HOURS" ? "1" : null);
        var document = StudyDocument.Read(Encoding.UTF8.GetBytes(text), oneHour);
        var refusal = Assert.Throws<InputException>(() => StudyParser.Parse(document, oneHour));
        Assert.Contains("core-hours, more than the limit of 1 (VAXPLAN_MAX_CORE_HOURS)", refusal.Message);

        // Beyond the usual limit too, as an earlier release would have accepted it.
        var huge = Encoding.UTF8.GetBytes(text.Replace("count: 1000", "count: 1000000"));
        var accepted = StudyParser.Parse(StudyDocument.Read(huge, Limits.None), Limits.None);
        var stored = StudyDefinition.Restore(StudyDefinition.WriteUtf8(accepted), [accepted.Outputs[0].Name]);
        Assert.True(stored.Scenarios * stored.SecondsPerScenario / 3600 > Limits.Default.CoreHours.Value);
    }
}
