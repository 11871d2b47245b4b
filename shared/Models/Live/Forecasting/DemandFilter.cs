using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Live.Forecasting;

/// <summary>Follows one group's level, trend and usual miss from step to step. The README has the method.</summary>
/// <param name="history">Its counts.</param>
/// <param name="steps">How periods make up steps.</param>
/// <param name="constants">For steps of that length.</param>
internal sealed class DemandFilter(DemandHistory history, Steps steps, ForecastConstants constants)
{
    // Misses are remembered for about ten steps, the prior is worth four, and none counts as more than a large one.
    private const double MissMemory = 0.9;
    private const double PriorSteps = 4;
    private const double LargestWeeklyMiss = 1;

    // The miss of a count as small as this tells half as much as that of a large one.
    private const double TellingDoses = 20;

    // With this weekly miss, a group's own trend and its peers' count alike.
    private const double EvenMiss = 0.15;

    // A trend that has been followed more closely than this, for a few steps, is damped less.
    private const double SteadyMiss = 0.1;
    private const double SteadySteps = 2.5;
    private const double LeastWeeklyDamping = 0.98;

    // The variance of the log of a guess at a level, and of a first count, which may be of part of a period.
    private const double GuessVariance = 0.6;
    private const double FirstCountVariance = 0.03;

    // How far demand may have strayed unseen in a limited step, and in any number of them.
    private const double LeastUnseen = 0.1;
    private const double MostUnseen = 0.3;

    // What a likeness to keener groups may multiply a limited level by in a step, and its count by in all.
    private const double MostRaised = 1.5;
    private const double MostOverCount = 6;

    // A first count of 0, where this many were expected, is taken for a missed report or a closure.
    private const double TooManyToVanish = 50;

    private readonly double expected = (history.Expected * steps.Periods) ?? double.NaN;

    // On the log scale. The level is NaN until a dose is given, and the floor unless supply limited the last count.
    private double level = double.NaN;
    private double floor = double.NaN;
    private FadingMean growth;
    private FadingMean miss;

    // The people who are thought to have been turned away uncounted, and to be coming back.
    private double waiting;

    private int age;
    private int idleSteps;
    private int unseenSteps;
    private bool hasExactCount;
    private bool wasZero;

    public double OwnGrowth => growth.IsEmpty ? double.NaN : growth.Value;

    public double OwnMiss => miss.IsEmpty ? double.NaN : miss.Value;

    /// <summary>A step's doses at its level, or NaN if it has given none.</summary>
    public double Doses => LogScale.Doses(level);

    /// <summary>Those over its people, or NaN if they are not known.</summary>
    public double PerHead => history.People is { } people and > 0 ? Doses / people : double.NaN;

    private double Damping
    {
        get
        {
            var unsteadiness = Math.Min(1, Math.Pow(miss.Value / steps.Scale / SteadyMiss, 2));
            var steadiness = miss.Weight < SteadySteps ? 0 : 1 - unsteadiness;
            return double.Lerp(constants.Damping, Math.Pow(LeastWeeklyDamping, steps.Weeks), steadiness);
        }
    }

    /// <summary>Whether it shows the group's demand, so that <see cref="Observe"/> can take it.</summary>
    public bool Believes(Observation seen) => seen.IsExact && (seen.Doses > 0 || wasZero || !(Doses > TooManyToVanish));

    /// <returns>How far the level moved beyond its trend, or NaN if it had none to follow.</returns>
    public double Observe(double doses, Peers peers)
    {
        var fresh = Math.Max(doses - waiting, Math.Min(doses, Belief()));
        var followsCount = hasExactCount && unseenSteps == 0;
        var surprise = hasExactCount ? Correct(fresh, peers, followsCount) : Start(fresh);
        (floor, waiting, unseenSteps, wasZero) = (double.NaN, 0, 0, doses == 0);
        age += hasExactCount ? 1 : 0;
        return followsCount ? surprise : double.NaN;
    }

    /// <summary>Moves on through a step that does not show the group's demand.</summary>
    /// <param name="seen">What it shows instead.</param>
    /// <param name="peers">As they stood before the step.</param>
    /// <param name="surprise">How far those with a count moved beyond their trends, or NaN.</param>
    public void Carry(Observation seen, Peers peers, double surprise)
    {
        var move = (Damping * Growth(peers)) + (double.IsNaN(surprise) ? 0 : surprise);
        (level, floor) = (level + move, floor + move);
        growth =
            double.IsNaN(surprise) || growth.IsEmpty
                ? growth with
                {
                    Value = growth.Value * Damping,
                }
                : growth.With(Clipped(move), constants.TrendMemory);
        if (seen.IsFloor)
        {
            RaiseTo(seen.Doses);
        }

        wasZero |= seen.IsExact;
        unseenSteps++;
        age += double.IsNaN(level) ? 0 : 1;
    }

    /// <summary>After a step that supply limited, supposes that it wanted more, up to so many doses a head.</summary>
    public void RaiseTowards(double perHead, double served)
    {
        if (history.IsLikeOthersPerHead && PerHead < perHead)
        {
            var most = Math.Min(MostRaised * Doses, MostOverCount * served);
            level = Math.Max(level, LogScale.Of(Math.Min(perHead * history.People!.Value, most)));
        }
    }

    /// <param name="peers">As they stand after the last step.</param>
    /// <param name="likePeers">A step's doses if the group were like the others, or NaN.</param>
    public DemandPath Path(Peers peers, double likePeers)
    {
        var guess = double.IsNaN(expected) ? likePeers : expected;
        var start = hasExactCount ? level : double.MaxNumber(level, LogScale.Of(Doubted(guess)));
        var followsPeers = hasExactCount || double.IsNaN(expected);
        var maturity = Math.Max(0, 1 - (constants.RisingWeeks / (steps.Weeks * Math.Max(1, age))));
        var trend = (followsPeers ? Growth(peers) : 0) - (constants.Fade * maturity * miss.Value * miss.Value);
        var stepVariance = Math.Pow(constants.Width * Miss(peers, PriorSteps), 2);
        var startVariance =
            !double.IsNaN(floor) ? stepVariance
            : hasExactCount ? (stepVariance * unseenSteps) + (1 / (2 + Doses))
            : GuessVariance * (1 + idleSteps);

        // A first few counts say little of the next, since a group's start is steep.
        var ofYouth = age == 0 ? 0 : GuessVariance / (age * age);
        return new(AboveFloor(double.IsNaN(start) ? LogScale.Of(0) : start), trend, Damping)
        {
            StartVariance = startVariance + ofYouth,
            StepVariance = stepVariance,
            StepSd = Miss(peers, priorSteps: 1),
            Waiting = waiting + Observation.Returning(history, history.Served.Count),
        };
    }

    // New demand in a step, as far as the group's own counts and figures tell.
    private double Belief() => double.MaxNumber(0, hasExactCount ? Doses : double.MaxNumber(Doses, Doubted(expected)));

    // A group that could have started and has not will want less than was guessed, but never nothing.
    private double Doubted(double guess) => guess / Math.Pow(1 + (idleSteps * steps.Weeks), 2);

    private double Start(double doses)
    {
        if (doses == 0 && double.IsNaN(level))
        {
            idleSteps++;
            return double.NaN;
        }

        var countVariance = FirstCountVariance + LogScale.CountVariance(doses);
        var weightOfGuess = countVariance / (countVariance + GuessVariance);
        level = LogScale.Of(doses);
        if (expected > 0)
        {
            // However far off the guess was, it moves a count only a little.
            level += weightOfGuess * Math.Clamp(LogScale.Of(expected) - level, -1, 1);
        }

        hasExactCount = true;
        return double.NaN;
    }

    private double Correct(double doses, Peers peers, bool followsCount)
    {
        var forecast = level + (Damping * Growth(peers));
        var error = LogScale.Of(doses) - forecast;
        var dip = Math.Min(0, error + constants.LargeStep);
        var countVariance = LogScale.CountVariance(LogScale.Doses(forecast));
        var stepVariance = Math.Pow(constants.Width * Miss(peers, PriorSteps), 2) * (1 + unseenSteps);
        var gain = stepVariance / (stepVariance + countVariance);
        var correction = gain * (error - ((1 - constants.DipBelieved) * dip));

        // After a gap, the error is that of several steps, and says nothing of any one.
        if (followsCount)
        {
            // The first step had no trend to miss.
            miss = growth.IsEmpty ? miss : WithMiss(error, LogScale.Doses(forecast));
            growth = growth.With(Clipped(forecast + correction - level), constants.TrendMemory);
        }

        level = Math.Max(LogScale.Of(0), forecast + correction);
        return correction;
    }

    private FadingMean WithMiss(double error, double forecastDoses)
    {
        var beyondChance = Math.Sqrt(Math.Max(0, (error * error) - (2 * LogScale.CountVariance(forecastDoses))));
        var weight = (1 + forecastDoses) / (TellingDoses + forecastDoses);
        return miss.With(Math.Min(beyondChance, LargestWeeklyMiss * steps.Scale), MissMemory, weight);
    }

    private void RaiseTo(double served)
    {
        if (served > waiting)
        {
            floor = double.MaxNumber(floor, LogScale.Of(served - waiting));
            level = double.MaxNumber(level, floor);
        }

        var shortfall = (Belief() - served) / steps.Periods;
        for (var period = 0; period < steps.Periods; period++)
        {
            waiting = history.ReturnShare * Math.Max(0, waiting + shortfall);
        }
    }

    // The median of what the level may be, given that it is above the floor.
    private double AboveFloor(double median)
    {
        if (double.IsNaN(floor))
        {
            return median;
        }

        var strayed = Math.Max(LeastUnseen, miss.Value) * Math.Sqrt(unseenSteps);
        var sd = hasExactCount ? Math.Min(strayed, MostUnseen) : MostUnseen;
        return median + (sd * StandardNormal.InverseTail(StandardNormal.Tail((floor - median) / sd) / 2));
    }

    private double Growth(Peers peers)
    {
        var shared = double.IsNaN(peers.Growth) ? 0 : peers.Growth;
        var own = growth.IsEmpty ? 0 : growth.Value - shared;
        var trust = double.IsNaN(peers.Growth) ? 1 : 1 / (1 + Math.Pow(miss.Value / steps.Scale / EvenMiss, 2));

        // A difference that chance alone could have made counts for little.
        var beyondChance = own == 0 ? 0 : 1 / (1 + (LogScale.CountVariance(Doses) / (own * own)));
        return shared + (trust * beyondChance * own);
    }

    // Its own and its peers' alike, and the prior until they have some weight.
    private double Miss(Peers peers, double priorSteps)
    {
        var seen = miss.IsEmpty ? 0 : miss.Weight * (miss.Value + peers.Miss) / 2;
        return ((priorSteps * constants.PriorMiss) + seen) / (priorSteps + miss.Weight);
    }

    private double Clipped(double step) => Math.Clamp(step, -constants.LargeStep, constants.LargeStep);
}
