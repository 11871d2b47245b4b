using Microsoft.VisualBasic.FileIO;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>A released example gives the columns and values that it gave, and so does today's of its name.</summary>
public class ExamplePromises
{
    // Of a larger example, this many rows are kept.
    private const int KeptRows = 150;

    // Another processor may round the last bits differently, and a far tail magnifies that, but never this much.
    private const double RelativeTolerance = 1e-10;

    private static readonly string Today = Repository.PathOf("examples");

    public static TheoryData<string, string> Examples()
    {
        if (Releases.BeingRecorded is { } recording && !Directory.Exists(Releases.PathOf(recording, "examples")))
        {
            foreach (var file in Directory.GetFiles(Today))
            {
                Releases.Record($"examples/{Path.GetFileName(file)}", File.ReadAllText(file));
            }
        }

        TheoryData<string, string> examples = [];
        foreach (var version in Releases.Versions)
        {
            foreach (var file in Directory.GetFiles(Releases.PathOf(version, "examples"), "*.yaml"))
            {
                examples.Add(version, Path.GetFileNameWithoutExtension(file));
            }
        }

        return examples;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_keeps_its_columns_and_values(string version, string name)
    {
        var frozen = Releases.PathOf(version, "examples");
        var lines = await RunAsync(frozen, name);
        if (version == Releases.BeingRecorded)
        {
            Releases.Record($"rows/{name}.csv", string.Concat(Spread(lines).Select(line => $"{line}\n")));
        }

        var released = File.ReadAllLines(Releases.PathOf(version, $"rows/{name}.csv"));
        AssertKept(released, lines);
        if (!IsUnchanged(frozen, name))
        {
            AssertKept(released, await RunAsync(Today, name));
        }
    }

    private static async Task<string[]> RunAsync(string folder, string name)
    {
        using var scratch = new Scratch();
        await Local.RunAsync(["run", Path.Combine(folder, $"{name}.yaml"), "--out", scratch.PathOf("rows.csv")]);
        return File.ReadAllLines(scratch.PathOf("rows.csv"));
    }

    /// <summary>Whether today's study and the files that it names are the released ones, byte for byte.</summary>
    private static bool IsUnchanged(string frozen, string name)
    {
        var study = File.ReadAllText(Path.Combine(frozen, $"{name}.yaml"));
        var files = Directory
            .GetFiles(frozen)
            .Select(file => Path.GetFileName(file))
            .Where(file => file == $"{name}.yaml" || study.Contains(file));
        return files.All(file =>
            File.Exists(Path.Combine(Today, file))
            && File.ReadAllText(Path.Combine(Today, file)) == File.ReadAllText(Path.Combine(frozen, file))
        );
    }

    /// <summary>The headings, the last row, and one from each stretch, at random so as to miss no axis.</summary>
    private static IEnumerable<string> Spread(string[] lines)
    {
        var random = new Random(1);
        var rows = lines.Length - 1;
        var stretch = (rows + KeptRows - 1) / KeptRows;
        SortedSet<int> kept = [0, 1, rows];
        for (var first = 1; first <= rows; first += stretch)
        {
            kept.Add(Math.Min(rows, first + random.Next(stretch)));
        }

        return kept.Select(line => lines[line]);
    }

    private static void AssertKept(string[] released, string[] lines)
    {
        var promised = Cells(released[0]);
        var columns = Cells(lines[0]);
        Assert.Equal(promised, columns.Where(promised.Contains));
        Assert.Equal(Cells(released[^1])[0], Cells(lines[^1])[0]);

        foreach (var before in released.Skip(1).Select(Cells))
        {
            var scenario = int.Parse(before[0]);
            var now = Cells(lines[1 + scenario]);
            foreach (var (column, was) in promised.Zip(before))
            {
                var value = now[Array.IndexOf(columns, column)];
                Assert.True(Agree(was, value), $"In scenario {scenario}, {column} was {was} and is {value}.");
            }
        }
    }

    private static bool Agree(string was, string value)
    {
        if (double.TryParse(was, out var before) && double.TryParse(value, out var now))
        {
            return Math.Abs(now - before) <= RelativeTolerance * Math.Abs(before);
        }

        return was == value;
    }

    private static string[] Cells(string line)
    {
        using var parser = new TextFieldParser(new StringReader(line)) { Delimiters = [","], TrimWhiteSpace = false };
        return parser.ReadFields()!;
    }
}
