using Microsoft.VisualBasic.FileIO;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>A released example gives the columns and values that it gave, and so does today's of its name.</summary>
[Quick]
public class ExamplePromises
{
    // Of a larger example, this many rows are kept.
    private const int KeptRows = 150;

    // Another processor rounds the last bits differently: by up to 1e-13 of a value, seen with AVX2 turned off.
    private const double OfValue = 1e-10;

    // A small difference of large numbers, such as unused doses, keeps their rounding error and not its own.
    private const double OfLargestInColumn = 1e-12;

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

        var released = ReleasedRows(version, name);
        AssertKept(released, lines);
        if (!IsUnchanged(frozen, name))
        {
            AssertKept(released, await RunAsync(Today, name));
        }
    }

    /// <summary>The headings and rows of a release, with the right value in each cell known to be wrong.</summary>
    private static List<string[]> ReleasedRows(string version, string name)
    {
        var rows = File.ReadLines(Releases.PathOf(version, $"rows/{name}.csv")).Select(Cells).ToList();
        var corrections = File.ReadLines(Repository.PathOf("tests/IntegrationTests/Released/corrections.csv"));
        foreach (var correction in corrections.Select(Cells).Where(cells => cells[0] == version && cells[1] == name))
        {
            var (scenario, column, wrong, right) = (correction[2], correction[3], correction[4], correction[5]);
            var row = rows.Single(cells => cells[0] == scenario);
            var index = Array.IndexOf(rows[0], column);
            Assert.Equal(wrong, row[index]);
            row[index] = right;
        }

        return rows;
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

    private static void AssertKept(List<string[]> released, string[] lines)
    {
        var promised = released[0];
        var columns = Cells(lines[0]);
        Assert.Equal(promised, columns.Where(promised.Contains));
        Assert.Equal(released[^1][0], Cells(lines[^1])[0]);

        var before = released[1..];
        var now = before.ConvertAll(row => Cells(lines[1 + int.Parse(row[0])]));
        foreach (var (index, column) in promised.Index())
        {
            var indexNow = Array.IndexOf(columns, column);
            var largest = before.Max(row => double.TryParse(row[index], out var number) ? Math.Abs(number) : 0);
            foreach (var (old, row) in before.Zip(now))
            {
                Assert.True(
                    Agree(old[index], row[indexNow], largest),
                    $"In scenario {old[0]}, {column} was {old[index]} and is {row[indexNow]}."
                );
            }
        }
    }

    private static bool Agree(string was, string value, double largest)
    {
        if (double.TryParse(was, out var before) && double.TryParse(value, out var now))
        {
            return Math.Abs(now - before) <= (OfValue * Math.Abs(before)) + (OfLargestInColumn * largest);
        }

        return was == value;
    }

    private static string[] Cells(string line)
    {
        using var parser = new TextFieldParser(new StringReader(line)) { Delimiters = [","], TrimWhiteSpace = false };
        return parser.ReadFields()!;
    }
}
