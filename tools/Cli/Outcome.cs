namespace VaxPlan.Cli;

/// <summary>A failure that has been put into words. Bad input is status 2, and anything else 1.</summary>
internal sealed class CommandException(string message, int status = 1) : Exception(message)
{
    public int Status { get; } = status;
}

/// <summary>Runs a command and turns how it ended into a message and an exit status.</summary>
internal static class Outcome
{
    public const int BadInput = 2;

    public static async Task<int> RunAsync(Command root, string[] args)
    {
        // A file whose name starts with @ is a file, not a list of more arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Errors.Count > 0
                ? throw new CommandException(Explain(parsed), BadInput)
                : await parsed.InvokeAsync(
                    new()
                    {
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = TimeSpan.FromSeconds(10),
                    }
                );
        }
        catch (Exception error)
        {
            Say.Message(
                error switch
                {
                    OperationCanceledException => "Stopped. No file was written or changed.",
                    InputException
                    or CannotAnalyseException
                    or CommandException
                    or IOException
                    or UnauthorizedAccessException => error.Message,
                    _ => $"VaxPlan failed unexpectedly. {error}",
                }
            );
            return error switch
            {
                InputException or CannotAnalyseException => BadInput,
                CommandException command => command.Status,
                _ => 1,
            };
        }
    }

    private static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Subcommands.Select(each => each.Name).Concat(command.Options.Select(option => option.Name));
        var meant = parsed
            .UnmatchedTokens.Select(token => Wording.Nearest(token, known))
            .FirstOrDefault(name => name is not null);
        return $"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\n{(meant is null ? "" : $"Did you mean {meant}? ")}See `vaxplan {(command.Subcommands.Count > 0 ? "" : $"{command.Name} ")}--help`.";
    }
}
