using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Diffs.Questions;

/// <summary>The stock, the order or the reserve that meets the goal, whether or not anything is uncertain.</summary>
internal sealed class PlanQuestion(Study old, Study @new) : Question
{
    public static Output Purchase { get; } = new("purchase_doses", Unit.Doses, "Doses to buy") { Title = "the order" };

    private Planner Planner => @new.Model.Planner!;

    private bool IsBought => Planner.Holding is { } held && (old.Has(held) || @new.Has(held));

    public override bool Chooses(string input) => Planner.Chosen.Any(chosen => chosen.Name == input);

    public override Decision? DecisionFor(Study study) => Recommender.ForPlansAlone(study);

    public override IEnumerable<Reading> Read(Study study, object report)
    {
        var amount = Planner.Chosen.First(chosen => chosen.IsNumeric).Name;
        var isBought = IsBought;
        foreach (var entry in ((RecommendationReport)report).Results)
        {
            var figures = entry.Plan?.ToDictionary();
            figures?[amount] = Convert.ToDouble(figures[amount]);
            if (isBought && entry.Purchase is { } purchase)
            {
                figures?[Purchase.Name] = purchase.Doses;
            }

            yield return new(entry.At, amount, figures, entry.Reason);
        }
    }
}
