using VaxPlan.Cli;
using VaxPlan.Cli.Analyses;
using VaxPlan.Cli.Keys;
using VaxPlan.Cli.Local;
using VaxPlan.Cli.Remote;
using VaxPlan.Cli.Ui;
using VaxPlan.Models;

var root = new Command(
    "vaxplan",
    $"Vaccine {MessageText.List(ModelCatalogue.All.Select(model => model.Title))} studies. `ui` and `run` need no "
        + "server; the commands that take an id use VAXPLAN_URL and VAXPLAN_API_KEY."
)
{
    UiCommand.Create(),
    RunCommand.Create(),
    AnalyzeCommand.Create(),
    DiffCommand.Create(),
    PeriodsCommand.Create(),
    ReplayCommand.Create(),
    AuthoringCommands.Check(),
    AuthoringCommands.New(),
    AuthoringCommands.Models(),
    AuthoringCommands.Schema(),
    SubmitCommand.Create(),
    StudyCommands.List(),
    StudyCommands.Status(),
    ResultsCommand.Create(),
    StudyCommands.Cancel(),
    StudyCommands.Retry(),
    StudyCommands.Share(),
    StudyCommands.Unshare(),
    StudyCommands.Delete(),
    KeyCommand.Create(),
    new System.CommandLine.Help.HelpOption { Recursive = true },
    new VersionOption(),
};
return await ExitStatus.RunAsync(root, args);
