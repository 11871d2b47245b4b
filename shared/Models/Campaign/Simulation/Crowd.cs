using VaxPlan.Models.Campaign.RandomVariates;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>Those of one tier who come in a stretch of time, in an order that has not been drawn.</summary>
internal struct Crowd
{
    /// <summary>Parties that come for the first time.</summary>
    public long Parties;

    /// <summary>Their members beyond the first. Each is as likely to be in one party as in another.</summary>
    public long Companions;

    /// <summary>People who were turned away last period, and come alone.</summary>
    public long Returners;

    /// <summary>Places in the queue.</summary>
    public readonly long Visits => Parties + Returners;

    public readonly long People => Parties + Companions + Returners;

    /// <summary>Cuts those who come for the first time down to so many, in parties of about the same size.</summary>
    public void KeepNewcomers(long people)
    {
        Parties = Math.Min(people, (long)Math.Ceiling((double)Parties / (Parties + Companions) * people));
        Companions = people - Parties;
    }

    /// <summary>Removes and returns those who come in the first <paramref name="share"/> of the stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Crowd TakeEarly(double share, ref RandomStream random)
    {
        Crowd early = default;
        if (Parties > 0)
        {
            early.Parties = BinomialSampler.Draw(Parties, share, ref random);
            early.Companions = TakeParties(early.Parties, ref random);
        }

        if (Returners > 0)
        {
            early.Returners = BinomialSampler.Draw(Returners, share, ref random);
            Returners -= early.Returners;
        }

        return early;
    }

    /// <summary>Removes one of the <see cref="Visits"/>, and returns its people.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TakeVisit(long visit, ref RandomStream random)
    {
        if (visit < Parties)
        {
            return 1 + TakeParties(1, ref random);
        }

        Returners--;
        return 1;
    }

    // Returns their companions.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TakeParties(long parties, ref RandomStream random)
    {
        var companions = Companions == 0 ? 0 : BinomialSampler.Draw(Companions, (double)parties / Parties, ref random);
        Parties -= parties;
        Companions -= companions;
        return companions;
    }
}
