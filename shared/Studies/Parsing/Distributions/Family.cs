namespace VaxPlan.Studies.Parsing.Distributions;

/// <summary>A kind of distribution, and the ways in which a study may describe one.</summary>
/// <param name="Name">As written after <c>distribution</c>.</param>
/// <param name="Forms">Each is a set of parameters that is enough by itself. The usual one comes first.</param>
/// <param name="Optional">Parameters that may go with any form.</param>
/// <param name="TakesPercentiles">Whether percentiles of the user's choice are a form too.</param>
internal sealed record Family(string Name, string[][] Forms, string[] Optional, bool TakesPercentiles = false)
{
    private static readonly string[] Cut = ["min", "max"];

    public static IReadOnlyList<Family> All { get; } =
    [
        new(
            "uniform",
            [
                ["min", "max"],
            ],
            []
        ),
        new(
            "log_uniform",
            [
                ["min", "max"],
            ],
            []
        ),
        new(
            "triangular",
            [
                ["min", "mode", "max"],
            ],
            []
        ),
        new(
            "pert",
            [
                ["min", "mode", "max"],
            ],
            []
        ),
        new(
            "normal",
            [
                ["mean", "sd"],
            ],
            Cut,
            TakesPercentiles: true
        ),
        new(
            "lognormal",
            [
                ["mean", "sd"],
                ["meanlog", "sdlog"],
            ],
            Cut,
            TakesPercentiles: true
        ),
        new(
            "gamma",
            [
                ["mean", "sd"],
                ["shape", "scale"],
                ["shape", "rate"],
            ],
            Cut,
            TakesPercentiles: true
        ),
        new(
            "beta",
            [
                ["mean", "sd"],
                ["alpha", "beta"],
            ],
            Cut,
            TakesPercentiles: true
        ),
        new(
            "percentiles",
            [
                ["p10", "p50", "p90"],
            ],
            Cut,
            TakesPercentiles: true
        ),
        new(
            "choice",
            [
                ["values"],
            ],
            ["weights"]
        ),
        new(
            "observed",
            [
                ["values"],
            ],
            []
        ),
    ];

    /// <summary>Whether it passes through any three or more percentiles, where the others are fitted to two.</summary>
    public bool IsThroughPercentiles => Name == "percentiles";

    public IEnumerable<string> Keys() => Forms.SelectMany(form => form).Concat(Optional).Distinct();

    /// <summary>A sentence that says what to write.</summary>
    public string Needs()
    {
        if (IsThroughPercentiles)
        {
            return "The percentiles distribution needs three or more percentiles, such as p10, p50 and p90.";
        }

        var forms = Forms.Select(form => MessageText.List(form)).ToList();
        if (TakesPercentiles)
        {
            forms.Add("two percentiles such as p5 and p95");
        }

        if (Name == "observed")
        {
            forms.Add("file and column");
        }

        return $"The {Name} distribution needs {string.Join(", or ", forms)}.";
    }
}
