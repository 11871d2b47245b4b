using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

/// <summary>A model with every kind of list: do the teams' doses, less those recalled, cover the villages?</summary>
internal sealed class OutreachDeclaration : ModelDeclaration
{
    private static readonly List<Input> RecallColumns = [];

    public static readonly Input Batch = RecallColumns.Declare(
        new("batch", Unit.None, "Its code")
        {
            Title = "the batch",
            Kind = ValueKind.Text,
            Example = "A1",
        }
    );

    public static readonly Input Recalled = RecallColumns.Declare(
        new("doses", Unit.Doses, "Doses taken back")
        {
            Title = "the recall",
            Range = new(0, 1e9),
            Required = true,
            Example = "20",
        }
    );

    public static readonly Input Day = RecallColumns.Declare(
        new("day", Unit.None, "When they were taken back")
        {
            Title = "the day",
            Kind = ValueKind.Date,
            Example = "2027-03-01",
        }
    );

    public static OutreachDeclaration Instance { get; } = new();

    public static InputGroup Teams { get; } =
        new("teams", "team", "Who vaccinates") { Most = 3, ExampleNames = ["red"] };

    public static InputGroup Villages { get; } =
        new("villages", "village", "Where they go") { Most = 4, ExampleNames = ["upper", "lower"] };

    public static InputSeries Gifts { get; } = Weekly("gifts");

    public static InputSeries Losses { get; } = Weekly("losses");

    public static InputTable Recalls { get; } = new("recalls", "Batches that were taken back", RecallColumns);

    public override string Name => "outreach";

    public override string Question => "Do the teams carry enough?";

    public override IReadOnlyList<string> Assumptions => [];

    public override IReadOnlyList<InputGroup> Groups => [Teams, Villages];

    public override IReadOnlyList<InputSeries> Series => [Gifts, Losses];

    public override IReadOnlyList<InputTable> Tables => [Recalls];

    public static Input Count(string name, string title) =>
        new(name, Unit.Doses, "A number of doses")
        {
            Title = title,
            Range = new(0, 1e9),
            Required = true,
            Example = "100",
        };

    public override Model Bind(Binding binding) => new OutreachModel(this, binding);

    private static InputSeries Weekly(string name) =>
        new(Count(name, $"the number of {name}"), "week") { Most = 9, Example = [5] };
}

internal sealed class OutreachModel : Model, IEvaluator
{
    private readonly List<Input> inputs = [];
    private readonly List<Output> outputs = [];
    private readonly Output spare;
    private readonly List<Output> shares;
    private readonly List<Input> carried;
    private readonly List<Input> needed;
    private readonly double others;

    public OutreachModel(OutreachDeclaration declaration, Binding binding)
        : base(declaration, binding)
    {
        Input Declare(GroupMember member, string key) =>
            member.Declare(inputs, OutreachDeclaration.Count(key, $"the {key} of {member.Title}"));
        carried = MembersOf(OutreachDeclaration.Teams).ConvertAll(team => Declare(team, "load"));
        needed = MembersOf(OutreachDeclaration.Villages).ConvertAll(village => Declare(village, "need"));
        spare = outputs.Declare(new("spare", Unit.Doses, "Doses left over") { Title = "the surplus", Failure = "<0" });
        Output ShareOf(GroupMember team) =>
            outputs.Declare(
                new($"{team.Prefix}share", Unit.Share, "Its part of the load") { Title = $"the part of {team.Title}" }
            );
        shares = MembersOf(OutreachDeclaration.Teams).ConvertAll(ShareOf);

        var recalled = binding.RowsOf(OutreachDeclaration.Recalls).Sum(row => row[OutreachDeclaration.Recalled]);
        var lost = binding.ValuesOf(OutreachDeclaration.Losses).Sum();
        others = binding.ValuesOf(OutreachDeclaration.Gifts).Sum() - lost - recalled;
    }

    public override IReadOnlyList<Input> Inputs => inputs;

    public override IReadOnlyList<Output> Outputs => outputs;

    public override IReadOnlyList<Output> Headlines => [spare];

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf) => 1e-8;

    public override IEvaluator CreateEvaluator() => this;

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            double Total(List<Input> parts) => parts.Sum(input => batch[input][row]);
            batch.Problems[row] = null;
            batch.Set(spare, row, Total(carried) + others - Total(needed));
            foreach (var (share, load) in shares.Zip(carried))
            {
                batch.Set(share, row, batch[load][row] / Total(carried));
            }
        }
    }
}
