using VaxPlan.Analysis;
using VaxPlan.Analysis.Diffs;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Results;

namespace VaxPlan.Web.Diffs;

/// <summary>Asks what changed since another study, as a job of the newer one, and waits a while for it.</summary>
internal sealed class StudyDiffs(IStudies studies, StudyDecisions decisions, ConcurrencyLimits concurrency)
{
    // Its one page has room for no more.
    private const int SentencesInMemo = 3;

    /// <exception cref="CannotAnalyseException">They are of different models.</exception>
    public static NewReportJob JobFor(Guid from, Study old, Study @new)
    {
        var diff = new StudyDiff(old, @new);
        var request = Json.Write(new DiffRequest(from));
        return new(ReportJobKind.Diff, $"{diff.Key}\0{from}", request, diff.Items, diff.SecondsPerItem)
        {
            Earlier = old,
            WhyTooLong = diff.WhyTooLong,
        };
    }

    /// <summary>Null if the caller cannot see the other study, even if the answer is kept.</summary>
    /// <exception cref="CannotAnalyseException">They are of different models, or it is refused.</exception>
    /// <exception cref="TooMuchQueuedException">The study's owner may queue no more.</exception>
    public async Task<(IOpenStudy Old, ReportJobOutcome Outcome)?> AskAsync(
        IOpenStudy opened,
        Guid from,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
    {
        if (await studies.FindAsync(from, cancellation) is null)
        {
            return null;
        }

        var old = await studies.OpenAsync(from, cancellation);
        NewReportJob job;

        // This reads both definitions through.
        using (await concurrency.Evaluations.EnterAsync(cancellation))
        {
            job = JobFor(from, old.Study, opened.Study);
        }

        return (old, await decisions.WaitAsync(opened.Decisions, job, waitPolicy, cancellation));
    }

    /// <summary>A few sentences for a clone's memo, which goes out even if they cannot be had.</summary>
    /// <exception cref="NotReadyException">They are still being worked out.</exception>
    public async Task<List<IBlock>> ForMemoAsync(
        IOpenStudy opened,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
    {
        try
        {
            if (
                opened.View.ClonedFrom is not { } parent
                || await AskAsync(opened, parent, waitPolicy, cancellation) is not var (old, job)
            )
            {
                return [];
            }

            if (job.State.IsUnfinished)
            {
                throw new NotReadyException(job);
            }

            var findings = (job.Read(typeof(DiffReport)) as DiffReport)?.Findings ?? [job.Standing];
            var since = $"Against the version of {HostedHandover.ProvenanceOf(old, []).Date}:";
            return [new Sentences([$"{since} {findings[0]}", .. findings.Take(1..SentencesInMemo)])];
        }
        catch (Exception refusal) when (refusal is CannotAnalyseException or TooMuchQueuedException)
        {
            return [new Sentences([$"It is not compared with the version that it came from. {refusal.Message}"])];
        }
    }
}
