namespace VaxPlan.Models.Live.Ledgers;

/// <summary>
/// The two logs of a campaign under way, <c>received</c> and <c>given</c>. Their rows name either the members of a
/// group, which share one stock, or regions, which each have their own.
/// </summary>
internal sealed class LedgerLogs
{
    public const int MostRegions = 5000;

    // A negative row is a return or a correction.
    private static readonly Interval Amounts = new(-1e10, 1e10);

    private LedgerLogs(string nameKey, string exampleName, bool hasOwnStocks)
    {
        Input Name() =>
            new(nameKey, Unit.None, $"The {nameKey}'s name")
            {
                Title = $"the {nameKey}",
                Kind = ValueKind.Text,
                Required = true,
                Example = exampleName,
            };

        List<Input> received = [Date];
        ReceivedName = hasOwnStocks ? received.Declare(Name()) : null;
        Doses = received.Declare(DosesColumn);
        Received = Log("received", "Doses that have arrived so far, with a row for each shipment or period", received);

        List<Input> given = [Date];
        GivenName = given.Declare(Name());
        First = given.Declare(Count("first", Unit.Doses, "First doses given", "1000") with { Required = true });
        Second = given.Declare(Count("second", Unit.Doses, "Second doses given", "0"));
        TurnedAway = given.Declare(
            Count("turned_away", Unit.People, "People who came for a first dose and got none", "0") with
            {
                Title = "those turned away",
                InStarter = false,
            }
        );
        Given = Log("given", $"Doses given so far, with a row for each {nameKey} and day or period", given);
    }

    /// <summary>The first column of any log.</summary>
    public static Input Date { get; } =
        new("date", Unit.None, "The day, or any day of the period")
        {
            Title = "the date",
            Kind = ValueKind.Date,
            Required = true,
            Example = "2021-01-04",
        };

    public static Input DosesColumn { get; } =
        Count("doses", Unit.Doses, "Doses that arrived; a negative number is a return", "5000") with
        {
            Title = "the doses",
            Required = true,
        };

    public InputTable Received { get; }

    public InputTable Given { get; }

    /// <summary>Null where all share one stock.</summary>
    public Input? ReceivedName { get; }

    public Input Doses { get; }

    public Input GivenName { get; }

    public Input First { get; }

    public Input Second { get; }

    public Input TurnedAway { get; }

    /// <summary>The group whose members the rows name, if they do.</summary>
    public InputGroup? Group { get; private init; }

    /// <summary>Or else the table that may list the regions. Its first column of text names them.</summary>
    public InputTable? Regions { get; private init; }

    public static LedgerLogs ByMember(InputGroup group) =>
        new(group.MemberTitle, group.ExampleNames[0], hasOwnStocks: false) { Group = group };

    public static LedgerLogs ByRegion(InputTable regions) =>
        new("region", regions.NameColumn!.Example, hasOwnStocks: true) { Regions = regions };

    /// <summary>Members in their order. Regions in the order of their names, so that no file's order matters.</summary>
    public List<string> NamesIn(Binding binding)
    {
        if (Group is { } group)
        {
            var names = binding.Members.GetValueOrDefault(group, new string?[group.ExampleNames.Count]);
            return [.. names.Select((name, position) => new GroupMember(group, position, name).NameOrNumber)];
        }

        InputTable[] naming = binding.RowsOf(Regions!).Count > 0 ? [Regions!] : [Received, Given];
        var named = naming.SelectMany(table => binding.RowsOf(table).Select(row => row.Text(table.NameColumn!)!));
        return [.. named.Distinct().Order(StringComparer.Ordinal)];
    }

    private static InputTable Log(string key, string meaning, List<Input> columns) =>
        new(key, meaning, columns) { IsLog = true, NeedsAsOf = true };

    private static Input Count(string name, Unit unit, string meaning, string example) =>
        new(name, unit, meaning)
        {
            Title = $"the {name} doses",
            Kind = ValueKind.Whole,
            Range = Amounts,
            Example = example,
        };
}
