using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

/// <summary>Computes one kind of job, one chunk at a time. It keeps what it has prepared for the next.</summary>
internal interface IWorkspace
{
    /// <summary>The result may use the workspace's memory, and so lasts only until the next call.</summary>
    /// <exception cref="HopelessChunkException">Trying again would be of no use.</exception>
    ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation);
}

/// <summary>Gives one thread its evaluator of a model.</summary>
internal delegate IEvaluator Kernels(Model model);

/// <summary>Fails a job at the first attempt.</summary>
internal sealed class HopelessChunkException(string message) : Exception(message)
{
    /// <summary>A job's report is stored as its version's, and another might not even number the items alike.</summary>
    public static void ThrowIfOfAnotherVersion(Claim claim)
    {
        if (claim.AcceptedBy != ModelCatalogue.EngineVersion)
        {
            throw new HopelessChunkException(
                $"they were asked of engine version {claim.AcceptedBy}, but the worker has version "
                    + $"{ModelCatalogue.EngineVersion}. An upgrade may be under way"
            );
        }
    }
}
