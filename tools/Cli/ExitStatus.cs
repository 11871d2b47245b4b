namespace VaxPlan.Cli;

/// <summary>A failure that has been put into words.</summary>
internal sealed class CommandException(string message, int status = ExitStatus.Failed) : Exception(message)
{
    public int Status { get; } = status;
}

/// <summary>Runs a command and turns how it ended into a message and an exit status.</summary>
internal static class ExitStatus
{
    public const int Failed = 1;
    public const int BadInput = 2;

    // How long a command has after Ctrl-C to stop and remove its unfinished files.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    public static async Task<int> RunAsync(Command root, string[] args)
    {
        // A file whose name starts with @ is a file, not a list of more arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            Say.Message(Explain(parsed));
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeToStop }
            );
        }
        catch (Exception error)
        {
            Say.Message(Explain(error, parsed.CommandResult.Command));
            return StatusOf(error);
        }
    }

    private static int StatusOf(Exception error) =>
        error switch
        {
            InputException or CannotAnalyseException => BadInput,
            CommandException command => command.Status,
            _ => Failed,
        };

    // The checks are shared with the API, and so name its arguments.
    private static InputError WithFlag(InputError error, Command command)
    {
        var flag = $"--{error.Field.Replace('_', '-')}";
        return error.Line is null && command.Options.Any(option => option.Name == flag)
            ? error with
            {
                Field = flag,
            }
            : error;
    }

    private static string Explain(Exception error, Command command) =>
        error switch
        {
            OperationCanceledException => "Stopped. No file was written or changed.",
            InputException mistakes => string.Join('\n', mistakes.Errors.Select(each => WithFlag(each, command))),
            CannotAnalyseException or CommandException => error.Message,
            IOException or UnauthorizedAccessException => error.Message,
            _ => $"VaxPlan failed unexpectedly. {error}",
        };

    private static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Subcommands.Select(each => each.Name).Concat(command.Options.Select(option => option.Name));
        var meant = parsed
            .UnmatchedTokens.Select(token => MessageText.Misspelt(token, known))
            .FirstOrDefault(name => name is not null);
        var mistakes = string.Join('\n', parsed.Errors.Select(error => error.Message));
        var suggestion = meant is null ? "" : $"Did you mean {meant}? ";
        var help = command.Subcommands.Count > 0 ? "vaxplan --help" : $"vaxplan {command.Name} --help";
        return $"{mistakes}\n{suggestion}See `{help}`.";
    }
}
