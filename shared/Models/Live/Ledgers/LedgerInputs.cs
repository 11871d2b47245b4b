namespace VaxPlan.Models.Live.Ledgers;

/// <summary>The inputs that every model with a ledger has. Stored studies depend on their order.</summary>
/// <param name="all">The model's inputs, to which these are added.</param>
internal sealed class LedgerInputs(List<Input> all)
{
    public const int LongestGap = 400;

    public static readonly Unit Periods = new("periods") { FollowsNumbers = true, Singular = "period" };

    public Input SecondDoseAfter { get; } =
        all.Declare(
            new("second_dose_after", Periods, "Periods from a first dose to its second; leave it out for one dose each")
            {
                Title = "the gap between doses",
                Kind = ValueKind.Whole,
                Range = new(1, LongestGap),
                Example = "3",
                InStarter = false,
            }
        );

    public Input SecondDoseUptake { get; } =
        all.Declare(
            new("second_dose_uptake", Unit.Share, "Share of people who come back for their second dose")
            {
                Title = "the uptake of second doses",
                Range = new(0, 1),
                Default = 1,
                Example = "0.95",
                InStarter = false,
            }
        );

    public Input MaxLateRisk { get; } =
        all.Declare(
            new("max_late_risk", Unit.Probability, "The accepted chance that some second dose is late")
            {
                Title = "the accepted risk of a late second dose",
                Range = new(0, 1, ExcludesMin: true, ExcludesMax: true),
                Default = 0.05,
                Example = "0.05",
                InStarter = false,
            }
        );

    public Input WastageRate { get; } = all.Declare(SharedInputs.WastageRate);

    /// <summary>
    /// What a plan made now takes them to be. An uncertain one is at its cautious end: more come back, and sooner.
    /// Wastage is at its median, since it also says what is in stock.
    /// </summary>
    public DoseCourse CourseFor(LiveScenario scenario)
    {
        var risk = scenario[MaxLateRisk];
        var gap = scenario.Quantile(SecondDoseAfter, risk);
        return new(
            double.IsNaN(gap) ? 0 : (int)gap,
            scenario.Quantile(SecondDoseUptake, 1 - risk),
            scenario[WastageRate]
        );
    }
}
