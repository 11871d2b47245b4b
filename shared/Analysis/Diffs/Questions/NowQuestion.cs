using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Models.Live;

namespace VaxPlan.Analysis.Diffs.Questions;

/// <summary>What to do in the period at <c>as_of</c>: in all, and for each tier or region.</summary>
internal sealed class NowQuestion : Question
{
    private static readonly Output Ship = Doses("ship", "the shipment");
    private static readonly Output Keep = Doses("keep", "the stock kept at the centre");
    private static readonly Output HeldBack = Doses("held_back", "the stock held back");
    private static readonly Output Room = Doses("room_for_first_doses", "the room for first doses");

    public static IReadOnlyList<Output> Figures { get; } = [Ship, Keep, HeldBack, Room];

    public override bool Draws => false;

    public override Decision? DecisionFor(Study study) => NowDecision.For(study, []);

    public override IEnumerable<Reading> Read(Study study, object report)
    {
        var (now, key) = ((NowReport)report, study.Model.Declaration.Logs!.GivenName.Name);
        return now is { Plans: [], NowRefused: { } reason } && study.Points == 1
            ? [new(new Grid(study, []).DescribeCase(0, []), Room.Name, null, reason)]
            : now.Plans.SelectMany(plan => plan.Groups.Select(group => OfGroup(plan, group, key)).Prepend(InAll(plan)));
    }

    private static Output Doses(string name, string title) => new(name, Unit.Doses, title) { Title = title };

    private static Reading InAll(NowPlan plan)
    {
        Dictionary<string, object?> figures = [];
        if (plan.Keep is { } kept)
        {
            figures[Ship.Name] = plan.Groups.Sum(group => group.Ship ?? 0);
            figures[Keep.Name] = kept;
        }

        figures[Room.Name] = plan.RoomForFirstDoses;
        return new(plan.At ?? [], figures.Keys.First(), figures);
    }

    private static Reading OfGroup(NowPlan plan, GroupPlan group, string key)
    {
        var (figure, doses) = group.Ship is null ? (HeldBack, group.HeldBack ?? 0) : (Ship, group.Ship.Value);
        return new(new(plan.At ?? []) { [key] = group.Name }, figure.Name, new() { [figure.Name] = doses });
    }
}
