using System.Text;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Cli.Local;
using VaxPlan.Cli.Remote;
using VaxPlan.Engine;
using VaxPlan.Formats.Periods;

namespace VaxPlan.Cli;

/// <summary>The study that an analysis is asked of: a file computed here, or a stored one that the API reads.</summary>
internal abstract class AnalysisSubject(Study study, IReadOnlyList<StudySource> sources) : IDisposable
{
    // An id's first group of digits, which is what people copy when they do not copy all of it.
    private const int ShortestPartOfId = 8;

    public Study Study => study;

    /// <summary>How the study was read when its files were at hand.</summary>
    public virtual IReadOnlyList<string> Notes => study.Notes;

    /// <summary>What the study was read from. A stored study has nothing here.</summary>
    public IReadOnlyList<StudySource> Sources => sources;

    /// <summary>The rows that analyses have computed here, where they are worth keeping.</summary>
    public KeptRows? Kept { get; } = KeptRows.For(study);

    /// <summary>A file wins over an id that is spelled like its name. Only a file has a use for threads.</summary>
    public static async Task<AnalysisSubject> OpenAsync(string name, Func<int> threads, CancellationToken cancellation)
    {
        if (File.Exists(name))
        {
            return new Computed(StudySource.Read(name), threads());
        }

        if (Guid.TryParse(name, out var id))
        {
            return await Stored.OpenAsync(id, cancellation);
        }

        if (name.Length >= ShortestPartOfId && name.All(letter => char.IsAsciiHexDigit(letter) || letter == '-'))
        {
            throw new InputException(
                "The study",
                $"is {MessageText.Quote(name)}, which is neither a file nor a whole id. `vaxplan list` shows the ids."
            );
        }

        // Standard input, or a mistake that the reader explains.
        return new Computed(StudySource.Read(name), threads());
    }

    /// <summary>Runs the request here, or asks the API's route for the same with the given parameters.</summary>
    public abstract Task<T> AskAsync<T>(
        AnalysisRequest<T> request,
        string route,
        Query parameters,
        CancellationToken cancellation
    );

    /// <summary>Computes the decision here, or has the API's workers do so.</summary>
    public abstract Task<T> DecideAsync<T>(
        Decision<T> decision,
        string route,
        Query parameters,
        CancellationToken cancellation
    )
        where T : class;

    public abstract Task<PeriodReport> PeriodsAsync(string? scenario, CancellationToken cancellation);

    /// <summary>
    /// With no recommendation, the comparison that comes unasked is left out too. The API puts its own of each in the
    /// report of a stored study.
    /// </summary>
    public abstract Task WriteReportAsync(
        RecommendationAnswer? recommendation,
        Stream to,
        CancellationToken cancellation
    );

    public virtual void Dispose() { }

    private sealed class Computed(StudySource source, int threads) : AnalysisSubject(source.Parse(), [source])
    {
        public override Task<T> AskAsync<T>(
            AnalysisRequest<T> request,
            string route,
            Query parameters,
            CancellationToken cancellation
        ) => ComputeAsync(route, rows => request.RunAsync(rows, cancellation));

        public override Task<T> DecideAsync<T>(
            Decision<T> decision,
            string route,
            Query parameters,
            CancellationToken cancellation
        ) => LocalDecision.RunAsync(decision, threads, cancellation);

        public override Task<PeriodReport> PeriodsAsync(string? scenario, CancellationToken cancellation) =>
            Task.Run(() => PeriodReport.Of(Study, scenario, cancellation) with { Notes = Notes }, cancellation);

        public override async Task WriteReportAsync(
            RecommendationAnswer? recommendation,
            Stream to,
            CancellationToken cancellation
        )
        {
            var overview = await ComputeAsync("report", rows =>
                Overview.RunAsync(rows, illustrated: true, cancellation)
            );
            ComparisonReport? comparison = null;
            string? noComparison = null;
            if (recommendation is not null)
            {
                comparison = await LocalDecision.LeadingComparisonAsync(Study, Kept, threads, cancellation);
                noComparison = OptionComparer.WhyNoneLeads(Study);
            }

            await LocalReport.WriteAsync(Study, overview, recommendation, comparison, noComparison, to, cancellation);
        }

        private Task<T> ComputeAsync<T>(string title, Func<IResultSource, Task<T>> read) =>
            Progress.ShowAsync(title, Study.Scenarios, advance =>
            {
                var computed = new ComputedResults(Study, threads, advance);
                return read(Kept?.Over(computed) ?? computed);
            });
    }

    private sealed class Stored(ApiClient api, Guid id, Study study, List<string> notes) : AnalysisSubject(study, [])
    {
        public override IReadOnlyList<string> Notes => notes;

        public static async Task<Stored> OpenAsync(Guid id, CancellationToken cancellation)
        {
            var api = new ApiClient();
            try
            {
                var stored = await api.GetAsync<RemoteStudy>($"studies/{id}", cancellation);
                Say.Notes(Warnings.Among(stored.Notes));
                return new(api, id, await api.GetDefinitionAsync(id, cancellation), stored.Notes);
            }
            catch
            {
                api.Dispose();
                throw;
            }
        }

        public override Task<T> AskAsync<T>(
            AnalysisRequest<T> request,
            string route,
            Query parameters,
            CancellationToken cancellation
        ) => RemoteJob.AnalyseAsync<T>(api, Study, $"studies/{id}/{route}{parameters}", cancellation);

        public override Task<T> DecideAsync<T>(
            Decision<T> decision,
            string route,
            Query parameters,
            CancellationToken cancellation
        ) => RemoteJob.GetAsync(api, decision, $"studies/{id}/{route}{parameters}", cancellation);

        public override Task<PeriodReport> PeriodsAsync(string? scenario, CancellationToken cancellation)
        {
            var parameters = Query.Empty.With("scenario", scenario ?? "0");
            return api.GetAsync<PeriodReport>($"studies/{id}/periods{parameters}", cancellation);
        }

        public override async Task WriteReportAsync(
            RecommendationAnswer? recommendation,
            Stream to,
            CancellationToken cancellation
        )
        {
            var parameters = Query.Empty.With("recommendation", recommendation is null ? ["false"] : null);
            var page = await RemoteJob.WaitAsync(
                api,
                $"studies/{id}/report{parameters}",
                advance: _ => { },
                cancellation
            );
            await to.WriteAsync(Encoding.UTF8.GetBytes(page), cancellation);
        }

        public override void Dispose()
        {
            api.Dispose();
            base.Dispose();
        }
    }
}
