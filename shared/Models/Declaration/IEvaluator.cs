namespace VaxPlan.Models.Declaration;

internal interface IEvaluator
{
    /// <summary>Fills every row's wanted outputs and problem. A row's result depends on that row alone.</summary>
    void Evaluate(ModelBatch batch, CancellationToken cancellation);
}

/// <summary>An evaluator whose scenarios may be too long to time whole.</summary>
internal interface IPilot
{
    /// <summary>Does the start of a scenario, and says how many times longer all of it would take.</summary>
    /// <param name="valueOf">The scenario.</param>
    /// <param name="draws">How many scenarios share what is prepared for a grid point.</param>
    double Pilot(Func<Input, double> valueOf, long draws);
}
