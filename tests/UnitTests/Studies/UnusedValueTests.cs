namespace VaxPlan.UnitTests.Studies;

public class UnusedValueTests
{
    private const string Tiers = "model: campaign\ndeliveries: [9]\ntiers: [{people: 5, share: 0.3}, {people: 7}]\n";

    public static TheoryData<string, string> Unused =>
        new()
        {
            {
                Priced("cases: [{price_per_dose: 0.85}, {price_per_dose: 3}]"),
                "inputs.price_per_dose (10) is not used"
            },
            {
                Priced("draws: [{price_per_dose: 0.85}, {price_per_dose: 3}]"),
                "inputs.price_per_dose (10) is not used"
            },
            { Tiers + "cases: [{tier2_people: 8, policy: dynamic}]", "tiers[1].people (7) is not used" },
            { Tiers, "The tiers' shares are not used" },
            { Given.Stockpile("outage_distribution: [exponential, fixed]"), "outage_sd_days is not used" },
        };

    public static TheoryData<string> Ordinary =>
        [
            Priced("cases: [{label: A, price_per_dose: 3}, {label: B}]"),
            Priced("cases: [{label: A, price_per_dose: 10}]"),
            Tiers + "inputs: {policy: dynamic}",
            Given.Stockpile("outage_distribution: [exponential, gamma]"),
        ];

    [Theory]
    [MemberData(nameof(Unused))]
    public void A_typed_value_that_changes_no_result_is_warned_of(string study, string warning) =>
        Assert.StartsWith($"Warning: {warning}", Assert.Single(Given.Study(study).Notes));

    [Theory]
    [MemberData(nameof(Ordinary))]
    public void One_that_is_used_or_does_no_harm_is_not(string study) => Assert.Empty(Given.Study(study).Notes);

    private static string Priced(string table) => Given.Stockpile("price_per_dose: 10") + table;
}
