using System.Text;
using ClosedXML.Excel;

namespace VaxPlan.UnitTests.Tables;

/// <summary>Allocation studies whose cases come from a file.</summary>
internal static class Table
{
    /// <summary>Leaves the doses to the file.</summary>
    public const string Demand = "high_demand: 1000, low_demand: 4000, target_high_service: 0.95";

    /// <summary>Leaves the priority group's demand to it too.</summary>
    public const string LowDemand = "low_demand: 4000, target_high_service: 0.95";

    public static Study Read(string text, string keys = "", string inputs = Demand) =>
        Read(Encoding.UTF8.GetBytes(text), keys, inputs);

    public static Study Read(byte[] bytes, string keys = "", string inputs = Demand) =>
        Given.Study($"model: allocation\ninputs: {{{inputs}}}\ncases: {{file: t.csv, {keys}}}", bytes);

    public static string Refusal(string text, string keys = "", string inputs = Demand) =>
        Refusal(Encoding.UTF8.GetBytes(text), keys, inputs);

    public static string Refusal(byte[] bytes, string keys = "", string inputs = Demand) =>
        Assert.Throws<InputException>(() => Read(bytes, keys, inputs)).Message;

    public static double[] Cells(this Study study, string input) =>
        study.Cases.ValuesOf(study.Model.Inputs.First(each => each.Name == input))!;

    public static string Labels(this Study study) => string.Join('|', study.Cases.Labels!);

    public static List<string> Warnings(this Study study) => VaxPlan.Studies.Messages.Warnings.Among(study.Notes);

    /// <summary>The one note that holds the words.</summary>
    public static string Note(this Study study, string words) =>
        Assert.Single(study.Notes, note => note.Contains(words));

    public static byte[] Workbook(object?[][] rows, Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Data");
        sheet.Cell("A1").InsertData(rows);
        change?.Invoke(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
