using VaxPlan.Analysis;

namespace VaxPlan.Web.Stores;

/// <summary>A page or a report gives this in the place of the answer, like any refusal. The API says 403.</summary>
internal sealed class ReaderCannotStartException()
    : CannotAnalyseException(
        "This study is shared with you to read, and this would start new work on it. "
            + "Ask its owner to ask the same question, or clone the study."
    );
