using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation;

internal sealed class AllocationEvaluator : IEvaluator
{
    private const string ReserveAboveDoses = "reserve is above doses";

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
            rows[row] = (
                batch[Doses][row],
                batch[HighDemand][row] * batch[HighUptake][row],
                batch[LowDemand][row] * batch[LowUptake][row],
                row
            );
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
            rationing.Campaign = Campaign.Of(doses, high, low);
            WriteService(batch, row, ChoosePolicy(batch, row));
        }
    }

    // A demand this small is none, and its ratio would overflow when summed.
    private static double Ratio(double doses, double demand) => demand > 1e-100 ? doses / demand : double.NaN;

    private Policy ChoosePolicy(ModelBatch batch, int row)
    {
        var mechanism = (Mechanism)batch[Rule][row];
        var (level, fill, share) = (
            batch[TargetHighService][row],
            batch[TargetHighFill][row],
            batch[ReserveShare][row]
        );
        if (!double.IsNaN(level) || !double.IsNaN(fill))
        {
            var policy = new PolicySearch(
                rationing,
                double.IsNaN(level) ? fill : level,
                targetIsFillRate: double.IsNaN(level)
            ).Find(mechanism);
            batch.Set(TargetMet, row, policy.TargetMet ? 1 : 0);
            return policy;
        }

        // In decimal, so that 0.285 of 100 is 28.5 and rounds up, as it does in a spreadsheet.
        var reserve = double.IsNaN(share)
            ? (long)batch[Reserve][row]
            : (long)Math.Round((decimal)share * rationing.Campaign.Doses, MidpointRounding.AwayFromZero);
        batch.Set(TargetMet, row, double.NaN);
        return new(mechanism, reserve, TargetMet: false);
    }

    private void WriteService(ModelBatch batch, int row, Policy policy)
    {
        var (mechanism, reserve, _) = policy;
        var campaign = rationing.Campaign;
        batch.Set(ChosenMechanism, row, (int)mechanism);
        batch.Set(ChosenReserve, row, reserve);
        batch[HighServiceLevel]?[row] = rationing.HighLevel(mechanism, reserve);

        var wantsUnused = batch[ExpectedUnusedDoses] is not null;
        var highServed = wantsUnused || batch[HighFillRate] is not null ? rationing.HighServed(mechanism, reserve) : 0;
        var low =
            wantsUnused || batch[LowServiceLevel] is not null || batch[LowFillRate] is not null
                ? rationing.Low(mechanism, reserve)
                : default;
        batch.Set(HighFillRate, row, ClassService.FillRate(highServed, campaign.High));
        batch.Set(LowServiceLevel, row, low.Level);
        batch.Set(LowFillRate, row, ClassService.FillRate(low.Served, campaign.Low));

        // What is left of a subtraction this close is its rounding, not doses.
        var unused = campaign.Doses - highServed - low.Served;
        batch.Set(ExpectedUnusedDoses, row, unused > 1e-13 * campaign.Doses ? unused : 0);
    }
}
