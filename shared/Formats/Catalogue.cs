using VaxPlan.Models;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Formats;

/// <summary>A model's declaration as users see it, from the API and from the CLI.</summary>
internal sealed record ModelView(
    string Name,
    string Title,
    string Question,
    List<InputView> Inputs,
    List<OutputView> Outputs,
    IReadOnlyList<string> Assumptions
);

internal sealed record TermView(string Name, string Title, string Meaning);

internal sealed record InputView(
    string Name,
    string Title,
    string Label,
    string Meaning,
    string Unit,
    ValueKind Type,
    string Range,
    double? Min,
    double? Max,
    IReadOnlyList<string> Words,
    List<TermView> Terms,
    object? Default,
    bool Required,
    string Example,
    bool InStarter
);

internal sealed record OutputView(
    string Name,
    string Title,
    string Meaning,
    string Unit,
    ValueKind Type,
    IReadOnlyList<string> Words,
    string? Needs,
    bool OnRequest
);

/// <summary>Every way to describe one distribution.</summary>
/// <param name="Forms">Each is a set of parameters that is enough by itself.</param>
/// <param name="Optional">Parameters that may go with any form.</param>
/// <param name="Percentiles">Whether any two percentiles are enough too.</param>
internal sealed record DistributionView(string[][] Forms, string[] Optional, bool Percentiles);

internal sealed record Catalogue(string EngineVersion, List<ModelView> Models)
{
    /// <summary>Each distribution's usual parameters. Programs rely on these very lists.</summary>
    public Dictionary<string, string[]> Distributions { get; } =
        Family.All.ToDictionary(family => family.Name, UsualParameters);

    public Dictionary<string, DistributionView> DistributionForms { get; } =
        Family.All.ToDictionary(
            family => family.Name,
            family => new DistributionView(family.Forms, family.Optional, family.TakesPercentiles)
        );

    public IReadOnlyList<string> Designs { get; } = SamplingPlan.DesignNames;

    public static Catalogue Instance { get; } = new(ModelCatalogue.EngineVersion, [.. ModelCatalogue.All.Select(View)]);

    public static ModelView View(Model model) =>
        new(
            model.Name,
            model.Heading,
            model.Question,
            [.. model.Inputs.Select(View)],
            [.. model.Outputs.Select(View)],
            model.Assumptions
        );

    private static string[] UsualParameters(Family family) =>
        family.Name is "normal" or "choice" ? [.. family.Forms[0], .. family.Optional] : family.Forms[0];

    private static InputView View(Input input) =>
        new(
            input.Name,
            input.Heading,
            input.Label,
            input.Meaning,
            input.Unit.Name,
            input.Kind,
            input.Allowed,
            input.Kind == ValueKind.Word ? null : input.Range.Min,
            input.Kind == ValueKind.Word ? null : input.Range.Max,
            [.. input.Words, .. input.Aliases.Select(alias => alias.Word)],
            [.. input.Terms.Concat(input.Aliases.Select(alias => alias.Term)).Select(View)],
            ResultBatch.Box(ResultColumn.Of(input), input.Default ?? double.NaN),
            input.Required,
            input.Example,
            input.InStarter
        );

    private static TermView View(Term term) => new(term.Name, term.Heading, term.Meaning);

    private static OutputView View(Output output) =>
        new(
            output.Name,
            output.Heading,
            output.Meaning,
            output.Unit.Name,
            output.Kind,
            output.Words,
            output.Needs is "" ? null : output.Needs,
            output.OnRequest
        );
}
