namespace VaxPlan.Studies.Messages;

/// <summary>A mistake in what a user gave us.</summary>
/// <param name="Field">Where it is, such as <c>inputs.coverage.step</c>.</param>
/// <param name="Message">What is wrong and how to cure it, as a sentence whose subject is the field.</param>
/// <param name="Line">The line of the study file, counted from 1.</param>
internal sealed record InputError(string Field, string Message, int? Line = null)
{
    public override string ToString() => $"{(Line is { } line ? $"line {line}: " : "")}{Field} {Message}";
}

/// <summary>Bad input: HTTP 400, or exit status 2.</summary>
internal sealed class InputException(IReadOnlyList<InputError> errors) : Exception(string.Join('\n', errors))
{
    public InputException(string field, string message, int? line = null)
        : this([new InputError(field, message, line)]) { }

    public IReadOnlyList<InputError> Errors { get; } = errors;
}
