using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Web.Stores;

/// <summary>A study as it stood when a request opened it, with its rows and all that is worked out from it.</summary>
internal interface IOpenStudy
{
    Study Study { get; }

    StudyView View { get; }

    /// <summary>Those that have been computed.</summary>
    IResultSource Rows { get; }

    /// <summary>The engine versions that <see cref="Rows"/> come from.</summary>
    IReadOnlyList<string> RowsComputedBy { get; }

    ReportStore Reports { get; }

    IReportJobs Decisions { get; }

    bool IsPartial => View.Status != StudyStatus.Completed;

    /// <summary>
    /// Whether <see cref="Rows"/> are only some. Rows that are computed on demand are all there at once.
    /// </summary>
    bool LacksRows => IsPartial;

    bool IsSample { get; }

    /// <summary>The same study with a sample for its rows, if that gives a quicker first look.</summary>
    IOpenStudy Sample();
}
