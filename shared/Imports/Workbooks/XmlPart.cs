using System.Xml;

namespace VaxPlan.Imports.Workbooks;

/// <summary>
/// Reads one part of a workbook forwards, in bounded memory. It goes by local names, which are all that strict and
/// transitional files share.
/// </summary>
internal sealed partial class XmlPart : IDisposable
{
    // SpreadsheetML nests a dozen deep at most, and the reader holds every open element.
    private const int Deepest = 100;

    private readonly MeteredStream stream;
    private readonly XmlReader xml;
    private readonly TextLimits limits;
    private readonly StringBuilder joined = new();

    // A part may declare a code page.
    static XmlPart() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public XmlPart(Stream part, TextLimits limits)
    {
        this.limits = limits;
        stream = new(part, limits);
        xml = XmlReader.Create(stream, new() { CloseInput = true, IgnoreComments = true });
    }

    public string Name => xml.LocalName;

    /// <summary>Pass it to <see cref="NextElement"/>, to visit what is inside the element at hand.</summary>
    public int Inside => xml.IsEmptyElement ? int.MaxValue : xml.Depth;

    public string? this[string attribute] => xml.GetAttribute(attribute);

    /// <summary>The element's <c>r:id</c>, whatever the prefix and the namespace.</summary>
    public string? LinkId()
    {
        string? id = null;
        while (xml.MoveToNextAttribute())
        {
            id = xml is { LocalName: "id", Prefix: not "" } ? xml.Value : id;
        }

        xml.MoveToElement();
        return id;
    }

    public bool IsSet(string attribute) => this[attribute] is "1" or "true";

    public int? Whole(string attribute) => int.TryParse(this[attribute], out var number) ? number : null;

    /// <summary>Moves to the next element, at any depth. False at the end of the enclosing one.</summary>
    public bool NextElement(int inside = -1)
    {
        while (inside != int.MaxValue && Read() && xml.Depth > inside)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>All the text in the element at hand.</summary>
    public string ReadText()
    {
        joined.Clear();
        AppendText();
        return joined.ToString();
    }

    /// <summary>The text of a string that may be in runs of several fonts.</summary>
    public string ReadRichText()
    {
        joined.Clear();
        var inside = Inside;
        while (NextElement(inside))
        {
            if (Name == "t")
            {
                AppendText();
            }
            else if (Name == "rPh")
            {
                // A guide to pronouncing Japanese, which the cell does not show.
                Skip();
            }
        }

        return Unescaped(joined.ToString());
    }

    /// <summary>A character that XML cannot hold is written like <c>_x000D_</c>.</summary>
    public static string Unescaped(string text) =>
        Escape().Replace(text, escape => $"{(char)Convert.ToUInt16(escape.Groups[1].Value, 16)}").Replace("\r\n", "\n");

    public void Skip()
    {
        var inside = Inside;
        while (NextElement(inside)) { }
    }

    public void Dispose()
    {
        xml.Dispose();
        stream.Dispose();
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private void AppendText()
    {
        var inside = Inside;
        while (inside != int.MaxValue && Read() && xml.Depth > inside)
        {
            joined.Append(xml.Value);
            limits.CheckCell(joined.Length);
        }
    }

    private bool Read()
    {
        stream.StartNode();
        return xml.Depth < Deepest ? xml.Read() : throw new InvalidDataException("The XML is nested too deeply.");
    }

    /// <summary>Stops the XML reader in the middle of a huge text or attribute, which it would hold whole.</summary>
    private sealed class MeteredStream(Stream part, TextLimits limits) : Stream
    {
        // The most that UTF-8 takes for a character, and room for what the reader fetches ahead.
        private const int BytesPerCharacter = 4;
        private const int ReadAhead = 1 << 16;

        private long bytesOfNode;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public void StartNode() => bytesOfNode = 0;

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = part.Read(buffer, offset, count);
            bytesOfNode += read;
            limits.CheckCell((bytesOfNode - ReadAhead) / BytesPerCharacter);
            return read;
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            part.Dispose();
            base.Dispose(disposing);
        }
    }
}
