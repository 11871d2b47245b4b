namespace VaxPlan.Models.Campaign;

internal sealed class CampaignChecks(CampaignInputs inputs) : IInputChecks
{
    // Someone who names another policy has chosen to do without the shares, and may keep them to try later.
    public IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped)
    {
        if (!isTyped(inputs.Policy) && inputs.Tiers.Any(tier => tier.Share is { } share && isTyped(share)))
        {
            yield return "The tiers' shares are not used, because no policy is given and the dynamic reserve needs "
                + "none. To use them, set policy to partitioned, standard_nesting or theft_nesting.";
        }

        Input[] ofSecondDoses = [inputs.Ledger.SecondDoseUptake, inputs.Ledger.MaxLateRisk];
        foreach (var input in ofSecondDoses.Where(input => isTyped(input) && !isTyped(inputs.Ledger.SecondDoseAfter)))
        {
            yield return $"{input.Name} is not used, because each person takes one dose. For two, give "
                + $"{inputs.Ledger.SecondDoseAfter.Name}.";
        }
    }

    public IEnumerable<InputMistake> FindMistakes(IGivenInputs given) =>
        MissingShares(given).Concat(RisingWeights(given));

    private IEnumerable<InputMistake> MissingShares(IGivenInputs given)
    {
        var pooled = CampaignInputs.PoolPolicies.Where(policy => given.MayBe(inputs.Policy, (int)policy)).ToList();
        foreach (var tier in inputs.Tiers)
        {
            if (pooled.Count > 0 && tier.Share is { } share && !given.Has(share))
            {
                yield return new(
                    share,
                    $"is missing, and the policy {CampaignInputs.TermOf(pooled[0]).Name} needs it. "
                        + $"Give {tier.Title} its part of each delivery, such as {share.Example}."
                );
            }
        }
    }

    private IEnumerable<InputMistake> RisingWeights(IGivenInputs given)
    {
        foreach (var (higher, lower) in inputs.Tiers.Zip(inputs.Tiers.Skip(1)))
        {
            if (given.OnlyValueOf(higher.Weight) is { } above && given.OnlyValueOf(lower.Weight) is { } below)
            {
                if (below > above)
                {
                    yield return new(
                        lower.Weight,
                        $"is {lower.Weight.Show(below)} for {lower.Title}, above the {higher.Weight.Show(above)} of "
                            + $"{higher.Title}. Weights never rise down the tiers: change one, or reorder the tiers."
                    );
                }
            }
        }
    }
}
