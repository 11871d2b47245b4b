using CsvHelper;
using CsvHelper.Configuration;

namespace VaxPlan.Imports.Cells;

internal sealed partial class DelimitedReader(TableRequest request, Limits limits)
{
    private const string Delimiters = ",;\t|";

    // Enough of a file to hold its titles, its headings and some rows.
    private const int TopBytes = 1 << 16;

    // Room for `sep=;` and the separators with which a spreadsheet pads its line.
    private const int LongestDeclaration = 4096;

    /// <summary>The delimiter is that of a <c>sep=</c> line, or else the one that reveals the most headings.</summary>
    public CellGrid Read(ArraySegment<byte> text, Func<CellGrid, GridFit> match)
    {
        var opening = Encoding.UTF8.GetString(text[..Math.Min(text.Count, LongestDeclaration)]);
        if (DeclaredDelimiter().Match(opening) is { Success: true } declared)
        {
            return Split(text[declared.Length..], declared.Groups[1].Value[0], whole: true);
        }

        // A block may begin anywhere.
        var top = request.Range is null ? text[..Math.Min(text.Count, TopBytes)] : text;
        var best = Delimiters
            .Select(delimiter => Split(top, delimiter, whole: false))
            .Select(grid => (Grid: grid, Fit: match(grid)))
            .MaxBy(guess => (guess.Fit.Names, guess.Fit.Names > 0 ? 0 : EvenRows(guess.Grid), guess.Fit.Width));

        // A single column has no delimiter, and a comma in it belongs to a number.
        return Split(text, best.Fit.Width == 1 ? '\t' : best.Grid.Delimiter!.Value, whole: true);
    }

    // With no heading to go by, the right delimiter is the one that cuts the most rows alike.
    private static int EvenRows(CellGrid grid) =>
        grid.Rows.Where(row => row.Width > 1).CountBy(row => row.Width).DefaultIfEmpty().Max(width => width.Value);

    private CellGrid Split(ArraySegment<byte> text, char delimiter, bool whole)
    {
        if (whole || request.Range is not null)
        {
            CheckLineLengths(text, delimiter);
        }

        var grid = new CellGrid(request, limits) { Delimiter = delimiter, Block = request.Range ?? CellRange.All };
        var number = 0;
        void CheckQuote(BadDataFoundArgs bad)
        {
            // A quote inside plain text, as in 5" ward, is harmless. One that opens a field can swallow rows.
            if (whole && bad.Field.TrimStart().StartsWith('"'))
            {
                throw new InputException(
                    $"{request.Field} row {number}",
                    "has a quote that is not closed where its cell ends. Close it, and double any quote inside "
                        + "quoted text."
                );
            }
        }

        using var parser = new CsvParser(
            new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count)),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
                BadDataFound = CheckQuote,
                MaxFieldSize = limits.CellCharacters.Value,
            }
        );
        try
        {
            while ((whole || grid.Rows.Count < CellGrid.HeaderReach) && number < grid.Block.Bottom && parser.Read())
            {
                number++;
                var cells = Array.ConvertAll(parser.Record!, field => Cell.Of(field.Replace("\r\n", "\n")));
                grid.Add(number, cells, cells.Length);
            }
        }
        catch (MaxFieldSizeException) when (whole)
        {
            var cure = $"It is in row {number + 1}. Shorten it, or close a quote that was left open.";
            throw new TextLimits(request.Field, limits).CellTooLong(cure);
        }
        catch (MaxFieldSizeException)
        {
            // This may be the wrong delimiter, so the rows so far must speak for it.
        }

        return grid;
    }

    private void CheckLineLengths(ReadOnlySpan<byte> text, char delimiter)
    {
        foreach (var line in text.Split((byte)'\n'))
        {
            if (text[line].Length > CellRange.MostColumns && text[line].Count((byte)delimiter) > CellRange.MostColumns)
            {
                throw new InputException(
                    request.Field,
                    $"has a line of more than {CellRange.MostColumns:N0} cells. Put each case on a line of its own."
                );
            }
        }
    }

    [GeneratedRegex("""^"?sep=([,;|:\t])"?[,;\t ]*\r?\n""", RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredDelimiter();
}
