using System.Collections.Concurrent;
using VaxPlan.Storage.Schema;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Lends out a handler for each chunk in hand.</summary>
internal sealed class JobHandlers(IServiceProvider services)
{
    private static readonly Dictionary<JobKind, Type> TypeOf = new()
    {
        [JobKind.Study] = typeof(StudyHandler),
        [JobKind.Analysis] = typeof(AnalysisHandler),
        [JobKind.Recommendation] = typeof(DecisionHandler),
        [JobKind.Comparison] = typeof(DecisionHandler),
        [JobKind.Now] = typeof(DecisionHandler),
        [JobKind.Diff] = typeof(DecisionHandler),
    };

    private readonly ConcurrentDictionary<Type, ConcurrentBag<JobHandler>> idle = [];

    public JobHandler Take(JobKind kind) =>
        IdleOf(TypeOf[kind]).TryTake(out var free)
            ? free
            : (JobHandler)ActivatorUtilities.CreateInstance(services, TypeOf[kind]);

    /// <summary>Not for one that was interrupted, whose memory may be in any state.</summary>
    public void Return(JobHandler handler) => IdleOf(handler.GetType()).Add(handler);

    private ConcurrentBag<JobHandler> IdleOf(Type type) => idle.GetOrAdd(type, _ => []);
}
