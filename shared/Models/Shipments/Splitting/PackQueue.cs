namespace VaxPlan.Models.Shipments.Splitting;

/// <summary>
/// Hands out packs one by one, each to the region whose next pack has the highest priority. It gets to the same end in
/// time that grows only with the logarithm of the packs, by the scaling of Hochbaum (1994).
/// </summary>
internal static class PackQueue
{
    /// <summary>Adds to what the regions have. Of equal priorities, the earlier region's comes first.</summary>
    /// <param name="packs">What each has so far.</param>
    /// <param name="total">The most that all may have together.</param>
    /// <param name="most">The most that a region may be brought up to.</param>
    /// <param name="priority">Of a region's next pack when it has so many. It must not rise with them.</param>
    public static void Fill(long[] packs, long total, Func<int, long> most, Func<int, long, double> priority)
    {
        long[] limits = [.. packs.Select((held, region) => Math.Max(held, Math.Min(most(region), total)))];
        if (limits.Sum() <= total)
        {
            limits.CopyTo(packs, 0);
            return;
        }

        var open = limits.Where((limit, region) => limit > packs[region]).Count();
        var step = Math.Max(1, (total - packs.Sum()) / (2L * Math.Max(1, open)));
        for (; step > 1; step = (step + 1) / 2)
        {
            // Of a region's last step, only the first pack is sure to be deserved.
            foreach (var (region, last) in FillInSteps(packs, total, limits, priority, step).Index())
            {
                packs[region] -= Math.Max(0, last - 1);
            }
        }

        FillInSteps(packs, total, limits, priority, step);
    }

    // Gives each region's last step.
    private static long[] FillInSteps(
        long[] packs,
        long total,
        long[] limits,
        Func<int, long, double> priority,
        long step
    )
    {
        var lastSteps = new long[packs.Length];
        PriorityQueue<int, Place> queue = new(packs.Length);
        void Offer(int region)
        {
            if (packs[region] < limits[region])
            {
                queue.Enqueue(region, new(priority(region, packs[region]), region));
            }
        }

        for (var region = 0; region < packs.Length; region++)
        {
            Offer(region);
        }

        var left = total - packs.Sum();
        while (left > 0 && queue.TryDequeue(out var next, out _))
        {
            lastSteps[next] = Math.Min(Math.Min(step, left), limits[next] - packs[next]);
            packs[next] += lastSteps[next];
            left -= lastSteps[next];
            Offer(next);
        }

        return lastSteps;
    }

    private readonly record struct Place(double Priority, int Region) : IComparable<Place>
    {
        public int CompareTo(Place other) =>
            Priority == other.Priority ? Region.CompareTo(other.Region) : other.Priority.CompareTo(Priority);
    }
}
