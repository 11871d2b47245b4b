namespace VaxPlan.Models.Declaration;

/// <summary>Inputs that a form shows together, under one heading.</summary>
/// <param name="Heading">A word or two: "Demand".</param>
/// <param name="Main">Those that nearly every user sets, in the order that they think of them.</param>
/// <param name="More">The rest, which a calculator folds away. None of them is required.</param>
internal sealed record InputTopic(string Heading, IReadOnlyList<Input> Main, IReadOnlyList<Input> More);
