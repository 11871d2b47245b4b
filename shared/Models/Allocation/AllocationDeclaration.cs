namespace VaxPlan.Models.Allocation;

internal sealed class AllocationDeclaration : ModelDeclaration
{
    public static AllocationDeclaration Instance { get; } = new();

    public override string Name => "allocation";

    public override string Question =>
        "When doses are scarce, how many should we reserve for the priority group, and under which rule?";

    public override IReadOnlyList<string> Assumptions =>
        [
            "There is one period with no resupply. Each person takes one dose, and one who is turned away "
                + "does not come back.",
            "The two classes arrive as independent Poisson streams, evenly mixed through the period. "
                + "The reserve is never released.",
            "At national scale Poisson noise is tiny beside what is not known about uptake, "
                + "so compare policies on their averages over a sampled uptake.",
            "The model is that of A. Vereecke and B. Samii, Pandemic Influenza Vaccine Allocation Protocol, "
                + "Vlerick working paper 2011/05.",
        ];

    public override Model Bind(Binding binding) => new AllocationModel(binding);
}
