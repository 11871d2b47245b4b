using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// Stands between the deliveries and the tiers when doses are wasted or each person takes two. It gives the second
/// doses, and says how many first doses there is room for. It follows one run at a time.
/// </summary>
internal sealed class Store
{
    private readonly DoseCourse course;
    private readonly DoseCourse cautious;
    private readonly long opening;
    private readonly long[] deliveries;
    private readonly double[] countedOn;
    private readonly double[] dueAtStart;
    private readonly double[] fearedAtStart;

    // Second doses by the period in which they fall due: as they will, and as the rule allows for.
    private readonly double[] due;
    private readonly double[] feared;

    // The part of a person by which the whole second doses up to each period fall short of the uptake.
    private readonly double[] fractions;

    private double received;
    private double given;
    private double started;
    private double overdue;

    public Store(Start start, SetAside rule, long[] deliveries)
    {
        course = start.Course;
        cautious = rule.Course;
        opening = start.Stock;
        this.deliveries = deliveries;
        countedOn = Array.ConvertAll(start.Delivered(rule.DeliveredShare), doses => (double)doses);
        dueAtStart = start.Ledger?.FallingDue(course) ?? [];
        fearedAtStart = start.Ledger?.FallingDue(cautious) ?? [];
        due = new double[deliveries.Length + course.Gap];
        feared = new double[due.Length];
        fractions = new double[due.Length];
        Restart();
    }

    /// <summary>Doses in store, some of which will be wasted.</summary>
    public double OnHand => Math.Max(0, received - course.Issued(given));

    /// <summary>Second doses given in the last period opened.</summary>
    public double SecondDosesNow { get; private set; }

    /// <summary>In all periods so far.</summary>
    public double SecondDoses { get; private set; }

    /// <summary>Those that the run's own first doses call for.</summary>
    public double SecondDosesOfRun => started * course.Uptake;

    /// <summary>Those that found no dose in the period in which they fell due, each counted once.</summary>
    public double Late { get; private set; }

    private double Usable => DoseCourse.RoundedDown(course.Usable(received)) - given;

    public static bool IsNeededFor(DoseCourse course) => course.HasSecondDose || course.Wastage > 0;

    public void Restart()
    {
        Array.Clear(due);
        Array.Clear(feared);
        Array.Clear(fractions);
        dueAtStart.CopyTo(due, 0);
        fearedAtStart.CopyTo(feared, 0);
        received = opening;
        given = 0;
        started = 0;
        overdue = 0;
        SecondDoses = 0;
        Late = 0;
    }

    /// <summary>Takes in a period's delivery and gives its second doses. Returns the room for first doses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Open(int period)
    {
        received += deliveries[period];
        GiveSecondDoses(due[period]);
        if (!course.HasSecondDose)
        {
            return (long)Usable;
        }

        // This period's delivery and second doses are settled, whatever was feared of them.
        feared[period] = fractions[period];
        var room = cautious.Room(OnHand - countedOn[period], countedOn.AsSpan(period), feared.AsSpan(period));
        return (long)Math.Min(room, Usable);
    }

    /// <summary>Ends a period in which so many first doses were given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Close(int period, long firstDoses)
    {
        given += firstDoses;
        if (course.HasSecondDose)
        {
            var before = DoseCourse.RoundedDown(started * course.Uptake);
            started += firstDoses;
            var after = DoseCourse.RoundedDown(started * course.Uptake);
            due[period + course.Gap] = after - before;
            feared[period + course.Gap] = firstDoses * cautious.Uptake;
            fractions[period + course.Gap] = Math.Max(0, (started * course.Uptake) - after);
        }
    }

    /// <summary>Gives, from what is left, the second doses that fall due after the last period.</summary>
    public void Finish()
    {
        var owed = 0.0;
        foreach (var doses in due.AsSpan(deliveries.Length))
        {
            owed += doses;
        }

        GiveSecondDoses(owed);
    }

    /// <summary>Plays a whole run in which all the room is used, and returns each period's.</summary>
    public long[] RoomIfAllIsUsed()
    {
        Restart();
        var rooms = new long[deliveries.Length];
        for (var period = 0; period < rooms.Length; period++)
        {
            rooms[period] = Open(period);
            Close(period, rooms[period]);
        }

        Finish();
        return rooms;
    }

    // Those who are overdue come first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveSecondDoses(double fallingDue)
    {
        SecondDosesNow = Math.Min(overdue + fallingDue, Usable);
        overdue += fallingDue - SecondDosesNow;
        Late += Math.Min(fallingDue, overdue);
        given += SecondDosesNow;
        SecondDoses += SecondDosesNow;
    }
}
