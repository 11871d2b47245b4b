using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign;

internal sealed class CampaignEvaluator(CampaignModel model) : IEvaluator, IPilot
{
    private static readonly Effort OfPilot = new() { MostWork = WorkCounter.Second / 1000 };

    // A reserve follows from the known inputs alone, so the draws of one grid point share it.
    private double[] lastKnown = [];
    private DynamicReserve? lastReserve;
    private Beliefs beliefs = model.BeliefsIn(null);

    /// <summary>Of the case that is simulated next, whose distributions the dynamic policy plans on.</summary>
    public string? Label
    {
        get;
        set
        {
            if (value != field && model.BeliefsIn(value) is var ofCase && ofCase != beliefs)
            {
                beliefs = ofCase;
                lastReserve = null;
            }

            field = value;
        }
    }

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            double ValueOf(Input input) => batch[input][row];
            if (Setup.ProblemOf(model.In, ValueOf) is { } problem)
            {
                batch.Reject(row, problem);
                continue;
            }

            batch.Problems[row] = null;
            Label = batch.Labels[row];
            Write(Simulate(ValueOf, Effort.Usual, cancellation), batch, row);
        }
    }

    /// <exception cref="ImpossibleScenarioException">The inputs are impossible together.</exception>
    public Estimates Simulate(Func<Input, double> valueOf, Effort effort, CancellationToken cancellation)
    {
        if (Setup.ProblemOf(model.In, valueOf) is { } problem)
        {
            throw new ImpossibleScenarioException(problem);
        }

        var setup = new Setup(model, valueOf, beliefs.Behind(valueOf, model.Deliveries));
        var reserve = setup.Policy == CampaignPolicy.Dynamic ? ReserveFor(valueOf) : null;
        return new Simulator(setup, reserve, effort, cancellation).Simulate() with
        {
            HeldBack = reserve?.FirstHeldBack,
        };
    }

    public double Pilot(Func<Input, double> valueOf, long draws)
    {
        if (Setup.ProblemOf(model.In, valueOf) is not null)
        {
            return 1;
        }

        var setup = new Setup(model, valueOf, beliefs.Behind(valueOf, model.Deliveries));
        var reserve = setup.Policy == CampaignPolicy.Dynamic ? ReserveFor(valueOf) : null;
        var simulator = new Simulator(setup, reserve, OfPilot, CancellationToken.None);
        var soFar = simulator.Simulate();
        return (simulator.LikelyWork(soFar) + ((reserve?.WorkToPrepare ?? 0) / draws)) / soFar.Work;
    }

    // The only way from a scenario to the dynamic policy. A drawn value does not get through.
    private DynamicReserve ReserveFor(Func<Input, double> valueOf)
    {
        double[] known = [.. model.Inputs.Select(input => beliefs.IsUncertain(input) ? double.NaN : valueOf(input))];
        if (lastReserve is null || !known.SequenceEqual(lastKnown))
        {
            Belief BeliefOf(Input input) =>
                beliefs.IsUncertain(input) ? beliefs[input] : Belief.Certain(known[input.Index]);
            var scenario = beliefs.Behind(input => known[input.Index], model.Deliveries);
            lastReserve = new(new Outlook(model, model.Ledger, scenario, BeliefOf));
            lastKnown = known;
        }

        return lastReserve;
    }

    private void Write(Estimates estimates, ModelBatch batch, int row)
    {
        foreach (var (tier, outputs) in model.Out.Tiers.Index())
        {
            batch.Set(outputs.FillRate, row, estimates.FillRates[tier]);
            batch.Set(outputs.ServiceLevel, row, estimates.ServiceLevels[tier]);
            batch.Set(outputs.MeanPeriod, row, estimates.MeanPeriods[tier]);
            batch.Set(outputs.HeldBack, row, estimates.HeldBack?[tier] ?? double.NaN);
            batch.Set(model.Out.PeopleServed[tier], row, estimates.Served[tier]);
        }

        batch.Set(model.Out.WeightedFillRate, row, estimates.WeightedFillRate);
        batch.Set(model.Out.UnusedDoses, row, estimates.UnusedDoses);
        batch.Set(model.Out.StandardError, row, estimates.StandardError);
        batch.Set(model.Out.WorthServed, row, estimates.WorthServed);
        batch.Set(model.Out.LateSecondDoses, row, estimates.LateSecondDoses);
    }
}
