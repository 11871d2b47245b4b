using VaxPlan.Models;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Fails a job at the first attempt.</summary>
internal sealed class PermanentChunkException(string message) : Exception(message)
{
    /// <summary>A job's report is stored as its version's, and another might not even number the items alike.</summary>
    public static void ThrowIfOfAnotherVersion(Claim claim)
    {
        if (claim.AcceptedBy != ModelCatalogue.EngineVersion)
        {
            throw new PermanentChunkException(
                $"they were asked of engine version {claim.AcceptedBy}, but the worker has version "
                    + $"{ModelCatalogue.EngineVersion}. An upgrade may be under way"
            );
        }
    }
}
