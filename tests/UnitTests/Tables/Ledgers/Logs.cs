using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.UnitTests.Tables.Ledgers;

/// <summary>Studies as of Monday 2031-03-31, whose logs are files.</summary>
internal static class Logs
{
    public const string Received = "date,region,doses\n2031-03-03,North,9000\n2031-03-03,South,4000";

    public static DateOnly AsOf { get; } = new(2031, 3, 31);

    /// <param name="keys">Beside the file of <c>given</c>.</param>
    public static Study Regions(string given, string keys = "", string received = Received, string more = "") =>
        Given.StudyWithFiles(
            $"model: shipments\nas_of: 2031-03-31\ndeliveries: [1000]\nreceived: r.csv\ngiven: {{file: g.csv, "
                + $"{keys}}}\n{more}",
            ("received", received),
            ("given", given)
        );

    public static string Tiers(string rest) =>
        "model: campaign\nas_of: 2031-03-31\ntiers: [{name: Over 80, people: 9000}, {name: adults, people: 9000}]\n"
        + rest;

    public static string Refusal(Func<Study> read) => Assert.Throws<InputException>(read).Message;

    public static Ledger Ledger(this Study study) => study.Model.Live!.Ledger;

    public static Account Account(this Study study, string name) =>
        Assert.Single(study.Ledger().Groups, account => account.Name == name);

    /// <summary>A row for each of some days before <c>as_of</c>, where 1 is the day before.</summary>
    public static string Daily(string region, int from, int to, Func<DateOnly, int> doses) =>
        string.Concat(
            Enumerable
                .Range(to, from - to + 1)
                .Select(back => AsOf.AddDays(-back))
                .Select(day => $"{day:yyyy-MM-dd},{region},{doses(day)}\n")
        );
}
