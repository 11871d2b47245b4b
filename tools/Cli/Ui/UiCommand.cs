using System.Net;

namespace VaxPlan.Cli.Ui;

/// <summary>Names no type of ASP.NET Core, so that the other commands load none of it.</summary>
internal static class UiCommand
{
    private const string UsualFolder = "vaxplan-studies";

    public static Command Create()
    {
        var folder = new Option<string>("--folder")
        {
            Description = $"Where the studies are kept [default: {UsualFolder} in your home folder]",
            HelpName = "DIR",
        };
        var port = new Option<int>("--port")
        {
            Description = "The port to listen on, for this computer only. 0 picks a free one",
            HelpName = "N",
            DefaultValueFactory = _ => 0,
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Print the link without opening it" };
        var command = new Command("ui", "Open VaxPlan's pages in your browser, with no server to install")
        {
            folder,
            port,
            noBrowser,
        };
        command.SetAction(
            (parsed, cancellation) =>
                UiServer.RunAsync(
                    FolderOf(parsed.GetValue(folder)),
                    PortOf(parsed.GetValue(port)),
                    opensBrowser: !parsed.GetValue(noBrowser),
                    cancellation
                )
        );
        return command;
    }

    private static string FolderOf(string? given)
    {
        if (given is not null)
        {
            return string.IsNullOrWhiteSpace(given)
                ? throw new InputException("--folder", "is empty. Name a folder, or . for the current one.")
                : Path.GetFullPath(given);
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home is ""
            ? throw new InputException("--folder", "is needed, since you have no home folder.")
            : Path.Combine(home, UsualFolder);
    }

    private static int PortOf(int given) =>
        given is >= 0 and <= IPEndPoint.MaxPort
            ? given
            : throw new InputException("--port", $"must be from 1 to {IPEndPoint.MaxPort}, or 0 for a free one.");
}
