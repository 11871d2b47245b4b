using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace VaxPlan.Imports.Tables;

internal static partial class DelimitedReader
{
    private const int MostColumns = 16_384;

    /// <summary>The delimiter is that of a <c>sep=</c> line, or else the one that reveals the most names of inputs.</summary>
    public static CellGrid Read(string text, Limits limits)
    {
        if (DeclaredDelimiter().Match(text) is { Success: true } declared)
        {
            return Split(text[declared.Length..], declared.Groups[1].Value[0], limits, whole: true);
        }

        var start = text[..Math.Min(text.Length, 1 << 16)];
        var (delimiter, top) = ",;\t|"
            .Select(mark => (Mark: mark, Grid: Split(start, mark, limits, whole: false)))
            .MaxBy(guess =>
                (guess.Grid.Header.Names, guess.Grid.Rows.ElementAtOrDefault(guess.Grid.Header.Index)?.Width)
            );

        // A single column has no delimiter, and a comma in it belongs to a number.
        return Split(
            text,
            top.Rows.ElementAtOrDefault(top.Header.Index)?.Width == 1 ? '\t' : delimiter,
            limits,
            whole: true
        );
    }

    private static CellGrid Split(string text, char delimiter, Limits limits, bool whole)
    {
        var (grid, number) = (new CellGrid(limits, delimiter), 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (whole && line.Length > MostColumns && line.Count(delimiter) > MostColumns)
            {
                throw new InputException(
                    "cases",
                    $"has a line of more than {MostColumns:N0} cells. Put each case on a line of its own."
                );
            }
        }

        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
                BadDataFound = bad =>
                {
                    // A quote inside plain text, as in 5" ward, is harmless. One that opens a field and never closes swallows rows.
                    if (whole && bad.Field.TrimStart().StartsWith('"'))
                    {
                        throw new InputException(
                            $"cases row {number}",
                            "has a quote that is not closed where its cell ends. Close it, and double any quote inside quoted text."
                        );
                    }
                },
            }
        );
        while ((whole || grid.Rows.Count < CellGrid.HeaderReach) && parser.Read())
        {
            grid.Add(++number, Array.ConvertAll(parser.Record!, field => new Cell(field.Trim())));
        }

        return grid;
    }

    [GeneratedRegex("""^"?sep=([,;|:\t])"?[,;\t ]*\n""", RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredDelimiter();
}
