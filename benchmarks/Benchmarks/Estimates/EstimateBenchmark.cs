using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using VaxPlan.Analysis.Decisions;

namespace VaxPlan.Benchmarks.Estimates;

/// <summary>Holds the estimates of <c>vaxplan check</c> against the measured work of random studies.</summary>
internal static class EstimateBenchmark
{
    private const double Factor = 3;
    private const double WantedShare = 0.95;
    private const double MostSecondsOfChunk = 15;
    private const string Folder = "artifacts/benchmarks/estimates";

    /// <returns>Whether both targets are met.</returns>
    public static bool Run(string cli, int count, int seed)
    {
        Directory.CreateDirectory(Folder);
        Console.WriteLine($"The studies are in {Folder}. Times are seconds of one core.");
        Console.WriteLine("study model           scenarios   estimate   measured   deciding  ratio  longest chunk");
        ConcurrentBag<Outcome> outcomes = [];
        var numbers = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(numbers, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, number =>
            outcomes.Add(Measure(cli, seed, number))
        );

        Console.WriteLine();
        foreach (var ofModel in outcomes.GroupBy(outcome => outcome.Model).OrderBy(group => group.Key))
        {
            Summarise(ofModel.Key, [.. ofModel]);
        }

        var isMet = Summarise($"seed {seed}", [.. outcomes]);
        Console.WriteLine(isMet ? "Both targets are met." : "A target is missed.");
        return isMet;
    }

    private static Outcome Measure(string cli, int seed, int number)
    {
        var json = RandomStudy.Json(seed, number);
        var path = Path.Combine(Folder, $"{seed}-{number}.json");
        File.WriteAllBytes(path, json);
        var estimate = Check(cli, path);

        var study = RandomStudy.Parse(json);
        var own = MeasuredWork.Of(study);
        var deciding = DecisionRequest.DefaultsFor(study).LastOrDefault().Decision is { } decision
            ? MeasuredWork.Of(decision)
            : new(0, 0);
        var longest = Math.Max(own.LongestChunk, deciding.LongestChunk);
        var outcome = new Outcome(study.Model.Name, estimate, own.Seconds + deciding.Seconds, longest);
        Console.WriteLine(
            "{0,5} {1,-10} {2,14:N0} {3,10:N1} {4,10:N1} {5,10:N1} {6,6:N2} {7,14:N2}{8}",
            number,
            outcome.Model,
            study.Scenarios,
            estimate,
            outcome.Measured,
            deciding.Seconds,
            outcome.Ratio,
            longest,
            outcome.IsClose ? "" : "  miss"
        );
        return outcome;
    }

    // In a process of its own, so that it starts as cold as a user's.
    private static double Check(string cli, string path)
    {
        var start = new ProcessStartInfo("dotnet", [cli, "check", path, "--json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var check = Process.Start(start)!;
        check.BeginErrorReadLine();
        return (double)JsonNode.Parse(check.StandardOutput.ReadToEnd())!["estimated_seconds"]!;
    }

    private static bool Summarise(string name, List<Outcome> all)
    {
        var counted = all.FindAll(outcome => outcome.Measured > 1);
        var close = counted.Count(outcome => outcome.IsClose);
        var longest = all.Max(outcome => outcome.LongestChunk);
        Console.WriteLine(
            $"{name}: {counted.Count} of {all.Count} studies are above a second, and {close} of those "
                + $"({(double)close / counted.Count:0.0%}) within a factor of {Factor}. Longest chunk: {longest:N1} s."
        );
        return close >= WantedShare * counted.Count && longest <= MostSecondsOfChunk;
    }

    private sealed record Outcome(string Model, double Estimate, double Measured, double LongestChunk)
    {
        public double Ratio => Estimate / Measured;

        public bool IsClose => Ratio is >= 1 / Factor and <= Factor;
    }
}
