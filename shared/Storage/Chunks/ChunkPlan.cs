namespace VaxPlan.Storage.Chunks;

/// <summary>How a study is cut into jobs.</summary>
internal readonly record struct ChunkPlan(int Size, int Count, double Seconds)
{
    // Long enough to hide a chunk's few round trips, short enough that a new study is soon served.
    private const double LongestSeconds = 0.5;
    private const double ShortestSeconds = 0.05;

    // A worker holds a chunk's rows in memory.
    private const int MostRows = 50_000;

    // A study is submitted with a row for each chunk.
    private const int MostChunks = 200_000;
    private const double SecondsToStoreRow = 1e-6;

    public static ChunkPlan For(Study study)
    {
        var each = study.SecondsPerScenario + SecondsToStoreRow;

        // Even a short study gets some dozens of chunks, so that several workers can share it.
        var seconds = Math.Clamp(each * study.Scenarios / 64, ShortestSeconds, LongestSeconds);
        var size = (int)Math.Min(study.Scenarios, Math.Clamp(Math.Max(seconds / each, Math.Ceiling((double)study.Scenarios / MostChunks)), 1, MostRows));
        return new(size, checked((int)((study.Scenarios + size - 1) / size)), size * each);
    }
}
