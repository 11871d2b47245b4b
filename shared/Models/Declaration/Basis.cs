namespace VaxPlan.Models.Declaration;

/// <summary>
/// The word on which a number's meaning rests, as a reserve's does on its mechanism. Numbers on different bases cannot
/// be compared, so an average over them means nothing.
/// </summary>
/// <param name="Word">The output that gives each row's word.</param>
/// <param name="SetBy">The input that sets it. Any of its words that the output lacks leaves it to the model.</param>
internal sealed record Basis(Output Word, Input SetBy);
