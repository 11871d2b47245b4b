using VaxPlan.Models.Calculators;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

/// <summary>A whole model that the product has never heard of: how long do the doses in a fridge last?</summary>
internal sealed class FridgeDeclaration : ModelDeclaration
{
    public override string Name => "fridge";

    public override string Question => "How long do the doses last?";

    public override IReadOnlyList<string> Assumptions => [];

    public override Model Bind(Binding binding) => new FridgeModel(this, binding);
}

internal class FridgeModel(ModelDeclaration declaration, Binding binding) : Model(declaration, binding), IEvaluator
{
    private static readonly List<Input> AllInputs = [];
    private static readonly List<Output> AllOutputs = [];

    public static Input Held { get; } =
        AllInputs.Declare(
            new("held", Unit.Doses, "Doses in the fridge")
            {
                Title = "the stock",
                Range = new(0, 1e9),
                Required = true,
                Example = "3000",
            }
        );

    public static Input Visitors { get; } =
        AllInputs.Declare(
            new("visitors", Unit.PeopleADay, "People who come each day")
            {
                Title = "daily demand",
                Range = new(0, 1e9),
                Default = 100,
                Example = "100",
            }
        );

    public static Output DailyShare { get; } =
        AllOutputs.Declare(new("daily_share", Unit.Share, "Share used in a day") { Title = "the daily share" });

    public static Output Lasts { get; } =
        AllOutputs.Declare(new("lasts", Unit.Days, "Time until it is empty") { Title = "the time left" });

    public override IReadOnlyList<Input> Inputs => AllInputs;

    public override IReadOnlyList<Output> Outputs => AllOutputs;

    public override IReadOnlyList<Output> Headlines => [Lasts];

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf) => 1e-8;

    public override IEvaluator CreateEvaluator() => this;

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            if (batch[Visitors][row] == 0)
            {
                batch.Reject(row, "nobody comes");
                continue;
            }

            batch.Problems[row] = null;
            batch.Set(Lasts, row, batch[Held][row] / batch[Visitors][row]);
            batch.Set(DailyShare, row, batch[Visitors][row] / batch[Held][row]);
        }
    }
}

/// <summary>The same with a calculator of its own, whose every text would do harm as markup.</summary>
internal sealed class ChartedFridgeModel() : FridgeModel(new FridgeDeclaration(), new())
{
    public override Calculator Calculator => Answer;

    private static CalculatorAnswer Answer(WhatIf scenario)
    {
        var lasts = scenario.Evaluate()[Lasts];
        var points = WhatIf
            .Between(0, scenario[Held], 2)
            .Select(held => (held, scenario.Evaluate((Held, held))[Lasts]));
        return new()
        {
            Notices = { "<x>notice" },
            Tiles =
            {
                new("lasts", lasts) { Label = "<x>label", Text = "<x>text" },
            },
            Charts =
            {
                new("by-stock", "<x>chart")
                {
                    XTitle = "<x>across",
                    YTitle = "<x>up",
                    Lines = [new("<x>line", [.. points])],
                    Mark = new("<x>mark", scenario[Held], lasts),
                },
            },
            Tables =
            {
                new("days", "<x>table")
                {
                    Headings = ["<x>heading", "days"],
                    Rows =
                    [
                        [new("<x>cell"), new("a month", lasts)],
                    ],
                },
            },
        };
    }
}
