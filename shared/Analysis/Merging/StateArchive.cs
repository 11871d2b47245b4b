using System.Runtime.InteropServices;
using System.Text;

namespace VaxPlan.Analysis.Merging;

/// <summary>
/// Carries states between workers, bit for bit. One method of a state serves both ways, so the two cannot drift apart.
/// Only the engine version that wrote the bytes may read them.
/// </summary>
internal sealed class StateArchive : IDisposable
{
    private readonly MemoryStream bytes;

    /// <summary>For writing.</summary>
    public StateArchive() => bytes = new();

    /// <summary>For reading.</summary>
    public StateArchive(byte[] written)
    {
        bytes = new(written, writable: false);
        IsReading = true;
    }

    public bool IsReading { get; }

    public byte[] ToArray() => bytes.ToArray();

    public void Dispose() => bytes.Dispose();

    public void Value<T>(ref T value)
        where T : unmanaged => Values(new Span<T>(ref value));

    /// <summary>Writes the value, or gives the one that was written in its place.</summary>
    public T Copy<T>(T value)
        where T : unmanaged
    {
        Value(ref value);
        return value;
    }

    /// <summary>For values whose number both sides know.</summary>
    public void Values<T>(Span<T> values)
        where T : unmanaged
    {
        if (IsReading)
        {
            bytes.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            bytes.Write(MemoryMarshal.AsBytes(values));
        }
    }

    public void Array<T>(ref T[] values)
        where T : unmanaged
    {
        System.Array.Resize(ref values, Copy(values.Length));
        Values(values.AsSpan());
    }

    public void List<T>(List<T> values)
        where T : unmanaged
    {
        CollectionsMarshal.SetCount(values, Copy(values.Count));
        Values(CollectionsMarshal.AsSpan(values));
    }

    /// <summary>For a list whose items exchange themselves. Reading adds a new one for each that was written.</summary>
    public void Items<T>(List<T> items, Func<T> create, Action<T> exchange)
    {
        var count = Copy(items.Count);
        for (var i = 0; i < count; i++)
        {
            if (IsReading)
            {
                items.Add(create());
            }

            exchange(items[i]);
        }
    }

    public void Text(ref string? text)
    {
        if (Copy(text is not null))
        {
            var utf8 = Encoding.UTF8.GetBytes(text ?? "");
            Array(ref utf8);
            text = Encoding.UTF8.GetString(utf8);
        }
    }

    /// <summary>For a finished piece of a report, which JSON holds whole.</summary>
    public void Piece<T>(ref T? piece)
        where T : class
    {
        var json = IsReading || piece is null ? null : Json.Write(piece);
        Text(ref json);
        if (IsReading && json is not null)
        {
            piece = Json.Read<T>(json);
        }
    }
}
