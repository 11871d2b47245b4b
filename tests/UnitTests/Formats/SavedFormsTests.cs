using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace VaxPlan.UnitTests.Formats;

/// <summary>Files as people really save them give the clean file's study, or a message that names the cause.</summary>
public class SavedFormsTests
{
    private const string Cases = "label,doses,high_demand,high_uptake\nZoë,2500,1200.5,0.7\nSouth,1250000,300,\n";
    private const string Study = "model: allocation\ninputs: {low_demand: 9, target_high_fill: 0.9}\ncases: x";
    private const string Yaml =
        "name: Zoë\nmodel: stockpile\ninputs:\n  daily_people: 100\n  coverage: 0.7\n  ramp_days: 0\n"
        + "  outage_distribution: fixed\n  outage_mean_days: 9\n  stockpile: 2000000\n";

    private static readonly string Json = StudyDefinition.Write(Given.Study(Yaml), indented: true);

    public static TheoryData<string> Encodings =>
        ["utf-8 bom", "utf-16 bom", "utf-16", "utf-16BE bom", "utf-32 bom", "windows-1252", "utf-8 crlf", "utf-8 cr"];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Any_encoding_and_line_ending(string form)
    {
        var name = form.Split(' ')[0];
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var lineEnd = form.Split(' ')[^1] switch
        {
            "crlf" => "\r\n",
            "cr" => "\r",
            _ => "\n",
        };
        var mark = form.Contains("bom") ? encoding.GetPreamble() : [];
        byte[] Save(string text) => [.. mark, .. encoding.GetBytes(text.Replace("\n", lineEnd))];
        Same(WithCases(Cases), Given.Study(Study, Save(Cases)));
        Same(Given.Study(Yaml), Given.Study(Save(Yaml)));
        Same(Given.Study(Yaml), Given.Study(Save(Json)));
        Assert.Equal(
            name == "windows-1252",
            Given.Study(Study, Save(Cases)).Notes.Any(note => note.Contains("Windows-1252"))
        );
    }

    [Theory]
    [InlineData("label\tdoses\thigh_demand\thigh_uptake\nZoë\t2500\t1200.5\t0.7\nSouth\t1250000\t300\t")]
    [InlineData("label;doses;high_demand;high_uptake\nZoë;2.500;1.200,5;0,7\nSouth;1.250.000;300;\n")]
    [InlineData("sep=|\nlabel|doses|high_demand|high_uptake\nZoë|2 500|1200,5|70 %\nSouth|1\u00a0250\u00a0000|300|\n")]
    [InlineData("label,doses,high_demand,high_uptake\nZoë,\"2,500\",\"1,200.5\",70%\nSouth,\"12,50,000\",3e2,\n")]
    [InlineData(
        "Doses by region, 2026,,,\n,,,\n\nLabel,Doses,High Demand,HIGH-UPTAKE,,\n,,,\n"
            + "Zoë,2500,1200.5,0.7,,\n\nSouth,1250000,300,,,\n,,,\n"
    )]
    [InlineData(
        "high_uptake , \"doses\" , label , high_demand\n .70 , 2500.0 , \"Zoë\" , +1200.5\n"
            + " , 1.25E+06 , South , 300"
    )]
    [InlineData(
        "\"\",\"label\",\"doses\",\"high_demand\",\"high_uptake\"\n"
            + "\"1\",\"Zoë\",2500,1200.5,0.7\n\"2\",\"South\",1250000,300,NA\n"
    )]
    public void Any_ordinary_layout_of_cases(string text) => Same(WithCases(Cases), WithCases(text));

    [Theory]
    [InlineData("label;doses;high_demand\na;3;2.500", "cell C2 (high_demand) is '2.500', which could mean 2.5 or 2500")]
    [InlineData("doses\thigh_demand\n5\t1.5\n5\t2,5\n5\t1,200", "cell B4")]
    [InlineData(
        "doses;high_demand;high_uptake\n41.000;3;0.7",
        "cell A2 (doses) is '41.000', which could mean 41 or 41000"
    )]
    [InlineData("doses,high_demnd\n5,3", "Did you mean high_demand?")]
    [InlineData("doses,high_demand,Doses\n5,3,6", "second column for doses")]
    [InlineData("doses,high_demand\n5,3,5", "cell C2 holds '5' in a column with no heading")]
    [InlineData("label,doses,high_demand\na,5,3\nSource: census\nb,6,3", "row 3 has 1 cell")]
    [InlineData("label,doses,high_demand\n\n\"a,5,3\nb,6,3", "quote")]
    [InlineData("doses,high_demand\n\n5,many", "cell B3 (high_demand) is 'many'")]
    [InlineData("doses,high_demand\n5,3\n,3", "row 3 (doses) is missing")]
    [InlineData("doses,high_demand\n", "has no rows")]
    [InlineData("PK\u0003\u0004 cut short", "cannot be read as a workbook")]
    public void A_doubtful_table_is_refused_by_its_cell(string text, string cause) =>
        Assert.Contains(cause, Given.Refusal(Study, Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void A_row_with_only_a_label_and_an_empty_cell_that_takes_a_constant_are_pointed_out() =>
        Assert.Collection(
            Given.Study(Given.Allocation(), "label,doses\nNorth,50\nSource: ministry,\n"u8.ToArray()).Notes,
            note => Assert.Contains("only a label in row 3", note),
            note => Assert.Contains("doses is the study's 100 in cell B3", note)
        );

    [Fact]
    public void A_round_count_may_have_one_thousands_comma() =>
        Same(Given.Study(Given.Stockpile("stockpile: 250000")), Given.Study(Given.Stockpile("stockpile: 250,000")));

    [Fact]
    public void A_workbook_with_a_cover_sheet_a_title_and_numbers_as_text()
    {
        Same(WithCases(Cases), Given.Study(Study, Workbook(_ => { })));
        Same(WithCases(Cases), Given.Study(Study, Workbook(sheet => sheet.Cell("C4").Value = Math.BitIncrement(2500))));
        Assert.Contains(Given.Study(Study, Workbook(sheet => sheet.Range("D5:E5").Merge())).Notes, note =>
            note.Contains("merged across columns") && note.Contains("cell D5")
        );
        Assert.Equal(
            [0.7, 0.7],
            Given.Study(Study, Workbook(sheet => sheet.Range("E4:E5").Merge())).Column("high_uptake")
        );
        Assert.Contains(
            "cell E5 shows a spreadsheet error",
            Given.Refusal(Study, Workbook(sheet => sheet.Cell("E5").Value = XLError.DivisionByZero))
        );
        Assert.Contains(
            "cell E5 has a formula that was never calculated",
            Given.Refusal(Study, Workbook(sheet => sheet.Cell("E5").FormulaA1 = "E4"))
        );
        Assert.Contains(
            "cell E5 (high_uptake) is '2026-01-02'",
            Given.Refusal(Study, Workbook(sheet => sheet.Cell("E5").Value = new DateTime(2026, 1, 2)))
        );
    }

    [Theory]
    [InlineData("  ", "\t")]
    [InlineData("  ", "\u00a0\u00a0")]
    [InlineData(": ", ":\t")]
    [InlineData("0.7", "70%")]
    [InlineData("0.7", "'0.7'")]
    [InlineData("2000000", "2,000,000")]
    [InlineData("2000000", "2e6")]
    [InlineData("2000000", "2_000_000")]
    [InlineData("daily_people", "Daily People")]
    [InlineData("fixed", "FIXED  # for now")]
    [InlineData("name:", "---\nName:")]
    [InlineData("  ramp_days: 0", "  <<: {ramp_days: 0, coverage: 0.1}")]
    public void Any_ordinary_spelling_of_a_YAML_study(string clean, string typed) =>
        Same(Given.Study(Yaml), Given.Study(Yaml.Replace(clean, typed)));

    [Theory]
    [InlineData("0.7", "\"70%\"")]
    [InlineData("2000000", "2.0E+6, // a comment")]
    [InlineData("\"model\"", "\"Model\"")]
    [InlineData("\"", "'")]
    public void Any_ordinary_spelling_of_a_JSON_study(string clean, string typed) =>
        Same(Given.Study(Yaml), Given.Study(Json.Replace(clean, typed)));

    [Fact]
    public void A_long_table_is_stored_with_each_name_once_and_read_back_whole()
    {
        var study = WithCases(Cases + string.Concat(Enumerable.Range(1, 300).Select(i => $",{i},{i / 7.0},\n")));
        Assert.Contains("\"columns\"", StudyDefinition.Write(study));
        Assert.Equal(
            study.Column("high_fill_rate"),
            Given.Study(StudyDefinition.Write(study)).Column("high_fill_rate")
        );
    }

    private static Study WithCases(string text) => Given.Study(Study, Encoding.UTF8.GetBytes(text));

    // A warning names its cell, which moves with the layout.
    private static void Same(Study clean, Study saved)
    {
        static string Written(Study study) => Regex.Replace(StudyDefinition.Write(study), "cell [A-Z][0-9]", "cell");
        Assert.Equal(Written(clean), Written(saved));
    }

    private static byte[] Workbook(Action<IXLWorksheet> change)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell("A1").Value = XLError.NoValueAvailable;
        var sheet = book.AddWorksheet("Regions");
        sheet.Cell("B1").Value = "Doses by region";
        sheet
            .Cell("B3")
            .InsertData(
                new object?[][]
                {
                    ["Label", "Doses", "High Demand", "High Uptake"],
                    ["Zoë", 2500, 1200.5, 0.7],
                    ["South", "1,250,000", "300", null],
                }
            );
        sheet.Cell("E4").Style.NumberFormat.Format = "0%";
        change(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
