namespace VaxPlan.Storage.Chunks;

/// <summary>
/// The jobs that want one model's workers. They take turns in a window of messages, which is one more than the workers
/// are computing: so it grows with the workers, and a new job never finds a long queue. But even a short queue of long
/// chunks takes seconds, so while there is one, short jobs overtake it on the workers' spare threads.
/// </summary>
internal sealed class Rivals
{
    // One chunk for a first worker to start on, and one for it to find when it has finished.
    private const int SmallestWindow = 2;

    // Seconds of work: enough to win a tie, and far less than any chunk.
    private const double HeadStart = 1e-6;

    // A job with less work than this is short, and a chunk with more is long.
    private const double ShortSeconds = 1;

    private readonly List<Contender> inLine;
    private readonly List<Contender> aside = [];

    public Rivals(IEnumerable<Contender> ofOneModel)
    {
        inLine = [.. ofOneModel];
        if (inLine.Exists(rival => rival.ChunkSeconds > ShortSeconds && rival.Sent + rival.Running > 0))
        {
            aside = inLine.FindAll(IsShort);
            inLine.RemoveAll(IsShort);
        }
    }

    /// <summary>How many more messages fit in the window.</summary>
    public int Room =>
        Math.Max(SmallestWindow, inLine.Sum(rival => rival.Running) + 1) - inLine.Sum(rival => rival.Sent);

    /// <summary>The short jobs that may each send a chunk past the window now.</summary>
    public IEnumerable<Contender> Overtaking => aside.Where(rival => rival.Sent + rival.Running == 0);

    public static IEnumerable<Rivals> Among(IEnumerable<Contender> all) =>
        all.GroupBy(contender => contender.Model).Select(ofOneModel => new Rivals(ofOneModel));

    /// <summary>
    /// Whose turn comes first. A newcomer starts level with the furthest ahead, less that one's chunk, and so is served
    /// first but owed nothing.
    /// </summary>
    public PriorityQueue<Contender, (double Turn, int Rank)> LineUp()
    {
        var clock = inLine.Max(rival => rival.Turn - rival.ChunkSeconds) ?? 0;
        PriorityQueue<Contender, (double Turn, int Rank)> line = new();
        foreach (var (rank, rival) in inLine.Index())
        {
            var turn = rival.Turn is { } earlier ? Math.Max(earlier, clock) : clock - HeadStart;
            line.Enqueue(rival, (turn, rank));
        }

        return line;
    }

    private static bool IsShort(Contender rival) => rival.Seconds < ShortSeconds;
}
