namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>What the options at one place gave in some of the draws.</summary>
/// <param name="Values">Doubles as they lie in memory, for each option and then each output.</param>
/// <param name="Problems">For each option that has an impossible draw here, what is wrong in the first.</param>
internal sealed record Slice(byte[] Values, Dictionary<int, string> Problems);

/// <summary>
/// Cuts the scenarios of one place into even slices. They are counted draw by draw, through every option in each, so
/// that slices cost alike however much the options differ, and so that even a single draw can be cut.
/// </summary>
internal readonly record struct Slicing(int Options, int Draws, int Outputs, int Slices)
{
    /// <param name="run">Gives an option's outputs in a count of draws from one on. They are copied at once.</param>
    public Slice Fill(int slice, Func<int, int, int, OptionRun> run)
    {
        var spans = Spans(slice).ToList();
        var filled = new Slice(new byte[spans.Sum(span => span.Count) * Outputs * sizeof(double)], []);
        var rest = MemoryMarshal.Cast<byte, double>(filled.Values.AsSpan());
        foreach (var (option, from, count) in spans)
        {
            var (columns, problem) = run(option, from, count);
            foreach (var column in columns)
            {
                column.AsSpan(0, count).CopyTo(rest);
                rest = rest[count..];
            }

            if (problem is not null)
            {
                filled.Problems[option] = problem;
            }
        }

        return filled;
    }

    /// <summary>Each option's outputs in every draw.</summary>
    public OptionRun[] Assemble(IReadOnlyList<Slice> slices)
    {
        var runs = new OptionRun[Options];
        for (var option = 0; option < Options; option++)
        {
            runs[option] = new([.. Enumerable.Repeat(Draws, Outputs).Select(length => new double[length])], null);
        }

        foreach (var (number, slice) in slices.Index())
        {
            var rest = MemoryMarshal.Cast<byte, double>(slice.Values.AsSpan());
            foreach (var (option, from, count) in Spans(number))
            {
                foreach (var column in runs[option].Values)
                {
                    rest[..count].CopyTo(column.AsSpan(from));
                    rest = rest[count..];
                }
            }

            if (!rest.IsEmpty)
            {
                throw new InvalidOperationException("A slice was cut in another way.");
            }

            foreach (var (option, problem) in slice.Problems.Where(each => runs[each.Key].FirstProblem is null))
            {
                runs[option] = runs[option] with { FirstProblem = problem };
            }
        }

        return runs;
    }

    private IEnumerable<(int Option, int From, int Count)> Spans(int slice)
    {
        for (var option = 0; option < Options; option++)
        {
            var from = Start(slice, option);
            if (Start(slice + 1, option) - from is > 0 and var count)
            {
                yield return (option, from, count);
            }
        }
    }

    // How many of an option's draws lie in the slices before this one.
    private int Start(int slice, int option)
    {
        var scenarios = (long)Options * Draws * slice / Slices;
        return (int)((scenarios + Options - 1 - option) / Options);
    }
}
