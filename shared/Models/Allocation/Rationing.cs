namespace VaxPlan.Models.Allocation;

/// <summary>
/// Any mechanism at any reserve of one campaign. Tables are built when first needed and kept until the campaign
/// changes. Where mechanisms coincide they share one formula, so they agree to the bit.
/// </summary>
internal sealed class Rationing
{
    private readonly StandardNesting standard = new();
    private readonly TheftNesting theft = new();

    public DosesAndDemand Inputs { get; set; }

    public double HighLevel(Mechanism mechanism, long reserve)
    {
        var level = Simplest(mechanism, reserve) switch
        {
            Mechanism.Partitioned => Inputs.High.AtMost(HighDoses(mechanism, reserve)),
            _ when reserve == 0 => FirstComeHighLevel(),
            Mechanism.StandardNesting => standard.HighLevel(Inputs, reserve),
            _ => theft.HighLevel(Inputs, reserve),
        };
        return Math.Clamp(level, 0, 1);
    }

    public double HighServed(Mechanism mechanism, long reserve) =>
        Simplest(mechanism, reserve) switch
        {
            Mechanism.Partitioned => Inputs.High.ExpectedMin(HighDoses(mechanism, reserve)),
            Mechanism.StandardNesting => standard.HighServed(Inputs, reserve),
            _ => theft.HighServed(Inputs, reserve),
        };

    public ClassService Low(Mechanism mechanism, long reserve)
    {
        var service = Simplest(mechanism, reserve) switch
        {
            Mechanism.Partitioned => ClassService.Alone(Inputs.Low, Inputs.Doses - reserve),
            Mechanism.StandardNesting => standard.Low(Inputs, reserve),
            _ => TheftNesting.Low(Inputs, reserve),
        };
        return service with { Level = Math.Clamp(service.Level, 0, 1) };
    }

    // Either everyone fits, or all who come too late are of the low class.
    private double FirstComeHighLevel() =>
        Inputs.Both.AtMost(Inputs.Doses) + Inputs.Low.AloneAfter(Inputs.Doses, Inputs.High);

    // The mechanism whose formulas give the same answer with the least work.
    private Mechanism Simplest(Mechanism mechanism, long reserve)
    {
        // Classes that never compete are each served as if alone.
        var hasOneClass = Inputs.High.Mean == 0 || Inputs.Low.Mean == 0;
        if (mechanism == Mechanism.Partitioned || reserve == Inputs.Doses || hasOneClass)
        {
            return Mechanism.Partitioned;
        }

        // With no reserve both nestings are first come, first served.
        if (reserve == 0)
        {
            return Mechanism.TheftNesting;
        }

        // Under standard nesting the classes compete only if the doses can run out.
        var neverCompete = mechanism == Mechanism.StandardNesting && Inputs.Doses > Inputs.Both.Window.Last;
        return neverCompete ? Mechanism.Partitioned : mechanism;
    }

    // What the high class may take when it is served as if alone.
    private long HighDoses(Mechanism mechanism, long reserve) =>
        mechanism == Mechanism.Partitioned ? reserve : Inputs.Doses;
}
