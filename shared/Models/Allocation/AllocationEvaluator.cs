using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation;

internal sealed class AllocationEvaluator : IEvaluator
{
    private const string ReserveAboveDoses = "reserve is above doses";

    // A demand this small is none, and its ratio would overflow when summed.
    private const double NegligibleDemand = 1e-100;

    // Unused doses are a difference. Below this share of the doses, what is left of it is its rounding.
    private const double RoundingOfUnusedDoses = 1e-13;

    private readonly Rationing rationing = new();
    private (double Doses, double High, double Low, int Row)[] order = [];

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        if (order.Length < batch.Count)
        {
            order = new (double, double, double, int)[batch.Count];
        }

        var rows = order.AsSpan(0, batch.Count);
        for (var row = 0; row < rows.Length; row++)
        {
            var high = batch[HighDemand][row] * batch[HighUptake][row];
            var low = batch[LowDemand][row] * batch[LowUptake][row];
            rows[row] = (batch[Doses][row], high, low, row);
        }

        // Rows of one campaign go together, so that they share its tables.
        rows.Sort();
        foreach (var (doses, high, low, row) in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (batch[Reserve][row] > doses)
            {
                batch.Reject(row, ReserveAboveDoses);
                continue;
            }

            batch.Problems[row] = null;
            batch.Set(Slackness, row, Ratio(doses, high + low));
            batch.Set(HighSlackness, row, Ratio(doses, high));
            rationing.Inputs = DosesAndDemand.Of(doses, high, low);
            WriteService(batch, row, ChoosePolicy(batch, row));
        }
    }

    private static double Ratio(double doses, double demand) => demand > NegligibleDemand ? doses / demand : double.NaN;

    private Policy ChoosePolicy(ModelBatch batch, int row)
    {
        var mechanism = (Mechanism)batch[Rule][row];
        var targetLevel = batch[TargetHighService][row];
        var targetIsFillRate = double.IsNaN(targetLevel);
        var target = targetIsFillRate ? batch[TargetHighFill][row] : targetLevel;
        if (double.IsNaN(target))
        {
            batch.Set(TargetMet, row, double.NaN);
            return new(mechanism, GivenReserve(batch, row), TargetMet: false);
        }

        var policy = new PolicySearch(rationing, target, targetIsFillRate).Find(mechanism);
        batch.Set(TargetMet, row, policy.TargetMet ? 1 : 0);
        return policy;
    }

    private long GivenReserve(ModelBatch batch, int row)
    {
        var share = batch[ReserveShare][row];
        if (double.IsNaN(share))
        {
            return (long)batch[Reserve][row];
        }

        // In decimal, so that 0.285 of 100 is 28.5 and rounds up, as it does in a spreadsheet.
        return (long)Math.Round((decimal)share * rationing.Inputs.Doses, MidpointRounding.AwayFromZero);
    }

    private void WriteService(ModelBatch batch, int row, Policy policy)
    {
        var mechanism = policy.Mechanism;
        var reserve = policy.Reserve;
        var inputs = rationing.Inputs;
        batch.Set(ChosenMechanism, row, (int)mechanism);
        batch.Set(ChosenReserve, row, reserve);
        batch[HighServiceLevel]?[row] = rationing.HighLevel(mechanism, reserve);

        var wantsUnused = batch[ExpectedUnusedDoses] is not null;
        var wantsHighServed = wantsUnused || batch[HighFillRate] is not null;
        var wantsLow = wantsUnused || batch[LowServiceLevel] is not null || batch[LowFillRate] is not null;
        var highServed = wantsHighServed ? rationing.HighServed(mechanism, reserve) : 0;
        var low = wantsLow ? rationing.Low(mechanism, reserve) : default;
        batch.Set(HighFillRate, row, ClassService.FillRate(highServed, inputs.High));
        batch.Set(LowServiceLevel, row, low.Level);
        batch.Set(LowFillRate, row, ClassService.FillRate(low.Served, inputs.Low));

        var unused = inputs.Doses - highServed - low.Served;
        batch.Set(ExpectedUnusedDoses, row, unused > RoundingOfUnusedDoses * inputs.Doses ? unused : 0);
    }
}
